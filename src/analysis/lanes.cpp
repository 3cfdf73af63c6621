#include "analysis/lanes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/evidence/related_limits.hpp"
#include "axial/error.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/names.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "reduce/total_cap.hpp"

namespace axial::analysis {

Lanes::Lanes(std::shared_ptr<const Problem> problem, const Optimal& answer, Inquiry& inquiry)
    : problem_(std::move(problem)), lanes_(*problem_, total_of(answer.plan)) {
  ProblemParts parts = lanes_.restated().parts();
  parts.integer = problem_->parts().integer;
  Problem restated = Problem::from_parts(std::move(parts));
  Optimal own = std::get<Optimal>(inquiry.solve(restated, nullptr).certificate);
  require_confirmed(own.objective == answer.objective, "the optimum on the lanes");
  own.plan = lanes_.split(answer.plan);
  state_ = std::make_unique<AnalysisState>(std::move(restated), std::move(own));
}

const LaneProblem::Leg& Lanes::leg_of(std::size_t term) const {
  return *std::ranges::find(lanes_.legs(), std::optional(term), &LaneProblem::Leg::term);
}

LimitChange Lanes::change_of_lane(const LimitChange& change) const {
  const Problem& problem = *problem_;
  const std::size_t term = change.term.value();
  const std::vector<CostTerm>& terms = problem.parts().terms;
  if (term >= terms.size() || terms[term].axes.size() != 2) throw InputError(fmt::format("term {} is no leg", term));
  if (!std::ranges::equal(change.cell, sizes_of(terms[term].axes, problem.shape()), std::less())) {
    throw InputError(fmt::format("term {} has no entry {}", term, cell_text(change.cell)));
  }
  Cell cell = lanes_.cell_of(leg_of(term), lane_of_entry(problem, term, change.cell));
  const std::string name = lane_name(problem, term, change.cell);
  if (!lanes_.restated().cost(cell)) throw InputError(fmt::format("the lane ({}) is forbidden", name));
  if (change.kind == LimitChange::Kind::leg_floor) return LimitChange::floor(std::move(cell), change.by);
  if (!lanes_.restated().capacity(cell)) throw InputError(fmt::format("the lane ({}) has no capacity", name));
  return LimitChange::capacity(std::move(cell), change.by);
}

/// An inner place has its max as the amount of each of its indices, and the width of its range as the capacity of its
/// idle cell.
void Lanes::add_change_of_place(std::vector<LimitChange>& changes, std::size_t stage, std::size_t place,
                                const LimitSlope& slope) const {
  if (slope.least == 0 && slope.most == 0) return;
  const bool is_inner = lanes_.indices_of(stage).size() > 1;
  for (const auto& [axis, first] : lanes_.indices_of(stage)) {
    changes.push_back(LimitChange::min(axis, first + place, is_inner ? slope.most : slope.least));
    changes.push_back(LimitChange::max(axis, first + place, slope.most));
  }
  if (is_inner) changes.push_back(LimitChange::capacity(lanes_.idle_cell(stage, place), slope.most - slope.least));
}

// A place without a max has an ample one in the restated problem. That one grows faster than any plan needs to.
std::optional<Rate> Lanes::rate(const std::vector<LimitChange>& changes, Inquiry& inquiry) const {
  const Problem& problem = *problem_;
  std::vector<LimitChange> restated;
  std::vector<LimitChange> of_places;
  for (const LimitChange& change : changes) {
    change.term ? restated.push_back(change_of_lane(change)) : of_places.push_back(change);
  }
  const LimitSlopes slopes = slopes_of(problem, of_places);
  const Rational growth = ample_growth(changes);
  Variable row = 0;
  for (std::size_t stage = 0; stage < lanes_.stages().size(); ++stage) {
    for (std::size_t place = 0; place < lanes_.stages()[stage]; ++place) {
      const auto found = slopes.find(row++);
      LimitSlope slope = found != slopes.end() ? found->second : LimitSlope();
      const bool has_max =
          stage < problem.shape().size() ? max_of(problem, stage, place) != nullptr : problem.parts().total.has_value();
      if (!has_max) slope.most = growth;
      add_change_of_place(restated, stage, place, slope);
    }
  }
  const Limit end = longest_move(problem, slopes);  // The restated problem does not end where an inner min reaches 0.
  std::optional<Rate> rate = end == 0 ? std::nullopt : rate_of(*state_, restated, inquiry);
  if (rate && end) rate->reach = std::min(rate->reach.value_or(*end), *end);
  return rate;
}

void Lanes::restore(Explanation& explanation) const {
  const Problem& problem = *problem_;
  const CellList& cells = lanes_.restated().parts().cells.value();
  const Limit beyond_vertices = has_bounded_total(problem) ? Limit() : needed_total(problem);
  for (ExplainedCell& cell : std::exchange(explanation.cells, {})) {
    const auto [leg, lane] = lanes_.lane_at(cells.find(cell.cell).value());
    if (leg == nullptr || !leg->term) continue;
    cell.term = leg->term;
    cell.cell = entry_of_lane(problem, *leg->term, lane);
    // The restated cost may include that of a place.
    const Rational added = cell.cost - problem.parts().terms[*leg->term].costs.at(lane).value();
    cell.cost -= added;
    for (Limit* end : {&cell.cost_range.low, &cell.cost_range.high}) {
      if (*end) end->value() -= added;
    }
    if (beyond_vertices && cell.amount_range.high > beyond_vertices) cell.amount_range.high.reset();
    explanation.cells.push_back(std::move(cell));
  }
  std::ranges::sort(explanation.cells, {}, [](const ExplainedCell& cell) { return std::tie(cell.term, cell.cell); });
  if (!explanation.whole_plan) return;
  explanation.whole_plan = lanes_.joined(lanes_.flows_in(std::move(*explanation.whole_plan)));
  sort_by_cells(*explanation.whole_plan);
}

}  // namespace axial::analysis
