// Pricing for a linear program whose columns are *multisets* of rows, each written as a list in rising order. The
// reduced cost of a multiset (i_1, ..., i_s) is its cost less u(i_1) + ... + u(i_s).
//
// In a symmetric problem (reduce/symmetry.hpp) the rows are the indices of one axis, and each potential serves on every
// axis. In any other problem the rows are the indices of all axes, and the multiset of a cell has one from each axis.
//
// All costs are those of a minimum. If `with_costs` is false, every allowed multiset costs 0.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "axial/problem.hpp"
#include "number/exact_vector.hpp"

namespace axial::guided {

class MultisetOracle {
 public:
  MultisetOracle() = default;
  MultisetOracle(const MultisetOracle&) = delete;
  MultisetOracle& operator=(const MultisetOracle&) = delete;
  virtual ~MultisetOracle() = default;

  /// The cost, rounded. It is +infinity for a forbidden multiset.
  [[nodiscard]] virtual double cost(const Cell& multiset) const = 0;
  /// The exact cost of an allowed multiset.
  [[nodiscard]] virtual Quotient exact_cost(const Cell& multiset) const = 0;
  /// Prices in doubles: some multisets whose reduced cost is below `threshold`, and none only if there is none. Good
  /// multisets are likely to be near those of `basis`.
  virtual std::vector<Cell> offer(const std::vector<double>& potentials, double threshold, bool with_costs,
                                  std::span<const Cell> basis) = 0;
  /// Prices exactly: some multisets whose reduced cost is negative, and none only if there is none.
  virtual std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) = 0;
};

}  // namespace axial::guided
