// What the interior point methods share. Each keeps its amounts x and their slacks z above 0, and takes Newton steps
// that bring all products x z toward one falling target. The sum of those products is the *gap*.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

namespace axial::guided {

/// A step goes this share of the way to the boundary.
inline constexpr double step_share = 0.98;

/// Variables that must not be negative, each with its slack in the dual.
struct Complements {
  std::vector<double> amounts;
  std::vector<double> slacks;
};

inline void add_multiple(std::vector<double>& values, double factor, const std::vector<double>& changes) {
  for (std::size_t k = 0; k < values.size(); ++k) values[k] += factor * changes[k];
}

/// Some variables with their slacks, and the direction in which they move.
struct Moving {
  /// The change r of the product of the variable k with its slack that the next direction should give. The corrector
  /// makes up for the product of the present, predicted changes.
  [[nodiscard]] double wanted_change(std::size_t k, double target, bool corrects) const {
    return target - point.amounts[k] * point.slacks[k] - (corrects ? change.amounts[k] * change.slacks[k] : 0);
  }

  /// Sets `primal_rate` and `dual_rate`, whose inverses are the steps that reach the boundary, and the sums of
  /// products.
  void measure() {
    primal_rate = dual_rate = 0;
    products = {};
    for (std::size_t k = 0; k < point.amounts.size(); ++k) {
      primal_rate = std::max(primal_rate, -change.amounts[k] / point.amounts[k]);
      dual_rate = std::max(dual_rate, -change.slacks[k] / point.slacks[k]);
      products[0] += point.amounts[k] * point.slacks[k];
      products[1] += change.amounts[k] * point.slacks[k];
      products[2] += point.amounts[k] * change.slacks[k];
      products[3] += change.amounts[k] * change.slacks[k];
    }
  }

  [[nodiscard]] double gap_after(double primal_step, double dual_step) const {
    return products[0] + primal_step * products[1] + dual_step * (products[2] + primal_step * products[3]);
  }

  void move(double primal_step, double dual_step) {
    add_multiple(point.amounts, primal_step, change.amounts);
    add_multiple(point.slacks, dual_step, change.slacks);
  }

  Complements point;
  Complements change = point;
  double primal_rate = 0;
  double dual_rate = 0;
  std::array<double, 4> products = {};
};

}  // namespace axial::guided
