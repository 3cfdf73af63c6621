// The report on every cell and every limit.
#include <algorithm>

#include "analysis/by_solves.hpp"
#include "analysis/cost_ranges.hpp"
#include "analysis/evidence/related_costs.hpp"
#include "analysis/evidence/related_limits.hpp"
#include "analysis/lanes.hpp"
#include "analysis/network.hpp"
#include "analysis/parametric.hpp"
#include "analysis/state.hpp"
#include "analysis/ties.hpp"
#include "model/legs.hpp"
#include "model/names.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/setting.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/tables.hpp"
#include "model/whole.hpp"

namespace axial::analysis {
namespace {

/// With `used_only`, these are the cells of the narrowed problem.
std::vector<ExplainedCell> cells_with_cost_ranges(AnalysisState& state, bool used_only, Inquiry& inquiry) {
  const Problem& problem = *state.problem;
  const auto listed = used_only ? state.tied(inquiry)->near.problem : state.problem;
  const auto prepared = problem.parts().integer ? nullptr : state.prepared(inquiry);
  std::optional<CostRanging> ranging;
  if (prepared) ranging.emplace(*prepared, inquiry);
  const Values plan = values_of(problem, state.answer.plan);
  constexpr std::size_t bytes_per_cell = 600;
  inquiry.keep(place_count(*listed) * bytes_per_cell);
  std::vector<ExplainedCell> cells;
  cells.reserve(place_count(*listed));
  for (std::size_t place = 0, count = place_count(*listed); place < count; ++place) {
    Cell cell = cell_at_place(*listed, place);
    Cost cost = problem.cost(cell);
    if (!cost) continue;
    const auto variable = static_cast<Variable>(row_count(problem) + place_of(problem, cell).value());
    ExplainedCell& own = cells.emplace_back();
    own.cost_range = ranging ? ranging->range(variable) : cost_range_by_solves(problem, state.answer, cell, inquiry);
    own.cell = std::move(cell);
    own.cost = std::move(*cost);
    if (const auto amount = plan.find(variable); amount != plan.end()) own.amount = amount->second;
    own.amount_range = {own.amount, own.amount};
    inquiry.run.progress.round = cells.size();
    inquiry.run.heartbeat();
  }
  if (ranging) ranging->finish();
  return cells;
}

/// Another optimal plan differs from this one in a cell just if the cell's cost is at an end of its range.
bool is_tied(const ExplainedCell& cell) {
  return cell.cost_range.low == cell.cost || cell.cost_range.high == cell.cost;
}

void add_amount_ranges(std::vector<ExplainedCell>& cells, AnalysisState& state, Inquiry& inquiry) {
  const auto tied = state.tied(inquiry);
  std::optional<Ties> ties;
  if (tied->prepared) ties.emplace(*tied->prepared, inquiry);
  const Problem whole = whole_problem_of(*tied);
  for (ExplainedCell& cell : cells) {
    if (!is_tied(cell)) continue;
    cell.amount_range = ties ? ties->amount_range(variable_of(whole, cell.cell))
                             : amount_range_by_solves(whole, state.answer, cell.cell, inquiry);
  }
}

/// What must move by 1 beside an index of an exact axis, or beside the total if `axis` is none: the total, and on each
/// other exact axis the first index that has an amount.
std::vector<LimitChange> partners_of(const Problem& problem, std::optional<std::size_t> axis) {
  std::vector<LimitChange> partners;
  for (std::size_t other = 0; other < problem.shape().size(); ++other) {
    if (other == axis || has_ranges(problem, other)) continue;
    const auto& amounts = problem.marginals()[other];
    const auto first = std::ranges::find_if(amounts, [](const Rational& amount) { return amount > 0; });
    partners.push_back(
        LimitChange::amount(other, static_cast<std::size_t>(first - amounts.begin()) % amounts.size(), 1));
  }
  if (axis && problem.parts().total) partners.push_back(LimitChange::total(1));
  return partners;
}

/// Each amount, each min above 0, each max, the total, the capacities that the plan fills, and the floors above 0.
std::vector<ExplainedLimit> limits_of(const Problem& problem, const Plan& plan) {
  std::vector<ExplainedLimit> limits;
  const Marginals sums = axial_sums(plan, problem.shape());
  for (std::size_t axis = 0; axis < sums.size(); ++axis) {
    const std::vector<LimitChange> partners = partners_of(problem, axis);
    for (std::size_t index = 0; index < sums[axis].size(); ++index) {
      const Rational& least = problem.marginals()[axis][index];
      const Rational& sum = sums[axis][index];
      const Rational* most = max_of(problem, axis, index);
      if (!has_ranges(problem, axis)) {
        limits.push_back({LimitChange::amount(axis, index, 1), least, sum, partners});
      } else if (most != nullptr && *most == least) {
        limits.push_back({LimitChange::amount(axis, index, 1), least, sum});
      } else {
        if (least > 0) limits.push_back({LimitChange::min(axis, index, 1), least, sum});
        if (most != nullptr) limits.push_back({LimitChange::max(axis, index, 1), *most, sum});
      }
    }
  }
  if (const Limit& total = problem.parts().total) {
    limits.push_back({LimitChange::total(1), *total, *total, partners_of(problem, std::nullopt)});
  }
  for (const auto& [cell, amount] : plan) {
    if (problem.capacity(cell) == amount) limits.push_back({LimitChange::capacity(cell, 1), amount, amount});
    if (const Rational floor = problem.floor(cell); floor > 0) {
      limits.push_back({LimitChange::floor(cell, 1), floor, amount});
    }
  }
  for (const LegLimits& leg : problem.parts().legs) {
    for (const auto& [lane, flow] : lane_flows(problem, leg.term, plan)) {
      const Cell entry = entry_of_lane(problem, leg.term, lane);
      if (lane_capacity(leg, lane) == flow) {
        limits.push_back({LimitChange::leg_capacity(leg.term, entry, 1), flow, flow});
      }
      if (const Rational floor = lane_floor(leg, lane); floor > 0) {
        limits.push_back({LimitChange::leg_floor(leg.term, entry, 1), floor, flow});
      }
    }
  }
  return limits;
}

void add_rates(std::vector<ExplainedLimit>& limits, AnalysisState& state, Inquiry& inquiry) {
  const auto prepared = has_floors_or_legs(*state.problem) ? nullptr : state.prepared(inquiry);
  std::optional<Evidence> evidence;  // It serves all limits, if the problem needs no restating.
  if (prepared) evidence.emplace(*prepared, inquiry);
  const auto rate = [&](std::vector<LimitChange> changes) {
    if (transshipment_of(*state.problem) != nullptr) changes = changes_with_buffers(*state.problem, changes);
    return evidence ? first_piece(*evidence, slopes_of(*state.problem, changes)) : rate_of(state, changes, inquiry);
  };
  for (ExplainedLimit& limit : limits) {
    std::vector<LimitChange> changes = limit.partners;
    changes.push_back(limit.limit);
    limit.rising = rate(changes);
    for (LimitChange& change : changes) change.by = -1;
    limit.falling = rate(changes);
  }
}

std::optional<Plan> whole_optimal_plan(AnalysisState& state, Inquiry& inquiry) {
  if (!relaxation_of(*state.problem)) return std::nullopt;
  const Solution solution = inquiry.solve(whole_problem_of(*state.tied(inquiry)), [] {
    return std::string("this is the answer in whole numbers on the cells that an optimal plan can use");
  });
  const auto* whole = std::get_if<Optimal>(&solution.certificate);
  return whole != nullptr && whole->objective == state.answer.objective ? std::optional(whole->plan) : std::nullopt;
}

/// All of the report but the limits.
Explanation explained_cells(AnalysisState& state, bool used_only, Inquiry& inquiry) {
  if (has_legs(*state.problem)) {
    const auto lanes = state.lanes(inquiry);
    Explanation result = explained_cells(lanes->state(), used_only, inquiry);
    lanes->restore(result);
    return result;
  }
  if (state.problem->parts().floors) {
    const auto restated = state.restated(inquiry);
    Explanation result = explained_cells(*restated->state, used_only, inquiry);
    for (ExplainedCell& cell : result.cells) cell.cell.pop_back();
    if (result.whole_plan) result.whole_plan = restated->axes.shortened(std::move(*result.whole_plan));
    return result;
  }
  require_few_cells(*state.problem);
  state.require_optimal(inquiry);
  Explanation result{state.answer.objective, cells_with_cost_ranges(state, used_only, inquiry)};
  std::ranges::sort(result.cells, {}, &ExplainedCell::cell);
  result.is_unique = std::ranges::none_of(result.cells, is_tied);
  inquiry.run.progress = {.phase = "ties"};
  if (!result.is_unique) add_amount_ranges(result.cells, state, inquiry);
  if (used_only) std::erase_if(result.cells, [](const ExplainedCell& cell) { return cell.amount_range.high == 0; });
  if (state.problem->parts().integer) return result;

  // If the optimum is unique and not whole, no whole plan is optimal.
  if (!result.is_unique && !is_whole(state.answer.plan)) result.whole_plan = whole_optimal_plan(state, inquiry);
  return result;
}

}  // namespace

Explanation explanation_of(AnalysisState& state, bool used_only, Inquiry& inquiry) {
  Explanation result = explained_cells(state, used_only, inquiry);
  std::erase_if(result.cells, [&](const ExplainedCell& cell) { return !is_a_route(*state.problem, cell.cell); });
  if (state.problem->parts().integer) return result;
  inquiry.run.progress = {.phase = "rates"};
  result.limits = limits_of(*state.problem, state.answer.plan);
  if (transshipment_of(*state.problem) != nullptr) {
    restate_for_network(result.limits, *state.problem, state.answer.plan);
  }
  add_rates(result.limits, state, inquiry);
  return result;
}

}  // namespace axial::analysis
