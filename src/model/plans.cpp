#include "model/plans.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/storage/rationals.hpp"

namespace axial {

Marginals axial_sums(const Plan& plan, const Shape& shape) {
  Marginals sums;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    sums.emplace_back(shape[axis]);
    for (const auto& [cell, amount] : plan) sums[axis][cell[axis]] += amount;
  }
  return sums;
}

Rational total_of(const Plan& plan) {
  Rational total;
  for (const PlanEntry& entry : plan) total += entry.amount;
  return total;
}

// Moving a fraction allocates, so the places are sorted, and each entry is then swapped into its own.
void sort_by_cells(Plan& plan) {
  if (std::ranges::is_sorted(plan, {}, &PlanEntry::cell)) return;
  std::vector<std::size_t> sources(plan.size());
  std::iota(sources.begin(), sources.end(), 0);
  std::ranges::sort(sources, {}, [&](std::size_t place) -> const Cell& { return plan[place].cell; });
  for (std::size_t first = 0; first < plan.size(); ++first) {
    for (std::size_t place = first, source = 0;
         (source = std::exchange(sources[place], place)) != first && source != place; place = source) {
      plan[place].cell.swap(plan[source].cell);
      plan[place].amount.swap(plan[source].amount);
    }
  }
}

Rational plan_cost(const Plan& plan, const Problem& problem) {
  LazySum sum;
  for (const auto& [cell, amount] : plan) sum.add_product(problem.cost(cell).value(), amount);
  return sum.value();
}

}  // namespace axial
