#include "reduce/lane_problem.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "axial/error.hpp"
#include "model/base/predicates.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/tables.hpp"
#include "reduce/total_cap.hpp"

namespace axial {
namespace {

CostTable filled(std::size_t count, double value) {
  return value == 0 ? CostTable(std::vector<std::int64_t>(count)) : CostTable(std::vector<double>(count, value));
}

}  // namespace

LaneProblem::LaneProblem(const Problem& problem, Marginals maxima, const Rational& most_total)
    : given_(problem), stages_(problem.shape()), minima_(problem.marginals()), maxima_(std::move(maxima)) {
  restate(most_total);
}

LaneProblem::LaneProblem(const Problem& problem, const Rational& moved)
    : given_(problem), stages_(problem.shape()), minima_(problem.marginals()), maxima_(minima_) {
  const Rational ample = 2 * (needed_total(problem) + problem.parts().total.value_or(0)) + moved + 1;
  for (std::size_t axis = 0; axis < stages_.size(); ++axis) {
    for (std::size_t index = 0; index < stages_[axis]; ++index) {
      const Rational* most = max_of(problem, axis, index);
      maxima_[axis][index] = most != nullptr ? *most : ample;
    }
  }
  restate(ample);
}

void LaneProblem::restate(const Rational& most_total) {
  std::vector<Leg> legs = linked_legs();
  if (has_hub()) {
    minima_.push_back({given_.parts().total.value_or(0)});
    maxima_.push_back({given_.parts().total.value_or(most_total)});
  }
  order_legs(std::move(legs));
  restated_ = Problem::from_parts(restated_parts());
}

/// The legs of the terms, and those of a hub if one is needed. The hub meets each tree at a leaf, so a chain stays one.
std::vector<LaneProblem::Leg> LaneProblem::linked_legs() {
  const std::size_t axes = stages_.size();
  std::vector<Leg> legs;
  std::vector<std::size_t> degrees(axes);
  boost::disjoint_sets_with_storage<> trees(axes);
  for (std::size_t term = 0; term < given_.parts().terms.size(); ++term) {
    const std::vector<std::size_t>& ends = given_.parts().terms[term].axes;
    if (ends.size() != 2) continue;
    legs.push_back({.term = term, .stages = {ends[0], ends[1]}});
    trees.union_set(ends[0], ends[1]);
    for (const std::size_t axis : ends) ++degrees[axis];
  }
  if (legs.size() + 1 == axes && !given_.parts().total) return legs;
  stages_.push_back(1);
  std::vector<bool> is_met(axes);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    if (degrees[axis] > 1 || is_met[trees.find_set(axis)]) continue;
    is_met[trees.find_set(axis)] = true;
    legs.push_back({.stages = {axes, axis}});
  }
  return legs;
}

/// Walks the tree from a leaf. Each end of a leg takes the first axis that neither its stage nor the other end has.
void LaneProblem::order_legs(std::vector<Leg> legs) {
  std::vector<std::vector<Leg*>> meeting(stages_.size());
  for (Leg& leg : legs) {
    for (const std::size_t stage : leg.stages) meeting[stage].push_back(&leg);
  }
  first_indices_.resize(stages_.size());
  const auto leaf = std::ranges::find(meeting, 1, [](const std::vector<Leg*>& own) { return own.size(); });
  std::vector reached{static_cast<std::size_t>(leaf - meeting.begin())};
  std::size_t places = 0;
  for (std::size_t k = 0; k < reached.size(); ++k) {
    const std::size_t stage = reached[k];
    for (Leg* const leg : meeting[stage]) {
      leg->start_side = leg->stages[0] == stage ? 0 : 1;
      const std::size_t end = leg->stages[1 - leg->start_side];
      if (!first_indices_[end].empty()) continue;  // The walk came by this leg.
      std::size_t axis = 0;
      while (std::ranges::count(first_indices_[stage], axis, &Index::axis) > 0) ++axis;
      leg->first_index[leg->start_side] = add_indices(stage, axis);
      leg->first_index[1 - leg->start_side] = add_indices(end, axis == 1 ? 0 : 1);
      leg->first_place = std::exchange(places, places + lane_count(*leg));
      legs_.push_back(*leg);
      reached.push_back(end);
    }
  }
}

LaneProblem::Index LaneProblem::add_indices(std::size_t stage, std::size_t axis) {
  shape_.resize(std::max(shape_.size(), axis + 1));
  const Index first{axis, std::exchange(shape_[axis], shape_[axis] + stages_[stage])};
  first_indices_[stage].push_back(first);
  return first;
}

