// The paper's method on a problem with ranges, a total or capacities, through (1), (2) with spare indices.
#pragma once

#include "axial/solve.hpp"
#include "runtime/run.hpp"

namespace axial {

/// Has the contract of paper::solve, for totals that do not conflict. Throws InputError if a capacity can bind.
Certificate solve_reduced(const Problem& problem, const SolveOptions& options, Run& run);

}  // namespace axial
