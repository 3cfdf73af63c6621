#include "reduce/lanes.hpp"

#include <algorithm>

#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "model/storage/rounding.hpp"
#include "model/storage/tables.hpp"
#include "reduce/balance.hpp"
#include "reduce/lane_problem.hpp"

namespace axial {
namespace {

using Leg = LaneProblem::Leg;

bool is_a_chain(const Problem& problem) {
  const std::vector<CostTerm>& terms = problem.parts().terms;
  const std::size_t axes = problem.shape().size();
  if (axes < 3 || terms.size() + 1 != axes || !terms_form_a_forest(terms, axes)) return false;
  std::vector<std::size_t> links(axes);
  std::uint64_t cells = 0;
  for (const CostTerm& term : terms) {
    if (term.axes.size() != 2) return false;
    for (const std::size_t axis : term.axes) ++links[axis];
    cells += term.costs.size() + problem.shape()[term.axes[0]] + problem.shape()[term.axes[1]];
  }
  return std::ranges::max(links) <= 2 && cells <= limits::listed_cells &&
         2 * index_count(problem.shape()) < limits::indices;
}

/// A place's potential is the sum of those of its indices. A cell of the given problem is one lane of each leg, so the
/// dual constraints of those lanes add up to its own. The hub's potential comes last.
Potentials potentials_of_places(const LaneProblem& lanes, const Potentials& restated) {
  Potentials potentials;
  for (std::size_t stage = 0; stage < lanes.stages().size(); ++stage) {
    std::vector<Rational>& own = potentials.emplace_back(lanes.stages()[stage]);
    for (const auto& [axis, first] : lanes.indices_of(stage)) {
      for (std::size_t place = 0; place < own.size(); ++place) own[place] += restated[axis][first + place];
    }
  }
  return potentials;
}

/// Adds the potentials of a leg's lanes. A lane takes its slack as its potential if that slack counts in the bound: if
/// it is negative, or if the lane has a floor. `weight` multiplies the costs.
///
/// `used` has the lanes that an optimal plan uses. Only those, and the lanes with the capacity 0, can have such a
/// slack. For a proof of infeasibility `used` is null, and every lane is tried.
void add_leg_potentials(LegPotentials& found, const LaneProblem& lanes, const Leg& leg, const Potentials& restated,
                        int weight, const std::vector<std::pair<std::size_t, Rational>>* used) {
  const LegLimits* limits = leg.term ? limits_of_term(lanes.given(), *leg.term) : nullptr;
  if (limits == nullptr) return;
  std::vector<std::size_t> candidates = used == nullptr      ? all_axes(lanes.lane_count(leg))
                                        : limits->capacities ? zero_entries(*limits->capacities)
                                                             : std::vector<std::size_t>();
  for (std::size_t k = 0; used != nullptr && k < used->size(); ++k) candidates.push_back((*used)[k].first);
  std::ranges::sort(candidates);
  const CostStorage& costs = CostStorage::of(lanes.restated().parts().costs.value());
  const auto [rows, columns] = leg.first_index;
  const std::size_t width = lanes.stages()[leg.stages[1]];
  found.reserve(found.size() + (used != nullptr ? candidates.size() : 0));
  Rational slack;
  for (const std::size_t lane : candidates) {
    if (!costs.get(leg.first_place + lane, slack)) continue;
    if (weight != 1) slack *= weight;
    slack -= restated[rows.axis][rows.index + lane / width];
    slack -= restated[columns.axis][columns.index + lane % width];
    if (sgn(slack) < 0 || (sgn(slack) > 0 && lane_floor(*limits, lane) > 0)) {
      found.push_back({limits->term, {lane / width, lane % width}, slack});
    }
  }
}

Certificate restored(const LaneProblem& lanes, const Balance& balance, Certificate certificate) {
  const Problem& problem = lanes.given();
  auto* answer = std::get_if<Optimal>(&certificate);
  LaneProblem::Flows flows = answer != nullptr ? lanes.flows_in(std::move(answer->plan)) : LaneProblem::Flows();
  const Potentials& restated =
      std::visit([](const auto& claim) -> const Potentials& { return claim.potentials; }, certificate);
  LegPotentials of_lanes;
  for (std::size_t k = 0; k < lanes.legs().size(); ++k) {
    add_leg_potentials(of_lanes, lanes, lanes.legs()[k], restated, answer != nullptr ? sign_of(problem) : 0,
                       answer != nullptr ? &flows[k] : nullptr);
  }
  Potentials potentials = potentials_of_places(lanes, restated);
  const Rational of_hub = lanes.has_hub() ? potentials.back()[0] : 0;
  potentials.resize(problem.shape().size());
  const Rational of_total = problem.parts().total ? of_hub : 0;
  if (answer != nullptr) {
    return Optimal{.plan = lanes.joined(std::move(flows)),
                   .potentials = std::move(potentials),
                   .total_potential = of_total,
                   .leg_potentials = std::move(of_lanes)};
  }
  Infeasible proof{
      .potentials = std::move(potentials), .total_potential = of_total, .leg_potentials = std::move(of_lanes)};
  balance.drop_cut_limits(proof, std::min<Rational>(of_hub - of_total, 0));
  return proof;
}

/// By lane, what the hint's plan moves on a leg.
std::map<std::size_t, double> hinted_flows(const LaneProblem& lanes, const Leg& leg, const Hint& hint) {
  std::map<std::size_t, double> flows;
  for (std::size_t k = 0; k < hint.cells.size(); ++k) {
    const auto place = [&](std::size_t stage) { return stage < hint.cells[k].size() ? hint.cells[k][stage] : 0; };
    flows[place(leg.stages[0]) * lanes.stages()[leg.stages[1]] + place(leg.stages[1])] += hint.amounts[k];
  }
  return flows;
}

/// For each place at the end of a leg, the highest potential that leaves no lane a negative slack, if the places at
/// its start have these potentials. Lanes that the hint fills do not count.
std::vector<double> highest_potentials(const LaneProblem& lanes, const Leg& leg, const std::vector<double>& at_start,
                                       const std::map<std::size_t, double>& flows) {
  const ProblemParts& parts = lanes.restated().parts();
  const std::size_t width = lanes.stages()[leg.stages[1]];
  std::vector<double> highest(lanes.stages()[leg.stages[1 - leg.start_side]], infinity);
  auto flow = flows.begin();
  for (std::size_t lane = 0; lane < lanes.lane_count(leg); ++lane) {
    const double amount = flow != flows.end() && flow->first == lane ? (flow++)->second : 0;
    const double cost = approximate_entry(CostStorage::of(parts.costs.value()), leg.first_place + lane);
    const bool is_full =
        parts.capacities && amount >= approximate_entry(CostStorage::of(*parts.capacities), leg.first_place + lane);
    if (cost == infinity || is_full) continue;
    const std::array places{lane / width, lane % width};
    double& own = highest[places[1 - leg.start_side]];
    own = std::min(own, sign_of(lanes.given()) * cost - at_start[places[leg.start_side]]);
  }
  return highest;
}

// Leg by leg, the end of the leg gets the highest potentials that its start allows. The next leg from that stage gets
// the rest of the hint's potentials.
Hint translated(const LaneProblem& lanes, const Hint& hint) {
  const std::vector<std::size_t> given_offsets = axis_offsets(lanes.stages());
  const std::vector<std::size_t> offsets = axis_offsets(lanes.restated().shape());
  std::vector<double> rests = hint.potentials;
  rests.resize(given_offsets.back());
  Hint result{std::vector<double>(offsets.back())};
  std::map<Cell, double> amounts;
  for (const Leg& leg : lanes.legs()) {
    const std::size_t start = leg.stages[leg.start_side];
    const std::size_t end = leg.stages[1 - leg.start_side];
    const auto potentials_at = [&](std::size_t side) {
      return &result.potentials[offsets[leg.first_index[side].axis] + leg.first_index[side].index];
    };
    std::vector<double> at_start(lanes.stages()[start]);
    std::swap_ranges(at_start.begin(), at_start.end(), &rests[given_offsets[start]]);
    std::ranges::copy(at_start, potentials_at(leg.start_side));
    const std::map<std::size_t, double> flows = hinted_flows(lanes, leg, hint);
    const std::vector<double> highest = highest_potentials(lanes, leg, at_start, flows);
    const bool is_inner = lanes.indices_of(end).size() > 1;
    for (std::size_t place = 0; place < highest.size(); ++place) {
      double& rest = rests[given_offsets[end] + place];
      rest -= potentials_at(1 - leg.start_side)[place] = is_inner && highest[place] < infinity ? highest[place] : rest;
      if (is_inner) amounts[lanes.idle_cell(end, place)] = approximate(lanes.max_at(end, place));
    }
    const std::size_t width = lanes.stages()[leg.stages[1]];
    for (const auto& [lane, amount] : flows) {
      amounts[lanes.cell_of(leg, lane)] = amount;
      if (is_inner) amounts[lanes.idle_cell(end, leg.start_side == 0 ? lane % width : lane / width)] -= amount;
    }
  }
  for (const auto& [cell, amount] : amounts) {
    if (!(amount > 0)) continue;
    result.cells.push_back(cell);
    result.amounts.push_back(amount);
  }
  return result;
}

/// A term on one axis may forbid a place that a lane with a floor meets. No allowed cell then uses that lane, so its
/// potential may be 1.
std::optional<Infeasible> floor_at_forbidden_place(const Problem& problem) {
  const std::vector<CostTerm>& terms = problem.parts().terms;
  for (const LegLimits& leg : problem.parts().legs) {
    for (const std::size_t lane : leg.floors ? positive_entries(*leg.floors) : std::vector<std::size_t>()) {
      const Cell entry = entry_of_lane(problem, leg.term, lane);
      const auto forbids_an_end = [&](const CostTerm& term) {
        const auto forbids = [&](std::size_t side) {
          return term.axes[0] == terms[leg.term].axes[side] && !term.costs.at(entry[side]);
        };
        return term.axes.size() == 1 && (forbids(0) || forbids(1));
      };
      if (std::ranges::none_of(terms, forbids_an_end)) continue;
      return Infeasible{zero_potentials(problem.shape()), 0, {}, {{leg.term, entry, 1}}};
    }
  }
  return std::nullopt;
}

Answer solve_restated(const Problem& problem, const Hint* hint, const Solver& solve) {
  const Balance balance(problem);  // gives every index a finite max
  const LaneProblem lanes(problem, balance.marginals(), balance.far_max());
  const auto own_hint = hint != nullptr ? std::optional(translated(lanes, *hint)) : std::nullopt;
  return {restored(lanes, balance, solve(lanes.restated(), own_hint ? &*own_hint : nullptr).certificate)};
}

}  // namespace

std::optional<Answer> solve_as_chain(const Problem& problem, const Hint* hint, const Solver& solve) {
  if (has_legs(problem) || !has_ranges(problem) || !is_a_chain(problem)) return std::nullopt;
  return solve_restated(problem, hint, solve);
}

std::optional<Answer> solve_by_lanes(const Problem& problem, const Hint* hint, const Solver& solve) {
  if (!has_legs(problem)) return std::nullopt;
  if (std::optional<Infeasible> proof = floor_at_forbidden_place(problem)) return Answer{std::move(*proof)};
  return solve_restated(problem, hint, solve);
}

}  // namespace axial