// On each axis, the index without limits comes last.
Cell LaneProblem::cell_of(const Leg& leg, std::size_t lane) const {
  const std::size_t columns = stages_[leg.stages[1]];
  Cell cell = shape_;
  cell[leg.first_index[0].axis] = leg.first_index[0].index + lane / columns;
  cell[leg.first_index[1].axis] = leg.first_index[1].index + lane % columns;
  return cell;
}

std::pair<const LaneProblem::Leg*, std::size_t> LaneProblem::lane_at(std::size_t place) const {
  const Leg& leg = *(std::ranges::upper_bound(legs_, place, {}, &Leg::first_place) - 1);
  const std::size_t lane = place - leg.first_place;
  return {lane < lane_count(leg) ? &leg : nullptr, lane};
}

Cell LaneProblem::idle_cell(std::size_t stage, std::size_t place) const {
  Cell cell = shape_;
  for (const auto& [axis, first] : first_indices_[stage]) cell[axis] = first + place;
  return cell;
}

/// A term on one axis is added to the lanes of the first leg that meets that axis.
CostTable LaneProblem::costs_of(const Leg& leg) const {
  const std::vector<CostTerm>& terms = given_.parts().terms;
  CostTable costs = leg.term ? terms[*leg.term].costs : filled(lane_count(leg), 0);
  const std::size_t columns = stages_[leg.stages[1]];
  for (std::size_t side = 0; side < 2; ++side) {
    if (side == leg.start_side && &leg != legs_.data()) continue;
    for (const CostTerm& term : terms) {
      if (term.axes.size() != 1 || term.axes[0] != leg.stages[side]) continue;
      CostTableBuilder sums;
      for (std::size_t lane = 0; lane < costs.size(); ++lane) {
        const Cost own = costs.at(lane);
        const Cost added = term.costs.at(side == 0 ? lane / columns : lane % columns);
        sums.add(own && added ? Cost(*own + *added) : std::nullopt);
      }
      costs = std::move(sums).finish();
    }
  }
  return costs;
}

ProblemParts LaneProblem::restated_parts() const {
  const std::size_t axes = shape_.size();
  ProblemParts parts{.sense = given_.sense()};
  for (const std::size_t size : shape_) {
    parts.marginals.emplace_back(size + (axes > 2 ? 1 : 0));
    parts.maxima.emplace_back(parts.marginals.back().size());
  }
  std::vector<std::uint32_t> indices;
  indices.reserve(axes * (legs_.back().first_place + lane_count(legs_.back()) + index_count(stages_)));
  std::vector<CostTable> costs;
  for (const Leg& leg : legs_) {
    std::vector<std::uint32_t> cell(shape_.begin(), shape_.end());
    const auto [rows, columns] = leg.first_index;
    for (std::size_t row = 0; row < stages_[leg.stages[0]]; ++row) {
      cell[rows.axis] = static_cast<std::uint32_t>(rows.index + row);
      for (std::size_t column = 0; column < stages_[leg.stages[1]]; ++column) {
        cell[columns.axis] = static_cast<std::uint32_t>(columns.index + column);
        for (const std::uint32_t index : cell) indices.push_back(index);
      }
    }
    costs.push_back(costs_of(leg));
  }
  std::vector<Limit> idle_capacities;
  for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
    const bool is_inner = first_indices_[stage].size() > 1;
    for (std::size_t place = 0; place < stages_[stage]; ++place) {
      const Rational& least = minima_[stage][place];
      const Rational& most = maxima_[stage][place];
      for (const auto& [axis, first] : first_indices_[stage]) {
        parts.marginals[axis][first + place] = is_inner ? most : least;
        parts.maxima[axis][first + place] = most;
      }
      if (!is_inner) continue;
      for (const std::size_t index : idle_cell(stage, place)) indices.push_back(static_cast<std::uint32_t>(index));
      idle_capacities.push_back(least == 0 && !has_legs(given_) ? Limit() : Limit(most - least));
    }
  }
  parts.cells = CellList(axes, std::move(indices));
  parts.costs = concatenated(costs, idle_capacities.size());
  add_limits(parts, idle_capacities);
  return parts;
}

void LaneProblem::add_limits(ProblemParts& parts, const std::vector<Limit>& idle_capacities) const {
  const auto of_all_lanes = [&](std::optional<CostTable> LegLimits::*member, double missing) {
    std::vector<CostTable> tables;
    for (const Leg& leg : legs_) {
      const LegLimits* limits = leg.term ? limits_of_term(given_, *leg.term) : nullptr;
      tables.push_back(limits != nullptr && limits->*member ? (limits->*member).value()
                                                            : filled(lane_count(leg), missing));
    }
    return tables;
  };
  const std::vector<LegLimits>& limited = given_.parts().legs;
  if (!limited.empty() || std::ranges::any_of(idle_capacities, holds_value)) {
    std::vector<CostTable> tables = of_all_lanes(&LegLimits::capacities, std::numeric_limits<double>::infinity());
    tables.emplace_back(idle_capacities);
    parts.capacities = concatenated(tables, 0);
  }
  if (std::ranges::none_of(limited, holds_value, &LegLimits::floors)) return;
  parts.floors = concatenated(of_all_lanes(&LegLimits::floors, 0), idle_capacities.size());
}

