// What `axial solve` tells a person.
#pragma once

#include "axial/solve.hpp"
#include "io/text/output.hpp"

namespace axial::cli {

void print_summary(io::Output& out, const Problem& problem, const SolveOptions& options, const Solution& solution);

/// Why there is no plan, in one line.
std::string infeasibility_text(const Problem& problem);

}  // namespace axial::cli
