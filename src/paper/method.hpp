// Verkhovsky's method, from a problem to its answer.
#pragma once

#include "axial/solve.hpp"
#include "runtime/run.hpp"

namespace axial::paper {

/// Needs (3). Minimises the costs, negated for `max`, and gives the potentials of that problem. Leaves the objective
/// and the normal form of the potentials to the caller.
Certificate solve(const Problem& problem, const SolveOptions& options, Run& run);

/// How numbers in ε are held. Both take the same pivots, but only polynomials can be traced.
enum class Symbols { polynomials, series };
Certificate solve(const Problem& problem, const SolveOptions& options, Symbols symbols, Run& run);

}  // namespace axial::paper
