// The assignment problem on a matrix of doubles, for callers who solve many small ones. Every answer is optimal for the
// exact values of the doubles, and has passed a checker. Use `solve` to get the certificate itself.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "axial/solve.hpp"

namespace axial {

/// A view of a matrix, row after row. An infinitely bad entry forbids its pair: +infinity for a minimum, and -infinity
/// for a maximum. The other infinity and NaN are errors.
struct CostMatrix {
  std::span<const double> entries;
  std::size_t rows = 0;
  std::size_t columns = 0;
};

/// What makes an assignment the best one.
struct AssignmentGoal {
  Sense sense = Sense::minimize;
  /// Without a limit, every index of the shorter side gets a partner. With one, any index may stay alone, and the
  /// objective is the sum of (entry - limit) over the pairs. So no pair is worse than the limit. It must be finite.
  std::optional<double> cost_limit = {};
};

/// The pairs (rows[k], columns[k]), sorted by row.
struct Assignment {
  std::vector<std::size_t> rows;
  std::vector<std::size_t> columns;
};

/// Finds an optimal assignment, or nothing if the forbidden pairs leave none. Throws as `solve` does.
std::optional<Assignment> assign(const CostMatrix& costs, const AssignmentGoal& goal = {},
                                 const SolveOptions& options = {});

/// Calls `assign` for each matrix, and shares the small ones among the threads. The time limit holds for all together,
/// and a progress report has the number of solved matrices as its `round`. An InputError names its matrix.
std::vector<std::optional<Assignment>> assign_each(std::span<const CostMatrix> matrices,
                                                   const AssignmentGoal& goal = {}, const SolveOptions& options = {});

}  // namespace axial
