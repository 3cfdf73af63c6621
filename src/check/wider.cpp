// The conditions for a problem with ranges, a total or capacities. They rest on one bound.
//
// Write a cell's cost as t, plus the potentials u of its indices, plus its slack. A plan's cost is then t times its
// total, plus each u times its axial sum, plus each slack times its amount. Each of these products is least at one end
// of its range, so every plan costs at least
//
//   t * total + the sum of (u * min if u >= 0, else u * max) + the sum of capacity * min(0, slack).
//
// A plan that costs just this is optimal. If it is above 0 with all costs taken as 0, there is no plan.
// legs.hpp has what floors and the limits on legs add to this.
#include "check/wider.hpp"

#include <fmt/format.h>

#include "check/legs.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"

namespace axial::checker {
namespace {

Failure within_ranges(const Cells& cells, const Scaled& amounts, const Problem& problem) {
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    std::vector<Int> sums(problem.shape()[axis]);
    for (std::size_t k = 0; k < cells.size(); ++k) sums[cells[k][axis]] += amounts.numerators[0][k];
    for (std::size_t index = 0; index < sums.size(); ++index) {
      const Fraction sum{sums[index], amounts.denominator};
      const Fraction least = fraction_of(problem.marginals()[axis][index]);
      const Rational* most = max_of(problem, axis, index);
      if (!(sum < least) && (most == nullptr || !(fraction_of(*most) < sum))) continue;
      return fmt::format("the sum at index {} of axis {} is {}, which is {}", index, axis, text_of(sum),
                         sum < least ? "below " + text_of(least) : "above " + text_of(fraction_of(*most)));
    }
  }
  return std::nullopt;
}

Failure meets_total(const Scaled& amounts, const Limit& total) {
  return total ? differs("its total", sum_of_list(amounts), fraction_of(*total)) : std::nullopt;
}

Failure within_capacities(const Cells& cells, const Scaled& amounts, const Problem& problem) {
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const Fraction amount{amounts.numerators[0][k], amounts.denominator};
    const auto capacity = capacity_of(problem, cells[k]);
    if (!capacity || !(*capacity < amount)) continue;
    return fmt::format("cell {} holds {}, but may hold {}", cell_text(cells[k]), text_of(amount), text_of(*capacity));
  }
  return std::nullopt;
}

}  // namespace

void check_wider_plan(Verdict& verdict, const Plan& plan, const Rational& objective, const Problem& problem) {
  const auto [cells, amounts] = split(plan);
  std::vector<std::vector<Fraction>> costs(1);
  if (!note(verdict, "plan lists distinct, allowed cells", distinct_allowed_cells(cells, problem, costs[0], nullptr))) {
    return;
  }
  note(verdict, "plan is positive", positive(cells, amounts));
  note(verdict, "plan's axial sums are within their ranges", within_ranges(cells, amounts, problem));
  note(verdict, "plan meets any total", meets_total(amounts, problem.parts().total));
  note(verdict, "plan is within any capacities", within_capacities(cells, amounts, problem));
  if (problem.parts().floors) note(verdict, "plan keeps the floors", keeps_floors(cells, amounts, problem));
  if (has_legs(problem)) {
    note(verdict, "plan's flows are within the limits of the legs", within_leg_limits(cells, amounts, problem));
  }
  note(verdict, "plan costs the objective (1)",
       differs("its cost", inner_product(scaled(costs), amounts, 0, 1), fraction_of(objective)));
}

