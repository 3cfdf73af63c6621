// Theorem 5: the test (13) is a problem (15), (16) of the same kind, with one axis fewer.
#pragma once

#include <span>

#include "number/order.hpp"
#include "paper/level.hpp"

namespace axial::paper {

template <class Ring>
struct Reduction {
  std::vector<Ring> costs;          // q, over the prices' denominator
  std::vector<std::size_t> choice;  // r*
};

/// q = min over the last axis of p - π, where π = prices / denominator. Ties go to the least index r*.
template <class Ring>
Reduction<Ring> reduce(std::span<const Ring> costs, std::span<const Ring> prices, const Ring& denominator) {
  Reduction<Ring> reduction;
  LeastNetCost<Ring> least(denominator, prices);
  for (std::size_t start = 0; start < costs.size(); start += prices.size()) {
    const std::size_t choice = least(costs.subspan(start, prices.size()));
    Ring& cost = reduction.costs.emplace_back(prices[choice]);
    cost.negate();
    cost.add_product(costs[start + choice], denominator);
    reduction.choice.push_back(choice);
  }
  return reduction;
}

template <class Ring>
class Subproblem {
 public:
  Subproblem(const Matrix<Ring>& marginals, Context& context, std::size_t depth)
      : traced_(context.trace), level_(make_level<Ring>({marginals.begin(), marginals.end() - 1}, context, depth + 1)) {}

  /// The vertex of G that attains the minimum (14).
  Vertex<Ring> best_vertex(std::span<const Ring> costs, const Ring& unit, std::span<const Ring> prices, const Ring& denominator) {
    const Reduction<Ring> reduction = reduce(costs, prices, denominator);
    Vertex<Ring> vertex = level_->minimize(reduction.costs, traced_ ? unit * denominator : unit);  // η of (15), (16)
    for (auto& entry : vertex.entries) entry.position = entry.position * prices.size() + reduction.choice[entry.position];  // (17)
    return vertex;
  }

  /// Potentials u with Σ u <= q. Once the minimum (14) is 0 they prove (13) for all vertices at once.
  [[nodiscard]] Duals<Ring> duals() const { return level_->duals(); }

 private:
  bool traced_;
  std::unique_ptr<Level<Ring>> level_;
};

}  // namespace axial::paper
