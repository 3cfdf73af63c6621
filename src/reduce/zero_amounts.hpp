// An index whose amount must be 0 has no cell in any plan, yet pricing would scan its slice in every round. Histograms
// are often half empty. This reduction copies the costs without such indices. Their potentials add nothing to the
// bound, so afterwards each only has to be low enough for its slice.
#pragma once

#include "reduce/reduction.hpp"

namespace axial {

/// Sets the potentials of the `dropped` indices of a tensor, by axis, so that no cell with such an index has a negative
/// slack.
using PotentialFitter = std::function<void(Optimal&, const std::vector<std::vector<std::size_t>>& dropped)>;

/// Applies to a tensor of machine numbers if at most `kept_share` of its cells are left, and to the leaves of a sum of
/// terms (leaf_potentials.hpp).
std::optional<Answer> solve_without_zero_amounts(const Problem& problem, const Hint* hint, const Solver& solve,
                                                 double kept_share, const PotentialFitter& fit);

}  // namespace axial
