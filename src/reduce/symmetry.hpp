// A problem is *symmetric* if all its axes have the same amounts a, and no permutation of a cell's indices changes its
// cost. The mean of all permutations of an optimal plan is then optimal too. So only the *multiset* of a cell's indices
// matters, which is written as the cell with those indices in rising order. On s axes, (2) shrinks to one row for each
// index i:
//
//   the sum of (how often m holds i) * x(m) over the multisets m = s * a(i).
//
// Its potentials serve for every axis. This file finds such problems, and turns a plan on multisets into one on cells.
#pragma once

#include "reduce/reduction.hpp"

namespace axial {

/// Whether the problem is plain, has three axes or more, and is symmetric in one of two ways. Either it has an outcome
/// with the same values on each axis, or it has one term for each pair of axes, all with the same symmetric table.
bool is_symmetric(const Problem& problem);

/// A plan of the symmetric problem with the same amount on each multiset. A vertex gives a vertex.
Plan spread_over_axes(Plan multisets, const Problem& problem, const Solver& solve);

}  // namespace axial
