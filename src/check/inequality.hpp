// The one condition that speaks of every cell.
#pragma once

#include <optional>

#include "check/numbers.hpp"
#include "runtime/run.hpp"

namespace axial::checker {

/// "On each allowed cell, the potentials sum to at most weight * cost."
struct Inequality {
  const Problem& problem;
  int weight;  // 1; or -1 for `max`, with the potentials negated; or 0 in a proof of infeasibility
  Scaled potentials;

  /// weight * cost - potentials; empty for a forbidden cell.
  [[nodiscard]] std::optional<Fraction> slack(const Cell& cell) const {
    const auto cost = cost_of(problem, cell);
    if (!cost) return std::nullopt;
    Fraction sum{0, potentials.denominator};
    for (std::size_t axis = 0; axis < cell.size(); ++axis) sum.numerator += potentials.numerators[axis][cell[axis]];
    return Fraction{weight * cost->numerator, cost->denominator} - sum;
  }
};

/// The first cell with negative slack, in the order of the storage.
std::optional<Cell> violation_by_scan(const Inequality& inequality, Run& run);

/// For listed cells or capacities: the cells with negative slack, in order. It may stop after one with no capacity.
std::vector<Cell> negative_by_list(const Inequality& inequality, Run& run);

struct Elimination {
  std::vector<std::size_t> order;
  double steps = 0;
  double table_entries = 0;
};
Elimination plan_elimination(const Problem& problem);
/// A cell of least slack, if that is negative.
std::optional<Cell> violation_by_elimination(const Inequality& inequality, const Elimination& plan, Run& run);

}  // namespace axial::checker
