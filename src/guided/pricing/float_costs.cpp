#include "guided/pricing/float_costs.hpp"

#include <algorithm>
#include <utility>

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

/// A borrowed array may gain a NaN or -infinity after it was searched for them. Those must reach no sort, and not GMP.
template <class Value>
double sane(const Value& value) {
  const auto cost = static_cast<double>(widened(value));
  return cost > -infinity ? cost : infinity;
}

template <class Value>
double unpacked(const Value& value, const CostStorage& /*storage*/) {
  return sane(value);
}

}  // namespace

double approximate(const Rational& value) {
  return std::clamp(value.get_d(), -tuned::largest_double, tuned::largest_double);
}

double share_of(const Rational& amount, const Rational& total) {
  thread_local Rational share;  // left unreduced: it is only rounded
  share.get_num() = amount.get_num() * total.get_den();
  share.get_den() = amount.get_den() * total.get_num();
  return approximate(share);
}

Cost signed_cost(const Problem& problem, const Cell& cell) {
  Cost cost = problem.cost(cell);
  if (cost && problem.sense() == Sense::maximize) *cost = -*cost;
  return cost;
}

std::vector<double> approximations(const CostTable& table) {
  const CostStorage& storage = CostStorage::of(table);
  std::vector<double> doubles(table.size());
  std::visit(
      [&](auto values) {
        std::ranges::transform(values, doubles.begin(), [&](const auto& value) { return unpacked(value, storage); });
      },
      storage.values);
  return doubles;
}

FloatCosts::FloatCosts(const Problem& problem) : problem_(problem) {
  const ProblemParts& parts = problem.parts();
  const auto take = [&](const CostTable& table) {
    const CostStorage::Values& values = tables_.emplace_back(&CostStorage::of(table))->values;
    const bool needs_copy = parts.capacities || std::holds_alternative<std::span<const PackedCost>>(values);
    doubles_.push_back(needs_copy ? approximations(table) : std::vector<double>());
    views_.push_back(needs_copy ? std::span<const double>(doubles_.back()) : values);
  };
  if (is_priced_by_geometry(problem)) {
    points_.emplace(problem);
  } else if (parts.costs) {
    take(*parts.costs);
  } else {
    for (const CostTerm& term : problem.terms()) take(term.costs);
  }
  if (parts.capacities) hide_closed_cells();
}

bool FloatCosts::are_whole() const {
  return std::ranges::all_of(tables_, [](const CostStorage* table) {
    return std::visit([]<class Value>(std::span<const Value>) { return std::is_integral_v<Value>; }, table->values);
  });
}

void FloatCosts::hide_closed_cells() {
  const CostTable& capacities = problem_.parts().capacities.value();
  const CostStorage& storage = CostStorage::of(capacities);
  const bool in_order = problem_.parts().cells || std::ranges::is_sorted(problem_.terms()[0].axes);
  std::visit(
      [&](auto values) {
        for (std::size_t k = 0; k < values.size(); ++k) {
          if (unpacked(values[k], storage) != 0 || capacities.at(k) != Rational(0)) continue;
          doubles_[0][in_order ? k : entry_of(cell_at(k, problem_.shape())).value()] = infinity;
        }
      },
      storage.values);
}

std::optional<std::size_t> FloatCosts::entry_of(const Cell& cell) const {
  if (const auto& cells = problem_.parts().cells) return cells->find(cell);
  if (!std::ranges::equal(cell, problem_.shape(), std::less())) return std::nullopt;
  return position_in(problem_.terms()[0].axes, problem_.shape(), cell);
}

double FloatCosts::stored(std::size_t entry) const {
  return tables_[0]->visit_at(entry, [&](const auto& value) { return unpacked(value, *tables_[0]); });
}

void FloatCosts::hide(const std::vector<Cell>& cells) {
  if (!problem_.parts().capacities) return;
  for (const std::size_t entry : std::exchange(hidden_, {})) doubles_[0][entry] = stored(entry);
  hide_too(cells);
}

void FloatCosts::hide_too(std::span<const Cell> cells) {
  for (const Cell& cell : cells) {
    const auto entry = entry_of(cell);
    if (entry && std::exchange(doubles_[0][*entry], infinity) != infinity) hidden_.push_back(*entry);
  }
}

double FloatCosts::entry(std::size_t term, std::size_t position) const {
  const double cost = visit(term, [&](auto costs) { return sane(costs[position]); });
  return cost == infinity ? cost : sign() * cost;
}

double FloatCosts::at(const Cell& cell) const {
  if (points_) return points_->unit * points_->cost(cell);
  if (problem_.parts().cells || problem_.parts().capacities) {
    const auto entry = entry_of(cell);
    const double cost = entry ? stored(*entry) : infinity;
    return cost == infinity ? cost : std::clamp(sign() * cost, -tuned::largest_double, tuned::largest_double);
  }
  double sum = 0;
  for (std::size_t t = 0; t < views_.size(); ++t) {
    const double cost = entry(t, position_in(problem_.terms()[t].axes, problem_.shape(), cell));
    if (cost == infinity) return infinity;
    sum += std::clamp(cost, -tuned::largest_double, tuned::largest_double);
  }
  return sum;
}

}  // namespace axial::guided
