#include "check/legs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::checker {
namespace {

/// The cells whose floor is above 0, each with its floor.
std::map<Cell, Fraction> floors_by_cell(const Problem& problem) {
  std::map<Cell, Fraction> floors;
  const auto& table = problem.parts().floors;
  for (std::size_t place = 0; table && place < table->size(); ++place) {
    const std::optional<Fraction> floor = entry_of(*table, place);
    if (floor && floor->numerator > 0) floors[cell_at_place(problem, place)] = *floor;
  }
  return floors;
}

Failure flows_within_limits(const Cells& cells, const Scaled& amounts, const Problem& problem, const LegLimits& leg) {
  std::vector<Int> sums(1);  // The first is that of every lane which no cell uses.
  std::vector<std::uint32_t> sum_of_lane(problem.parts().terms[leg.term].costs.size());
  for (std::size_t k = 0; k < cells.size(); ++k) {
    std::uint32_t& own = sum_of_lane[lane_of(problem, leg.term, cells[k])];
    if (own == 0) {
      own = static_cast<std::uint32_t>(sums.size());
      sums.emplace_back();
    }
    sums[own] += amounts.numerators[0][k];
  }
  for (std::size_t lane = 0; lane < sum_of_lane.size(); ++lane) {
    if (!leg.floors && sum_of_lane[lane] == 0) continue;  // No capacity is below 0.
    const Fraction flow{sums[sum_of_lane[lane]], amounts.denominator};
    const std::optional<Fraction> least = leg.floors ? entry_of(*leg.floors, lane) : std::nullopt;
    const std::optional<Fraction> most = leg.capacities ? entry_of(*leg.capacities, lane) : std::nullopt;
    const bool is_below = least && flow < *least;
    if (!is_below && !(most && *most < flow)) continue;
    return fmt::format("the flow on the entry {} of term {} is {}, which is {}",
                       cell_text(entry_of_lane(problem, leg.term, lane)), leg.term, text_of(flow),
                       is_below ? "below " + text_of(least.value()) : "above " + text_of(most.value()));
  }
  return std::nullopt;
}

/// Lowers a limit by an amount. Returns false if it falls below 0.
bool lower_by(const Int& amount, Rational& limit, const Fraction& rounded_limit) {
  const Fraction rest = rounded_limit - Fraction{amount};
  limit = rest.numerator < 0 ? 0 : stored(rest);
  return rest.numerator >= 0;
}

}  // namespace

Failure keeps_floors(const Cells& cells, const Scaled& amounts, const Problem& problem) {
  std::map<Cell, Int> held;
  for (std::size_t k = 0; k < cells.size(); ++k) held[cells[k]] = amounts.numerators[0][k];
  for (const auto& [cell, floor] : floors_by_cell(problem)) {
    const Fraction amount{held[cell], amounts.denominator};
    if (amount < floor) {
      return fmt::format("cell {} holds {}, but must hold {}", cell_text(cell), text_of(amount), text_of(floor));
    }
  }
  return std::nullopt;
}

Failure within_leg_limits(const Cells& cells, const Scaled& amounts, const Problem& problem) {
  for (const LegLimits& leg : problem.parts().legs) {
    if (Failure failure = flows_within_limits(cells, amounts, problem, leg)) return failure;
  }
  return std::nullopt;
}

Failure fit_legs(const LegPotentials& potentials, const Problem& problem) {
  for (const auto& [term, entry, potential] : potentials) {
    if (limits_of_term(problem, term) == nullptr) return fmt::format("term {} has no limits", term);
    const std::vector<std::size_t>& axes = problem.parts().terms[term].axes;
    if (entry.size() != 2 || entry[0] >= problem.shape()[axes[0]] || entry[1] >= problem.shape()[axes[1]]) {
      return fmt::format("term {} has no entry {}", term, cell_text(entry));
    }
  }
  return std::nullopt;
}

Fraction least_flow(const Problem& problem, const LegLimits& leg, std::size_t lane) {
  const Fraction floor = (leg.floors ? entry_of(*leg.floors, lane) : std::nullopt).value_or(Fraction());
  return problem.parts().integer ? Fraction{rounded_up(floor)} : floor;
}

std::optional<Fraction> most_flow(const Problem& problem, const LegLimits& leg, std::size_t lane) {
  std::optional<Fraction> capacity = leg.capacities ? entry_of(*leg.capacities, lane) : std::nullopt;
  if (capacity && problem.parts().integer) capacity = {rounded_down(*capacity)};
  return capacity;
}

Fraction gain_from_floors(const Inequality& inequality) {
  std::vector<std::vector<Fraction>> gains(1);
  for (const auto& [cell, floor] : floors_by_cell(inequality.problem)) {
    const Fraction slack = inequality.slack(cell).value();
    if (slack.numerator > 0) {
      gains[0].push_back({slack.numerator * floor.numerator, slack.denominator * floor.denominator});
    }
  }
  return sum_of_list(scaled(gains));
}

BeyondFloors beyond_floors(const Problem& problem) {
  std::vector<std::vector<Int>> sums;
  for (const std::size_t size : problem.shape()) sums.emplace_back(size);
  Int total;
  std::map<std::size_t, Int> by_place;
  std::vector<std::vector<Fraction>> costs(1);
  for (const auto& [cell, floor] : floors_by_cell(problem)) {
    const Int& amount = by_place[place_of(problem, cell).value()] = rounded_up(floor);
    for (std::size_t axis = 0; axis < cell.size(); ++axis) sums[axis][cell[axis]] += amount;
    total += amount;
    costs[0].emplace_back(cost_of(problem, cell).value()).numerator *= amount;
  }
  ProblemParts parts = problem.parts();
  parts.floors.reset();
  bool fits = !parts.total || lower_by(total, *parts.total, fraction_of(*parts.total));
  for (std::size_t axis = 0; axis < sums.size(); ++axis) {
    parts.maxima[axis].assign(sums[axis].size(), std::nullopt);
    for (std::size_t index = 0; index < sums[axis].size(); ++index) {
      lower_by(sums[axis][index], parts.marginals[axis][index], least_sum(problem, axis, index));
      if (const auto most = most_sum(problem, axis, index)) {
        fits &= lower_by(sums[axis][index], parts.maxima[axis][index].emplace(), *most);
      }
    }
  }
  if (parts.capacities) {
    CostTableBuilder capacities;
    for (std::size_t place = 0; place < parts.capacities->size(); ++place) {
      const std::optional<Fraction> capacity = entry_of(*parts.capacities, place);
      const auto floor = by_place.find(place);
      Limit rest;
      if (capacity) fits &= lower_by(floor == by_place.end() ? Int() : floor->second, rest.emplace(), *capacity);
      capacities.add(rest);
    }
    parts.capacities = std::move(capacities).finish();
  }
  return {fits ? std::optional(Problem::from_parts(std::move(parts))) : std::nullopt, sum_of_list(scaled(costs))};
}

}  // namespace axial::checker
