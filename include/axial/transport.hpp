// The transportation problem on doubles, for callers who solve many small ones. Every answer is optimal for the exact
// values of the doubles, and has passed a checker; only then is each of its numbers rounded to the nearest double. Use
// `solve` to get the exact numbers and the certificate.
#pragma once

#include "axial/assignment.hpp"

namespace axial {

/// Views of a problem's numbers. +infinity forbids a cell; -infinity, NaN and a negative amount are errors.
struct TransportProblem {
  std::span<const double> supplies;  ///< By row.
  std::span<const double> demands;   ///< By column. They are scaled to the total of the supplies, exactly.
  CostMatrix costs;
};

/// What to find beside the least cost. The call is fastest if it asks for nothing else.
struct TransportGoal {
  bool wants_plan = true;
  bool wants_potentials = false;
  /// The totals of the supplies and the demands must differ by less than this, or not at all.
  double total_tolerance = 1.5e-6;
};

/// An optimal plan in doubles, with the parts that the goal asked for.
struct Transport {
  double cost = 0;
  /// The plan: the cell (rows[k], columns[k]) holds amounts[k]. The cells are sorted, and form no cycle.
  std::vector<std::size_t> rows = {};
  std::vector<std::size_t> columns = {};
  std::vector<double> amounts = {};
  /// The rows' potentials sum to 0 when they are weighted by the supplies. The columns' are then the π of (13).
  std::vector<double> row_potentials = {};
  std::vector<double> column_potentials = {};
};

/// Finds a plan of the least cost, or nothing if the forbidden cells leave none. Throws as `solve` does.
std::optional<Transport> transport(const TransportProblem& problem, const TransportGoal& goal = {},
                                   const SolveOptions& options = {});

/// Calls `transport` for each problem, and shares them among the threads. The time limit holds for all together, and a
/// progress report has the number of solved problems as its `round`. An InputError names its problem.
std::vector<std::optional<Transport>> transport_each(std::span<const TransportProblem> problems,
                                                     const TransportGoal& goal = {}, const SolveOptions& options = {});

}  // namespace axial
