// Sends each question to the route that fits the problem.
#include "axial/analysis.hpp"

#include <fmt/format.h>

#include "analysis/by_solves.hpp"
#include "analysis/cost_ranges.hpp"
#include "analysis/evidence/related_costs.hpp"
#include "analysis/evidence/related_limits.hpp"
#include "analysis/lanes.hpp"
#include "analysis/parametric.hpp"
#include "analysis/state.hpp"
#include "analysis/ties.hpp"
#include "analysis/vertex_walk.hpp"
#include "check/checker.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"

namespace axial {

template <class Value, class Make>
std::shared_ptr<const Value> AnalysisState::kept(std::shared_ptr<const Value>& place, Make make) {
  if (const std::scoped_lock lock(mutex_); place) return place;
  std::shared_ptr<const Value> value = make();
  const std::scoped_lock lock(mutex_);
  return place = std::move(value);
}

void AnalysisState::require_optimal(analysis::Inquiry& inquiry) {
  kept(is_checked_, [&] {
    for (const auto& [name, holds, failure] : checker::verify(*problem, answer, inquiry.run).conditions) {
      if (!holds) throw InputError(fmt::format("the answer to analyse is rejected: {}: {}", name, failure));
    }
    return std::make_shared<const bool>(true);
  });
}

std::shared_ptr<const analysis::Prepared> AnalysisState::prepared(analysis::Inquiry& inquiry) {
  analysis::require_few_cells(*problem);
  require_optimal(inquiry);
  return kept(prepared_, [&] { return std::make_shared<const analysis::Prepared>(problem, answer, inquiry.run); });
}

std::shared_ptr<const AnalysisState::Tied> AnalysisState::tied(analysis::Inquiry& inquiry) {
  require_optimal(inquiry);
  std::shared_ptr<const Tied> result = kept(tied_, [&] {
    const bool is_whole = problem->parts().integer;
    Tied made{is_whole ? analysis::relaxed(*problem, inquiry).value() : analysis::Relaxed{*problem, answer}};
    const Rational gap = abs(answer.objective - made.relaxed.answer.objective);
    made.near = analysis::narrowed(made.relaxed.problem, made.relaxed.answer, gap, 1, inquiry);
    if (!is_whole) made.prepared = std::make_shared<const analysis::Prepared>(made.near.problem, answer, inquiry.run);
    return std::make_shared<const Tied>(std::move(made));
  });
  analysis::show_narrowing(result->relaxed.problem, result->relaxed.answer, result->near, inquiry);
  return result;
}

// A tree does not carry over to the restated problem, but any optimal plan goes with the proof of any other.
AnalysisState::Restated::Restated(const AnalysisState& given, const std::vector<Cell>& also_floored,
                                  analysis::Inquiry& inquiry)
    : axes(*given.problem, also_floored) {
  Optimal own = given.problem->parts().integer ? std::get<Optimal>(inquiry.solve(axes.restated(), nullptr).certificate)
                                               : axes.extended(given.answer);
  own.plan = axes.extended(given.answer.plan);
  state = std::make_shared<AnalysisState>(axes.restated(), std::move(own));
}

std::shared_ptr<const AnalysisState::Restated> AnalysisState::restated(analysis::Inquiry& inquiry) {
  require_optimal(inquiry);
  return kept(restated_, [&] { return std::make_shared<const Restated>(*this, std::vector<Cell>(), inquiry); });
}

std::shared_ptr<const analysis::Lanes> AnalysisState::lanes(analysis::Inquiry& inquiry) {
  require_optimal(inquiry);
  return kept(lanes_, [&] { return std::make_shared<const analysis::Lanes>(problem, answer, inquiry); });
}

Rational analysis::ample_growth(const std::vector<LimitChange>& changes) {
  Rational growth;
  for (const LimitChange& change : changes) growth += 2 * abs(Rational(change.by.get_num()));
  return growth;
}

std::optional<Rate> analysis::rate_of(AnalysisState& state, const std::vector<LimitChange>& changes, Inquiry& inquiry) {
  const Problem& problem = *state.problem;
  std::vector<Cell> newly_floored;
  for (const LimitChange& change : changes) {
    if (change.by.get_den() == 0) throw InputError("a change has the denominator 0");
    if (change.term && !has_legs(problem)) throw InputError("the problem has no limits on legs");
    if (change.kind != LimitChange::Kind::floor) continue;
    if (has_legs(problem)) throw InputError("with limits on legs, only lanes have floors");
    variable_of(problem, change.cell);  // It refuses a forbidden cell.
    if (problem.floor(change.cell) == 0) newly_floored.push_back(change.cell);
  }
  if (has_legs(problem)) return state.lanes(inquiry)->rate(changes, inquiry);
  if (problem.parts().floors || !newly_floored.empty()) {
    std::vector<LimitChange> others = changes;
    std::erase_if(others, [](const LimitChange& change) { return change.kind == LimitChange::Kind::floor; });
    slopes_of(problem, others);  // It refuses a limit that the problem does not have.
    state.require_optimal(inquiry);
    const auto restated = newly_floored.empty()
                              ? state.restated(inquiry)
                              : std::make_shared<const AnalysisState::Restated>(state, newly_floored, inquiry);
    std::vector<LimitChange> extended;
    for (const LimitChange& change : changes) extended.push_back(restated->axes.extended(change));
    return rate_of(*restated->state, extended, inquiry);
  }
  const LimitSlopes slopes = slopes_of(problem, changes);
  state.require_optimal(inquiry);
  if (!can_be_written_out(problem)) return rate_by_solves(problem, state.answer, slopes, inquiry);
  const auto prepared = state.prepared(inquiry);
  Evidence evidence(*prepared, inquiry);
  return first_piece(evidence, slopes);
}

Problem analysis::whole_problem_of(const AnalysisState::Tied& tied) {
  ProblemParts parts = tied.near.problem->parts();
  parts.integer = true;
  return Problem::from_parts(std::move(parts));
}

/// The state of OptimalPlans.
class PlanWalk {
 public:
  explicit PlanWalk(std::shared_ptr<AnalysisState> state) : state_(std::move(state)) {}

