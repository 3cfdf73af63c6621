// Prices the multisets of an outcome. If the problem is symmetric, the slices of the first axis hold all of them.
#pragma once

#include "costs/multiset_oracle.hpp"
#include "costs/multiset_rows.hpp"
#include "costs/outcome/outcome_oracle.hpp"

namespace axial::guided {

class OutcomeMultisets final : public MultisetOracle {
 public:
  /// Both must outlive this.
  OutcomeMultisets(OutcomeOracle& cells, const MultisetRows& rows) : cells_(cells), rows_(rows) {}

  [[nodiscard]] double cost(const Cell& multiset) const override { return cells_.cost(rows_.cell_of(multiset)); }
  [[nodiscard]] Quotient exact_cost(const Cell& multiset) const override {
    return cells_.exact_cost(rows_.cell_of(multiset)).value();
  }

  std::vector<Cell> offer(const std::vector<double>& potentials, double threshold, bool with_costs,
                          std::span<const Cell> /*basis*/) override {
    constexpr std::size_t offered_per_row = 2;
    const OutcomeOracle::Request request{offered_per_row, threshold, with_costs, rows_.is_symmetric()};
    return rows_.multisets_of(cells_.offer(rows_.by_index(potentials), request).cells);
  }

  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override {
    return rows_.multisets_of(
        cells_.violated({rows_.by_index(potentials.numerators), potentials.denominator}, with_costs));
  }

 private:
  OutcomeOracle& cells_;
  const MultisetRows& rows_;
};

}  // namespace axial::guided
