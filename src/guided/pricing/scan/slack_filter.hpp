// What doubles can tell about exact reduced costs, and the test in fractions for the cells where they cannot.
#pragma once

#include <optional>
#include <vector>

#include "guided/pricing/float_costs.hpp"
#include "number/exact_vector.hpp"

namespace axial::guided {

struct SlackFilter {
  /// Clears only cells whose slack is at least `margin`.
  SlackFilter(const FloatCosts& costs, const ExactVector& potentials, bool with_costs, double margin);

  [[nodiscard]] bool clears(double rounded_slack) const { return bar < infinity && rounded_slack >= bar; }

  std::vector<double> rounded;  // the potentials
  double size;                  // bounds the numbers that cancel in a slack near 0; infinite where doubles say nothing
  double bar;
};

/// Decided in fractions, and then rounded. Empty if the cell is not violated.
std::optional<double> negative_slack(const Problem& problem, const Cell& cell, const ExactVector& potentials,
                                     bool with_costs);

}  // namespace axial::guided