  std::optional<Plan> next(analysis::Inquiry& inquiry) {
    if (has_floors_or_legs(*state_->problem)) {
      const auto restated = state_->restated(inquiry);
      if (!restated_walk_) restated_walk_ = std::make_unique<PlanWalk>(restated->state);
      std::optional<Plan> plan = restated_walk_->next(inquiry);
      return plan ? std::optional(restated->axes.shortened(std::move(*plan))) : std::nullopt;
    }
    if (!vertices_ && !whole_plans_) begin(inquiry);
    if (vertices_) return vertices_->next(inquiry);
    const auto found = whole_plans_->next(inquiry);
    if (!found) return std::nullopt;
    RankedPlan ranked = whole_plans_->ranked(*found);
    return ranked.objective == state_->answer.objective ? std::optional(std::move(ranked.plan)) : std::nullopt;
  }

 private:
  void begin(analysis::Inquiry& inquiry) {
    const auto tied = state_->tied(inquiry);
    if (tied->prepared) {
      vertices_ = std::make_unique<analysis::VertexWalk>(tied->prepared);
      return;
    }
    // Any cutoff above the optimum will do, as `next` ends at the first plan that is worse.
    const Rational cutoff = sign_of(*state_->problem) * state_->answer.objective + Rational(0x1p-200);
    whole_plans_ = std::make_unique<analysis::Ranking>(tied->near.problem, tied->relaxed.answer, cutoff, std::nullopt,
                                                       inquiry.run);
  }

