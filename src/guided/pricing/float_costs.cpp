#include "guided/pricing/float_costs.hpp"

#include <algorithm>

#include "guided/tuning.hpp"
#include "model/cost_storage.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

double unpacked(const PackedCost& cost, const CostStorage& storage) {
  static const auto powers = [] {
    std::array<double, PackedCost::max_decimals + 1> table{};
    for (std::size_t k = 0; k < table.size(); ++k) {
      table[k] = static_cast<double>(PackedCost{.decimals = static_cast<std::uint8_t>(k)}.divisor());
    }
    return table;
  }();
  if (cost.kind == PackedCost::Kind::small) {
    return static_cast<double>(cost.numerator) / (powers[cost.decimals] * cost.denominator);
  }
  if (cost.kind == PackedCost::Kind::forbidden) return infinity;
  return approximate(storage.big[static_cast<std::size_t>(cost.numerator)]);
}

}  // namespace

double approximate(const Rational& value) {
  return std::clamp(value.get_d(), -tuned::largest_double, tuned::largest_double);
}

Cost signed_cost(const Problem& problem, const Cell& cell) {
  Cost cost = problem.cost(cell);
  if (cost && problem.sense() == Sense::maximize) *cost = -*cost;
  return cost;
}

FloatCosts::FloatCosts(const Problem& problem) : problem_(problem) {
  for (const auto& term : problem.terms()) {
    const CostStorage& storage = CostStorage::of(term.costs);
    views_.push_back(storage.values);
    auto& doubles = doubles_.emplace_back();
    if (const auto* costs = std::get_if<std::span<const PackedCost>>(&storage.values)) {
      doubles.reserve(costs->size());
      for (const PackedCost& cost : *costs) doubles.push_back(unpacked(cost, storage));
    }
  }
}

double FloatCosts::entry(std::size_t term, std::size_t position) const {
  const double cost = visit(term, [&](auto costs) { return static_cast<double>(widened(costs[position])); });
  return cost == infinity ? cost : sign() * cost;
}

double FloatCosts::at(const Cell& cell) const {
  double sum = 0;
  for (std::size_t t = 0; t < views_.size(); ++t) {
    const double cost = entry(t, position_in(problem_.terms()[t].axes, problem_.shape(), cell));
    if (cost == infinity) return infinity;
    sum += std::clamp(cost, -tuned::largest_double, tuned::largest_double);
  }
  return sum;
}

}  // namespace axial::guided
