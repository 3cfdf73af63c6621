#pragma once

#include "axial/certificate.hpp"
#include "report/workbook.hpp"

namespace axial::report {

/// Adds the sheet "Plan", and one for the flows of each leg. Each is laid out as its costs were in the input, as far as
/// a sheet can hold that.
void add_plan_sheets(Workbook& book, const Problem& problem, const Plan& plan);

}  // namespace axial::report
