// Judges a plan from elsewhere.
#include <fmt/format.h>

#include <algorithm>

#include "analysis/evidence/inquiry.hpp"
#include "analysis/evidence/related_costs.hpp"
#include "check/related/parts_of_proofs.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/limits_as_axes.hpp"
#include "model/names.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/tables.hpp"
#include "model/whole.hpp"

namespace axial::analysis {
namespace {

/// Sorts the plan, and leaves out the cells that hold 0.
void tidy(Plan& plan, const Problem& problem) {
  for (auto& [cell, amount] : plan) {
    if (!std::ranges::equal(cell, problem.shape(), std::less())) {
      throw InputError(fmt::format("the plan has the cell {}, which is outside the shape {}", cell_text(cell),
                                   shape_text(problem.shape())));
    }
    if (amount.get_den() == 0) throw InputError(fmt::format("the amount of {} has the denominator 0", cell_text(cell)));
    amount.canonicalize();
  }
  sort_by_cells(plan);
  if (const auto twice = std::ranges::adjacent_find(plan, {}, &PlanEntry::cell); twice != plan.end()) {
    throw InputError(fmt::format("the plan lists the cell ({}) twice", labels_of(problem, twice->cell)));
  }
  std::erase_if(plan, [](const PlanEntry& entry) { return entry.amount == 0; });
}

void add_violations_of_floors_and_legs(std::vector<Violation>& found, const Plan& plan, const Problem& problem) {
  using enum Violation::Kind;
  for (const auto& [cell, least] : floors_of(problem)) {
    const auto entry = std::ranges::lower_bound(plan, cell, {}, &PlanEntry::cell);
    const Rational held = entry != plan.end() && entry->cell == cell ? entry->amount : 0;
    if (held < least) found.push_back({floor, held, held - least, 0, 0, cell});
  }
  for (const LegLimits& leg : problem.parts().legs) {
    std::map<std::size_t, Rational> flows = lane_flows(problem, leg.term, plan);
    for (const std::size_t lane : leg.floors ? positive_entries(*leg.floors) : std::vector<std::size_t>()) flows[lane];
    for (const auto& [lane, flow] : flows) {
      const Cell entry = entry_of_lane(problem, leg.term, lane);
      const Rational least = lane_floor(leg, lane);
      const Limit most = lane_capacity(leg, lane);
      if (least > 0 && flow < least) found.push_back({leg_floor, flow, flow - least, 0, 0, entry, leg.term});
      if (most && flow > *most) found.push_back({leg_capacity, flow, flow - *most, 0, 0, entry, leg.term});
    }
  }
}

std::vector<Violation> violations_of(const Plan& plan, const Problem& problem) {
  using enum Violation::Kind;
  std::vector<Violation> found;
  const Marginals sums = axial_sums(plan, problem.shape());
  for (std::size_t axis = 0; axis < sums.size(); ++axis) {
    for (std::size_t index = 0; index < sums[axis].size(); ++index) {
      const Rational& sum = sums[axis][index];
      const Rational& least = problem.marginals()[axis][index];
      const Rational* most = max_of(problem, axis, index);
      const bool is_exact = most != nullptr && *most == least;
      if (sum < least) found.push_back({is_exact ? amount : min, sum, sum - least, axis, index});
      if (most != nullptr && sum > *most) found.push_back({is_exact ? amount : max, sum, sum - *most, axis, index});
    }
  }
  if (const Limit& wanted = problem.parts().total) {
    if (const Rational sum = sum_of(sums[0]); sum != *wanted) found.push_back({total, sum, sum - *wanted});
  }
  for (const PlanEntry& entry : plan) {
    const auto add = [&](Violation::Kind kind, const Rational& nearest) {
      if (entry.amount != nearest) found.push_back({kind, entry.amount, entry.amount - nearest, 0, 0, entry.cell});
    };
    if (const Limit most = problem.capacity(entry.cell); !problem.cost(entry.cell)) {
      add(forbidden, 0);
    } else if (entry.amount < 0) {
      add(negative, 0);
    } else if (most && entry.amount > *most) {
      add(capacity, *most);
    } else if (problem.parts().integer) {
      add(fractional, floor_of(entry.amount + Rational(1, 2)));
    }
  }
  add_violations_of_floors_and_legs(found, plan, problem);
  std::ranges::stable_sort(found, std::greater(), [](const Violation& each) { return Rational(abs(each.residual)); });
  return found;
}

std::optional<RankedPlan> best_of(const Solution& solution) {
  const auto* answer = std::get_if<Optimal>(&solution.certificate);
  return answer != nullptr ? std::optional(RankedPlan{answer->objective, answer->plan}) : std::nullopt;
}

Problem on_cells_of(const Plan& plan, const Problem& problem) {
  std::vector<std::uint32_t> indices;
  for (const auto& [cell, amount] : plan) {
    if (amount > 0 && problem.cost(cell)) indices.insert(indices.end(), cell.begin(), cell.end());
  }
  return on_cells(problem, {problem.shape().size(), std::move(indices)});
}

/// The best plan that uses no other cells than the given one.
std::optional<RankedPlan> repaired(const Problem& problem, const Plan& plan, Inquiry& inquiry) {
  if (!has_floors_or_legs(problem)) {
    return best_of(inquiry.solve(on_cells_of(plan, problem),
                                 [] { return std::string("this is the answer on the cells of the given plan"); }));
  }
  std::vector<Cell> cells;
  for (const auto& [cell, amount] : plan) {
    if (amount > 0 && problem.cost(cell)) cells.push_back(cell);
  }
  const LimitsAsAxes axes = LimitsAsAxes::on_cells(problem, cells);
  std::optional<RankedPlan> best = repaired(axes.restated(), axes.extended(plan), inquiry);
  if (best) best->plan = axes.shortened(std::move(best->plan));
  return best;
}

/// Any optimal plan goes with the potentials and the tree of any other.
void prove_optimal(const Problem& problem, const Plan& plan, Optimal answer, Inquiry& inquiry) {
  const std::string claim = "the given plan is optimal";
  const auto shared = std::make_shared<const Problem>(problem);
  if (problem.parts().integer || has_floors_or_legs(problem)) {
    answer.plan = plan;
    return inquiry.hand_over({claim, shared, std::move(answer)});
  }
  inquiry.hand_over(
      proof_of_optimum(claim, shared, plan, potentials_by_row(problem, answer, sign_of(problem)), inquiry.run));
}

}  // namespace
}  // namespace axial::analysis

