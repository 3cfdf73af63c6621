// The one condition that speaks of every cell.
#pragma once

#include <optional>
#include <span>

#include "check/arithmetic/numbers.hpp"
#include "model/tree.hpp"
#include "runtime/run.hpp"

namespace axial::checker {

/// The potential of an entry of a term, over the denominator of the other potentials.
struct Rebate {
  std::size_t term;
  std::size_t position;
  Int numerator;
};

/// "On each allowed cell, the potentials sum to at most weight * cost."
struct Inequality {
  const Problem& problem;
  int weight;  // 1; or -1 for `max`, with the potentials negated; or 0 in a proof of infeasibility
  Scaled potentials;
  std::size_t enough = 1;                      // a search may stop after this many violated cells
  std::span<const PairPotentials> pairs = {};  // only the search by partners reads these; they must fit the shape
  std::vector<Rebate> rebates =
      {};  // only the elimination reads these; they count among the potentials of each cell that uses the entry

  /// The cell's slack, weight * cost - (the sum of its potentials), or nothing for a forbidden cell.
  [[nodiscard]] std::optional<Fraction> slack(const Cell& cell) const {
    auto slack = cost_of(problem, cell);
    if (!slack) return std::nullopt;
    Int sum = 0;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += potentials.numerators[axis][cell[axis]];
    // With the cost p / q and the sum r / d, the slack is (weight * p * d - r * q) / (q * d).
    slack->numerator *= weight;
    slack->numerator *= potentials.denominator;
    slack->numerator -= sum * slack->denominator;
    slack->denominator *= potentials.denominator;
    return slack;
  }
};

// Each of these routes returns the cells whose slack is negative: all of them, or at least `enough`.

/// Visits every cell, and returns the cells in the order in which they are stored.
std::vector<Cell> negative_by_scan(const Inequality& inequality, Run& run);

/// For problems with listed cells or capacities. The cells come in order, and only those without a capacity count
/// toward `enough`.
std::vector<Cell> negative_by_list(const Inequality& inequality, Run& run);

/// For the costs of an outcome. The cells come in order.
std::vector<Cell> negative_by_outcome(const Inequality& inequality, Run& run);

/// Whether the costs have one term for each pair of axes, all with the same symmetric table.
bool has_one_symmetric_table(const Problem& problem);
/// For such costs. Gives nothing unless the potentials of all axes differ only by constants, and one cell is enough.
std::optional<std::vector<Cell>> negative_among_sorted(const Inequality& inequality, Run& run);

struct Elimination {
  std::vector<std::size_t> order;
  double steps = 0;
  double table_entries = 0;
};
/// The order is incomplete if the steps are past their limit.
Elimination plan_elimination(const Problem& problem);
/// For sums of terms. A cell of least slack comes first.
std::vector<Cell> negative_by_elimination(const Inequality& inequality, const Elimination& plan, Run& run);

}  // namespace axial::checker
