// Prices the multisets of a problem whose pairs of axes all have one symmetric table, such as electrons that repel each
// other. Local search finds most of the good multisets. Branch and bound runs only when it finds none.
#pragma once

#include "costs/multiset_oracle.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

class PairMultisets final : public MultisetOracle {
 public:
  PairMultisets(const Problem& problem, Run& run);

  [[nodiscard]] double cost(const Cell& multiset) const override;
  [[nodiscard]] Quotient exact_cost(const Cell& multiset) const override;
  std::vector<Cell> offer(const std::vector<double>& potentials, double threshold, bool with_costs,
                          std::span<const Cell> basis) override;
  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override;

 private:
  const Problem& problem_;
  const CostTable& table_;
  std::size_t size_;
  Run& run_;
  std::vector<double> pairs_;  // the table in doubles, as the costs of a minimum
};

}  // namespace axial::guided
