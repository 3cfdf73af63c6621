// What a plan leaves unused, and the limits that it meets.
#pragma once

#include "axial/certificate.hpp"
#include "io/text/output.hpp"

namespace axial::report {

/// Nothing for a plain problem.
void print_limits(io::Output& out, const Problem& problem, const Optimal& answer);

}  // namespace axial::report