LaneProblem::Flows LaneProblem::flows_in(Plan restated_plan) const {
  Flows flows(legs_.size());
  const CellList& cells = restated().parts().cells.value();
  std::vector<std::vector<std::pair<std::size_t, Rational*>>> found(legs_.size());
  for (PlanEntry& entry : restated_plan) {
    const auto [leg, lane] = lane_at(cells.find(entry.cell).value());
    if (leg != nullptr) found[static_cast<std::size_t>(leg - legs_.data())].emplace_back(lane, &entry.amount);
  }
  for (std::size_t k = 0; k < found.size(); ++k) {
    flows[k].resize(found[k].size());  // A vector that grows would copy its fractions.
    for (std::size_t j = 0; j < found[k].size(); ++j) {
      flows[k][j].first = found[k][j].first;
      flows[k][j].second.swap(*found[k][j].second);
    }
  }
  return flows;
}

// A cell takes the first lane that has flow left on the first leg, and then on each further leg the first such lane
// from the place that it has reached. It holds the least of their flows, which empties one of them.
Plan LaneProblem::joined(Flows flows) const {
  using Lane = std::pair<std::size_t, Rational*>;       // the place at its end, and the flow that is left
  std::vector<std::vector<std::vector<Lane>>> leaving;  // by leg and place, with the first lane last
  std::size_t count = 0;
  for (std::size_t k = 0; k < legs_.size(); ++k) {
    const Leg& leg = legs_[k];
    auto& own = leaving.emplace_back(stages_[leg.stages[leg.start_side]]);
    for (auto flow = flows[k].rbegin(); flow != flows[k].rend(); ++flow) {
      const std::array ends{flow->first / stages_[leg.stages[1]], flow->first % stages_[leg.stages[1]]};
      if (sgn(flow->second) > 0) own[ends[leg.start_side]].emplace_back(ends[1 - leg.start_side], &flow->second);
    }
    count += flows[k].size();
  }
  Plan plan;
  plan.reserve(count);
  Cell cell(stages_.size());
  std::vector<std::vector<Lane>*> taken(legs_.size());
  for (std::size_t first = 0; first < leaving[0].size(); ++first) {
    cell[legs_[0].stages[legs_[0].start_side]] = first;
    while (!leaving[0][first].empty()) {
      const Rational* least = leaving[0][first].back().second;
      for (std::size_t k = 0; k < legs_.size(); ++k) {
        const Leg& leg = legs_[k];
        taken[k] = &leaving[k][cell[leg.stages[leg.start_side]]];
        if (taken[k]->empty()) throw InternalError("the flows of the legs do not balance");
        const auto [end, flow] = taken[k]->back();
        cell[leg.stages[1 - leg.start_side]] = end;
        if (*flow < *least) least = flow;
      }
      PlanEntry& entry = plan.emplace_back();
      entry.cell.assign(cell.begin(), cell.end() - (has_hub() ? 1 : 0));
      entry.amount = *least;
      for (std::vector<Lane>* lanes : taken) {
        Rational& flow = *lanes->back().second;
        flow == entry.amount ? lanes->pop_back() : void(flow -= entry.amount);
      }
    }
  }
  return plan;
}

Plan LaneProblem::split(const Plan& plan) const {
  std::map<Cell, Rational> amounts;
  for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
    for (std::size_t place = 0; first_indices_[stage].size() > 1 && place < stages_[stage]; ++place) {
      amounts[idle_cell(stage, place)] = maxima_[stage][place];
    }
  }
  for (auto [cell, amount] : plan) {
    cell.resize(stages_.size());
    for (const Leg& leg : legs_) {
      amounts[cell_of(leg, cell[leg.stages[0]] * stages_[leg.stages[1]] + cell[leg.stages[1]])] += amount;
    }
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
      if (first_indices_[stage].size() > 1) amounts[idle_cell(stage, cell[stage])] -= amount;
    }
  }
  Plan result;
  for (auto& [cell, amount] : amounts) {
    if (amount > 0) result.push_back({cell, std::move(amount)});
  }
  return result;
}

}  // namespace axial
