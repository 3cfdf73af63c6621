// Prices the multisets of an outcome whose axes have the same values. As all axes are alike, the slices of the first
// one hold every multiset.
#pragma once

#include <algorithm>

#include "costs/multiset_oracle.hpp"
#include "costs/outcome/outcome_oracle.hpp"

namespace axial::guided {

class OutcomeMultisets final : public MultisetOracle {
 public:
  OutcomeMultisets(const Problem& problem, Run& run) : cells_(problem, run), axes_(problem.shape().size()) {}

  [[nodiscard]] double cost(const Cell& multiset) const override { return cells_.cost(multiset); }

  std::vector<Cell> offer(const std::vector<double>& potentials, double threshold, bool with_costs,
                          std::span<const Cell> /*basis*/) override {
    constexpr std::size_t offered_per_value = 2;
    return sorted(cells_.offer_on_first_axis(on_all_axes(potentials), offered_per_value, threshold, with_costs).cells);
  }

  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override {
    return sorted(cells_.violated({on_all_axes(potentials.numerators), potentials.denominator}, with_costs));
  }

 private:
  template <class Number>
  [[nodiscard]] std::vector<Number> on_all_axes(const std::vector<Number>& potentials) const {
    std::vector<Number> all;
    for (std::size_t axis = 0; axis < axes_; ++axis) all.insert(all.end(), potentials.begin(), potentials.end());
    return all;
  }

  static std::vector<Cell> sorted(std::vector<Cell> cells) {
    for (Cell& cell : cells) std::ranges::sort(cell);
    return cells;
  }

  OutcomeOracle cells_;
  std::size_t axes_;
};

}  // namespace axial::guided
