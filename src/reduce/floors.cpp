#include "reduce/floors.hpp"

#include <algorithm>

#include "model/legs.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/rounding.hpp"
#include "model/storage/tables.hpp"
#include "reduce/balance.hpp"

namespace axial {

AboveFloors::AboveFloors(const Problem& problem)
    : problem_(problem),
      floors_(floors_of(problem)),
      sums_(axial_sums(floors_, problem.shape())),
      total_(sum_of(sums_[0])),
      cost_(plan_cost(floors_, problem)) {}

// With the potential -1 on one limit, each cell under that limit has the slack 1. The bound is then the sum of those
// cells' floors, less the limit.
std::optional<Infeasible> AboveFloors::conflict() const {
  Infeasible proof{zero_potentials(problem_.shape()), 0};
  for (std::size_t axis = 0; axis < sums_.size(); ++axis) {
    for (std::size_t index = 0; index < sums_[axis].size(); ++index) {
      const Rational* most = max_of(problem_, axis, index);
      if (most == nullptr || sums_[axis][index] <= *most) continue;
      proof.potentials[axis][index] = -1;
      return proof;
    }
  }
  if (problem_.parts().total.value_or(total_) >= total_) return std::nullopt;
  proof.total_potential = -1;
  return proof;
}

Problem AboveFloors::remainder() const {
  ProblemParts parts = problem_.parts();
  parts.floors.reset();
  for (std::size_t axis = 0; axis < sums_.size(); ++axis) {
    for (std::size_t index = 0; index < sums_[axis].size(); ++index) {
      const Rational& sum = sums_[axis][index];
      Rational& least = parts.marginals[axis][index];
      least = std::max<Rational>(least - sum, 0);
      if (has_ranges(problem_, axis) && parts.maxima[axis][index]) parts.maxima[axis][index].value() -= sum;
    }
  }
  if (parts.total) *parts.total -= total_;
  if (parts.capacities) {
    std::map<std::size_t, Cost> lowered;
    for (const auto& [cell, floor] : floors_) {
      if (const Limit capacity = problem_.capacity(cell)) lowered[place_of(problem_, cell).value()] = *capacity - floor;
    }
    parts.capacities = with_entries(*parts.capacities, lowered);
  }
  return Problem::from_parts(std::move(parts));
}

Hint AboveFloors::translated(Hint hint) const {
  const std::vector<Cell> cells = std::exchange(hint.cells, {});
  const std::vector<double> amounts = std::exchange(hint.amounts, {});
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const double rest = amounts[k] - approximate(problem_.floor(cells[k]));
    if (!(rest > 0)) continue;
    hint.cells.push_back(cells[k]);
    hint.amounts.push_back(rest);
  }
  return hint;
}

Plan AboveFloors::restored(Plan plan) const {
  plan.insert(plan.end(), floors_.begin(), floors_.end());
  sort_by_cells(plan);
  Plan merged;
  merged.reserve(plan.size());
  for (PlanEntry& entry : plan) {
    if (!merged.empty() && merged.back().cell == entry.cell) {
      merged.back().amount += entry.amount;
    } else {
      merged.push_back(std::move(entry));
    }
  }
  return merged;
}

// Where the floors exceed an index's min, a positive potential counted 0 in the remainder, but would count less in the
// problem itself. Lowering it to 0 lowers no slack, and so keeps the bound.
void AboveFloors::restore(Potentials& potentials) const {
  for (std::size_t axis = 0; axis < sums_.size(); ++axis) {
    for (std::size_t index = 0; index < sums_[axis].size(); ++index) {
      Rational& potential = potentials[axis][index];
      if (potential > 0 && sums_[axis][index] > problem_.marginals()[axis][index]) potential = 0;
    }
  }
}

std::optional<Answer> solve_above_floors(const Problem& problem, const Hint* hint, const Solver& solve) {
  if (!problem.parts().floors) return std::nullopt;
  const AboveFloors above(problem);
  if (std::optional<Infeasible> proof = above.conflict()) return Answer{std::move(*proof)};
  const Problem remainder = above.remainder();
  const auto translated = hint != nullptr ? std::optional(above.translated(*hint)) : std::nullopt;
  std::optional<Infeasible> conflict = conflict_of_totals(remainder);
  Answer answer = conflict ? Answer{std::move(*conflict)} : solve(remainder, translated ? &*translated : nullptr);
  std::visit([&](auto& claim) { above.restore(claim.potentials); }, answer.certificate);
  if (auto* optimal = std::get_if<Optimal>(&answer.certificate)) {
    optimal->plan = above.restored(std::move(optimal->plan));
  }
  return answer;
}

}  // namespace axial