std::optional<ProvedBound> proved_bound(Verdict& verdict, const Duals& duals, int sign, int weight,
                                        const Problem& problem, Route route, Run& run) {
  const auto& [potentials, total_potential, of_lanes, pairs] = duals;
  if (!note(verdict, "potentials fit the shape", fits_problem(potentials, total_potential, problem))) {
    return std::nullopt;
  }
  if (!of_lanes.empty() && !note(verdict, "leg potentials fit the legs", fit_legs(of_lanes, problem))) {
    return std::nullopt;
  }
  // The total is treated as one more axis, with a single index whose min equals its max. The lanes are one
  // more after that.
  const std::size_t axes = problem.shape().size();
  std::vector<std::vector<Fraction>> signed_potentials(axes + 2);
  std::vector<std::vector<Fraction>> ends(axes + 2);
  signed_potentials[axes].push_back(fraction_of(total_potential.value_or(0)));
  signed_potentials[axes][0].numerator *= sign;
  ends[axes].push_back(fraction_of(problem.parts().total.value_or(0)));
  Failure missing;
  for (std::size_t axis = 0; axis < axes && !missing; ++axis) {
    for (std::size_t index = 0; index < problem.shape()[axis] && !missing; ++index) {
      Fraction& potential = signed_potentials[axis].emplace_back(fraction_of(potentials[axis][index]));
      potential.numerator *= sign;
      auto end = potential.numerator >= 0 ? least_sum(problem, axis, index) : most_sum(problem, axis, index);
      if (!end) missing = fmt::format("index {} of axis {} has no max, but its potential needs one", index, axis);
      if (end) ends[axis].push_back(std::move(*end));
    }
  }
  for (const auto& [term, entry, given] : of_lanes) {
    const LegLimits& leg = *limits_of_term(problem, term);
    const std::size_t lane = lane_of_entry(problem, term, entry);
    Fraction& potential = signed_potentials[axes + 1].emplace_back(fraction_of(given));
    potential.numerator *= sign;
    auto end = potential.numerator >= 0 ? least_flow(problem, leg, lane) : most_flow(problem, leg, lane);
    if (!end) {
      missing =
          fmt::format("the entry {} of term {} has no capacity, but its potential needs one", cell_text(entry), term);
    }
    if (end) ends[axes + 1].push_back(std::move(*end));
  }
  if (!note(verdict, "potentials use no missing limit", missing)) return std::nullopt;

  Inequality inequality{.problem = problem, .weight = weight, .potentials = scaled(signed_potentials), .pairs = pairs};
  const Fraction worth = inner_product(inequality.potentials, scaled(ends), 0, axes + 2);
  auto& numerators = inequality.potentials.numerators;
  for (Int& numerator : numerators[0]) numerator += numerators[axes][0];  // each cell has one index on axis 0
  for (std::size_t k = 0; k < of_lanes.size(); ++k) {
    const auto& [term, entry, given] = of_lanes[k];
    inequality.rebates.push_back({term, lane_of_entry(problem, term, entry), std::move(numerators[axes + 1][k])});
  }
  numerators.resize(axes);
  const AllCells cells = on_every_cell(inequality, route, run);
  if (!note(verdict, "no cell without a capacity has a negative slack", cells.failure)) return std::nullopt;
  const Fraction gain = gain_from_floors(inequality);
  return ProvedBound{worth + cells.loss + gain, std::move(inequality)};
}

Verdict verify_wider(const Problem& problem, const Certificate& certificate, Run& run, Route route) {
  Verdict verdict;
  if (const auto* proof = std::get_if<Infeasible>(&certificate)) {
    if (const auto bound = proved_bound(verdict, Duals::of(*proof), 1, 0, problem, route, run)) {
      note(verdict, "the bound with no costs is above 0",
           bound->value.numerator > 0 ? Failure() : "it is " + text_of(bound->value));
    }
    return verdict;
  }
  const auto& claim = std::get<Optimal>(certificate);
  const int sign = problem.sense() == Sense::maximize ? -1 : 1;
  check_wider_plan(verdict, claim.plan, claim.objective, problem);
  if (auto bound = proved_bound(verdict, Duals::of(claim), sign, sign, problem, route, run)) {
    bound->value.numerator *= sign;
    note(verdict, "the bound is the objective", differs("it", bound->value, fraction_of(claim.objective)));
  }
  if (claim.perturbed_plan) note(verdict, "there is no perturbed plan", "(19) is only for plain problems");
  return verdict;
}

}  // namespace axial::checker