namespace axial {

Certification certify(const Problem& problem, Plan plan, const AnalysisOptions& options) {
  analysis::Inquiry inquiry(options, "certifying");
  analysis::tidy(plan, problem);
  Certification result{analysis::violations_of(plan, problem)};
  const auto count_of = [&](Violation::Kind kind) {
    return std::ranges::count(result.violations, kind, &Violation::kind);
  };
  if (count_of(Violation::Kind::forbidden) == 0) result.objective = plan_cost(plan, problem);
  if (count_of(Violation::Kind::fractional) == 0) {
    const bool is_accepted = checker::accepts_plan(problem, plan, result.objective.value_or(0));
    analysis::require_confirmed(is_accepted == result.is_feasible(), "the verdict on a plan's feasibility");
  }

  const Solution solution = inquiry.solve(problem, [] { return std::string("this is the answer to the problem"); });
  result.optimum = analysis::best_of(solution);
  if (!result.optimum) return result;
  const auto gap_of = [&, optimum = result.optimum->objective](const Rational& objective) -> Rational {
    return sign_of(problem) * (objective - optimum);
  };
  if (result.objective) result.gap = gap_of(*result.objective);
  if (result.is_optimal()) analysis::prove_optimal(problem, plan, std::get<Optimal>(solution.certificate), inquiry);
  if (result.is_feasible()) return result;
  result.repaired = analysis::repaired(problem, plan, inquiry);
  if (result.repaired) result.repaired_gap = gap_of(result.repaired->objective);
  return result;
}

}  // namespace axial
