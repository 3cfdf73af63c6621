// What a plan leaves unused, and the limits that it meets.
#pragma once

#include "axial/certificate.hpp"
#include "io/text/output.hpp"

namespace axial::report {

/// A plain problem has no limits, and gets the price of each index instead.
void print_limits(io::Output& out, const Problem& problem, const Optimal& answer);

}  // namespace axial::report
