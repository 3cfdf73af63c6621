#include "model/legs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "axial/error.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/tables.hpp"

namespace axial {
namespace {

void require_fitting_limits(const CostTable& limits, const std::string& name, std::size_t entries) {
  if (limits.size() != entries) {
    throw InputError(fmt::format("there are {} costs, but {} {}", entries, limits.size(), name));
  }
  if (const auto entry = first_negative(limits)) {
    throw InputError(fmt::format("{}[{}] is negative: {}", name, *entry, limits.at(*entry).value().get_str()));
  }
}

/// name_of(position) names the cell or the lane, and is_allowed(position) says whether it has a cost.
template <class NameOf, class IsAllowed>
void require_reachable_floors(const CostTable& floors, const std::optional<CostTable>& capacities, NameOf name_of,
                              IsAllowed is_allowed) {
  for (const std::size_t position : positive_entries(floors)) {
    const Rational floor = floors.at(position).value();
    if (!is_allowed(position)) {
      throw InputError(fmt::format("{} is forbidden, but has the floor {}", name_of(position), floor.get_str()));
    }
    if (const Limit capacity = capacities ? capacities->at(position) : std::nullopt; capacity && *capacity < floor) {
      throw InputError(fmt::format("{} has the floor {}, which is above its capacity {}", name_of(position),
                                   floor.get_str(), capacity->get_str()));
    }
  }
}

void require_fitting_floors(const ProblemParts& parts, const Shape& shape, std::optional<std::size_t> entries) {
  if (!entries) {
    throw InputError("only a table or a list of costs can have floors; a cost term on two axes may have its own");
  }
  require_fitting_limits(parts.floors.value(), "floors", *entries);
  const auto cell_of = [&](std::size_t place) { return parts.cells ? parts.cells->at(place) : cell_at(place, shape); };
  require_reachable_floors(
      parts.floors.value(), parts.capacities,
      [&](std::size_t place) { return "the cell " + cell_text(cell_of(place)); },
      [&](std::size_t place) {
        if (parts.costs) return parts.costs->at(place).has_value();
        return parts.terms[0].costs.at(position_in(parts.terms[0].axes, shape, cell_of(place))).has_value();
      });
}

void require_fitting_leg(const LegLimits& leg, const ProblemParts& parts, const Shape& shape) {
  if (leg.term >= parts.terms.size()) throw InputError(fmt::format("there is no cost term {} to limit", leg.term));
  const CostTerm& term = parts.terms[leg.term];
  const std::string name = fmt::format("cost_terms[{}]", leg.term);
  if (term.axes.size() != 2) {
    throw InputError(fmt::format("{} has {} axes, and only a term on two axes can have capacities or floors", name,
                                 term.axes.size()));
  }
  if (leg.capacities) require_fitting_limits(*leg.capacities, name + " capacities", term.costs.size());
  if (!leg.floors) return;
  require_fitting_limits(*leg.floors, name + " floors", term.costs.size());
  require_reachable_floors(
      *leg.floors, leg.capacities,
      [&](std::size_t lane) {
        return fmt::format("the entry {} of {}", cell_text(cell_at(lane, sizes_of(term.axes, shape))), name);
      },
      [&](std::size_t lane) { return term.costs.at(lane).has_value(); });
}

}  // namespace

bool terms_form_a_forest(const std::vector<CostTerm>& terms, std::size_t axes) {
  boost::disjoint_sets_with_storage<> linked(axes);
  for (const CostTerm& term : terms) {
    if (term.axes.size() == 1) continue;
    if (term.axes.size() > 2 || linked.find_set(term.axes[0]) == linked.find_set(term.axes[1])) return false;
    linked.union_set(term.axes[0], term.axes[1]);
  }
  return !terms.empty();
}

const LegLimits* limits_of_term(const Problem& problem, std::size_t term) {
  const std::vector<LegLimits>& legs = problem.parts().legs;
  const auto found = std::ranges::lower_bound(legs, term, {}, &LegLimits::term);
  return found != legs.end() && found->term == term ? &*found : nullptr;
}

std::size_t lane_of(const Problem& problem, std::size_t term, const Cell& cell) {
  return position_in(problem.parts().terms[term].axes, problem.shape(), cell);
}

Cell entry_of_lane(const Problem& problem, std::size_t term, std::size_t lane) {
  const std::size_t columns = problem.shape()[problem.parts().terms[term].axes[1]];
  return {lane / columns, lane % columns};
}

std::size_t lane_of_entry(const Problem& problem, std::size_t term, const Cell& entry) {
  return entry[0] * problem.shape()[problem.parts().terms[term].axes[1]] + entry[1];
}

std::map<std::size_t, Rational> lane_flows(const Problem& problem, std::size_t term, const Plan& plan) {
  std::map<std::size_t, Rational> flows;
  for (const auto& [cell, amount] : plan) flows[lane_of(problem, term, cell)] += amount;
  return flows;
}

Plan floors_of(const Problem& problem) {
  Plan floors;
  if (const auto& table = problem.parts().floors) {
    for (const std::size_t place : positive_entries(*table)) {
      floors.push_back({cell_at_place(problem, place), table->at(place).value()});
    }
  }
  return floors;
}

void settle_floors_and_legs(ProblemParts& parts, const Shape& shape, std::optional<std::size_t> cell_entries) {
  if (parts.floors) require_fitting_floors(parts, shape, cell_entries);
  if (parts.legs.empty()) return;
  if (parts.capacities || parts.floors) throw InputError("give limits for the cells or for a leg, not both");
  std::ranges::sort(parts.legs, {}, &LegLimits::term);
  if (const auto twice = std::ranges::adjacent_find(parts.legs, {}, &LegLimits::term); twice != parts.legs.end()) {
    throw InputError(fmt::format("cost_terms[{}] has its limits twice", twice->term));
  }
  for (const LegLimits& leg : parts.legs) require_fitting_leg(leg, parts, shape);
  if (!terms_form_a_forest(parts.terms, shape.size())) {
    throw InputError(
        "capacities and floors on legs need cost terms that have at most two axes each, and that link the axes without "
        "a "
        "cycle");
  }
}

}  // namespace axial