  std::shared_ptr<AnalysisState> state_;
  std::unique_ptr<analysis::VertexWalk> vertices_;
  std::unique_ptr<analysis::Ranking> whole_plans_;
  std::unique_ptr<PlanWalk> restated_walk_;
};

std::optional<Plan> OptimalPlans::next(const AnalysisOptions& options) {
  analysis::Inquiry inquiry(options, "optimal plans");
  return walk_ ? walk_->next(inquiry) : std::nullopt;
}

namespace {

/// The state that can answer questions on cells, and the cell as it has it.
std::pair<std::shared_ptr<AnalysisState>, Cell> with_only_ranges(const std::shared_ptr<AnalysisState>& state,
                                                                 const Cell& cell, analysis::Inquiry& inquiry) {
  if (!has_floors_or_legs(*state->problem)) return {state, cell};
  const auto restated = state->restated(inquiry);
  return {restated->state, cell.empty() ? cell : restated->axes.extended(cell)};
}

}  // namespace

Analysis::Analysis(Problem problem, Optimal answer)
    : state_(std::make_shared<AnalysisState>(std::move(problem), std::move(answer))) {}

Interval Analysis::cost_range(const Cell& cell, const AnalysisOptions& options) const {
  analysis::Inquiry inquiry(options, "range of a cost");
  analysis::variable_of(*state_->problem, cell);  // It refuses a forbidden cell.
  const auto [state, own_cell] = with_only_ranges(state_, cell, inquiry);
  const Problem& problem = *state->problem;
  const Variable variable = analysis::variable_of(problem, own_cell);
  state->require_optimal(inquiry);
  if (problem.parts().integer) return analysis::cost_range_by_solves(problem, state->answer, own_cell, inquiry);
  const auto prepared = state->prepared(inquiry);
  analysis::CostRanging ranging(*prepared, inquiry);
  Interval range = ranging.range(variable);
  ranging.finish();
  return range;
}

std::optional<Rate> Analysis::rate(const std::vector<LimitChange>& changes, const AnalysisOptions& options) const {
  analysis::Inquiry inquiry(options, "rate");
  const Problem& problem = *state_->problem;
  if (problem.parts().integer) {
    throw InputError(
        "a problem in whole numbers has no rates: as a limit moves, its optimum jumps; solve it again with "
        "the other limit, from this answer as the start");
  }
  return analysis::rate_of(*state_, changes, inquiry);
}

Interval Analysis::amount_range(const Cell& cell, const AnalysisOptions& options) const {
  analysis::Inquiry inquiry(options, "range of an amount");
  const bool is_allowed = state_->problem->cost(cell).has_value();
  const auto [state, own_cell] = with_only_ranges(state_, cell, inquiry);
  const auto tied = state->tied(inquiry);
  const Problem& near = *tied->near.problem;
  if (!is_allowed || !place_of(near, own_cell)) return {0, 0};
  if (!tied->prepared) {
    return analysis::amount_range_by_solves(analysis::whole_problem_of(*tied), state->answer, own_cell, inquiry);
  }
  return analysis::Ties(*tied->prepared, inquiry).amount_range(analysis::variable_of(near, own_cell));
}

bool Analysis::is_unique(const AnalysisOptions& options) const {
  analysis::Inquiry inquiry(options, "ties");
  if (state_->problem->parts().integer) {
    PlanWalk walk(state_);
    return walk.next(inquiry) && !walk.next(inquiry);
  }
  const auto tied = with_only_ranges(state_, {}, inquiry).first->tied(inquiry);
  return analysis::Ties(*tied->prepared, inquiry).is_unique();
}

OptimalPlans Analysis::optimal_plans() const {
  OptimalPlans plans;
  plans.walk_ = std::make_shared<PlanWalk>(state_);
  return plans;
}

Explanation Analysis::explain(bool used_only, const AnalysisOptions& options) const {
  analysis::Inquiry inquiry(options, "ranges of the costs");
  return analysis::explanation_of(*state_, used_only, inquiry);
}

}  // namespace axial
