#include "reduce/merged_indices.hpp"

#include <algorithm>
#include <map>

#include "model/base/shape.hpp"
#include "model/outcome.hpp"
#include "model/parts.hpp"

namespace axial {

ProblemParts MergedIndices::limits() const {
  ProblemParts parts{.total = problem_.parts().total, .sense = problem_.sense()};
  for (std::size_t axis = 0; axis < classes_.size(); ++axis) add_merged_axis(parts, problem_, axis, classes_[axis]);
  return parts;
}

KeptIndices MergedIndices::representatives() const {
  KeptIndices kept(classes_.size());
  for (std::size_t axis = 0; axis < classes_.size(); ++axis) {
    for (const std::vector<std::size_t>& members : classes_[axis]) kept[axis].push_back(members[0]);
  }
  return kept;
}

Hint MergedIndices::merged(const Hint& hint) const {
  const std::vector<std::size_t> offsets = axis_offsets(problem_.shape());
  std::vector<std::size_t> class_of(offsets.back());
  Hint result;
  for (std::size_t axis = 0; axis < classes_.size(); ++axis) {
    for (std::size_t number = 0; number < classes_[axis].size(); ++number) {
      result.potentials.push_back(hint.potentials[offsets[axis] + classes_[axis][number][0]]);
      for (const std::size_t index : classes_[axis][number]) class_of[offsets[axis] + index] = number;
    }
  }
  std::map<Cell, double> amounts;
  for (std::size_t k = 0; k < hint.cells.size(); ++k) {
    Cell cell = hint.cells[k];
    for (std::size_t axis = 0; axis < cell.size(); ++axis) cell[axis] = class_of[offsets[axis] + cell[axis]];
    amounts[cell] += hint.amounts[k];
  }
  for (const auto& [cell, amount] : amounts) {
    result.cells.push_back(cell);
    result.amounts.push_back(amount);
  }
  return result;
}

std::vector<Rational> MergedIndices::spread(const std::vector<Rational>& values, std::size_t axis) const {
  std::vector<Rational> result(problem_.shape()[axis]);
  for (std::size_t merged = 0; merged < values.size(); ++merged) {
    for (const std::size_t index : classes_[axis][merged]) result[index] = values[merged];
  }
  return result;
}

Potentials MergedIndices::spread(const Potentials& potentials) const {
  Potentials result;
  for (std::size_t axis = 0; axis < potentials.size(); ++axis) result.push_back(spread(potentials[axis], axis));
  return result;
}

Plan MergedIndices::split(Plan plan) const {
  for (std::size_t axis = 0; axis < classes_.size(); ++axis) {
    const Classes& classes = classes_[axis];
    if (classes.size() < problem_.shape()[axis]) {
      plan = split_on(plan, axis);
      continue;
    }
    for (PlanEntry& entry : plan) entry.cell[axis] = classes[entry.cell[axis]][0];
  }
  return plan;
}

/// Replaces the plan's merged indices on one axis by given ones. Each of those takes its min, and the first ones of
/// each class take what is left of the class's amount.
Plan MergedIndices::split_on(const Plan& plan, std::size_t axis) const {
  const Classes& classes = classes_[axis];
  std::vector<Rational> spares(classes.size());
  for (const auto& [cell, amount] : plan) spares[cell[axis]] += amount;
  std::vector<Rational> dues = problem_.marginals()[axis];
  for (std::size_t merged = 0; merged < classes.size(); ++merged) {
    Rational& spare = spares[merged];
    for (const std::size_t index : classes[merged]) spare -= dues[index];
    for (const std::size_t index : classes[merged]) {
      const Rational* most = max_of(problem_, axis, index);
      const Rational added = most != nullptr ? std::min<Rational>(spare, *most - dues[index]) : spare;
      dues[index] += added;
      spare -= added;
    }
  }
  Plan result;
  result.reserve(plan.size() + dues.size());        // A growing vector would copy its fractions.
  std::vector<std::size_t> served(classes.size());  // for each class, how many of its indices have their full amount
  for (auto [cell, amount] : plan) {
    const std::size_t merged = cell[axis];
    while (amount > 0) {
      const std::size_t index = cell[axis] = classes[merged][served[merged]];
      const Rational taken = std::min(amount, dues[index]);
      if (taken > 0) result.push_back({cell, taken});
      amount -= taken;
      if ((dues[index] -= taken) == 0) ++served[merged];
    }
  }
  return result;
}

std::optional<Answer> solve_with_distinct_values(const Problem& problem, const Hint* hint, const Solver& solve) {
  const auto& outcome = problem.parts().outcome;
  if (!outcome) return std::nullopt;
  const OutcomeRule rule(*outcome);
  std::vector<MergedIndices::Classes> classes;
  bool are_all_rising = true;
  for (const auto& values : outcome->values) {
    std::map<std::size_t, std::vector<std::size_t>> by_value;
    for (std::size_t index = 0; index < values.size(); ++index) {
      by_value[rule.cut(values[index])].push_back(index);
      are_all_rising &= index == 0 || rule.cut(values[index - 1]) < rule.cut(values[index]);
    }
    MergedIndices::Classes& own = classes.emplace_back();
    for (auto& [value, members] : by_value) own.push_back(std::move(members));
  }
  if (are_all_rising) return std::nullopt;

  const MergedIndices merger(problem, std::move(classes));
  ProblemParts parts = merger.limits();
  parts.outcome = gathered(*outcome, merger.representatives());
  const auto own_hint = hint != nullptr ? std::optional(merger.merged(*hint)) : std::nullopt;
  Certificate certificate = solve(Problem::from_parts(std::move(parts)), own_hint ? &*own_hint : nullptr).certificate;
  std::visit([&](auto& claim) { claim.potentials = merger.spread(claim.potentials); }, certificate);
  if (auto* optimal = std::get_if<Optimal>(&certificate)) optimal->plan = merger.split(std::move(optimal->plan));
  return Answer{std::move(certificate)};
}

}  // namespace axial
