// What `axial solve` tells a person.
#pragma once

#include "io/text/output.hpp"
#include "solve/shortage.hpp"

namespace axial::cli {

void print_summary(io::Output& out, const Problem& problem, const SolveOptions& options, const Solution& solution,
                   const Shortage& shortage);

}  // namespace axial::cli
