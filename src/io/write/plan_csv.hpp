// The plan as a table for spreadsheets.
#pragma once

#include "axial/certificate.hpp"
#include "io/text/output.hpp"

namespace axial::io {

void write_plan_csv(Output& out, const Problem& problem, const Plan& plan);

}  // namespace axial::io
