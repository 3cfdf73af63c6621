// The conditions for a problem in whole numbers. Each claim is that no whole plan costs less than a target: the
// objective, the bound of an unfinished search, or 1 with all costs taken as 0.
//
// The potentials give the bound of wider.cpp, with the limits rounded inward. A plan that uses a cell holds at least 1
// there, and so costs at least that bound plus the cell's slack. Hence a plan below the target uses only cells whose
// slack is below the gap between the two. The tree shows that these cells hold no such plan.
#include <fmt/format.h>

#include <set>

#include "check/legs.hpp"
#include "check/tree/tree.hpp"
#include "check/wider.hpp"
#include "model/base/shape.hpp"
#include "model/base/standard_floats.hpp"
#include "model/legs.hpp"

namespace axial::checker {
namespace {

void check_whole_plan(Verdict& verdict, const Plan& plan, const Rational& objective, const Problem& problem) {
  check_wider_plan(verdict, plan, objective, problem);
  Failure fraction;
  for (const auto& [cell, written] : plan) {
    const Fraction amount = fraction_of(written);
    if (fraction || is_integer(amount)) continue;
    fraction = fmt::format("cell {} holds {}", cell_text(cell), text_of(amount));
  }
  note(verdict, "plan is whole", fraction);
}

bool limit_holds_no_whole_number(const Problem& problem) {
  const Fraction total = fraction_of(problem.parts().total.value_or(0));
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    for (std::size_t index = 0; index < problem.shape()[axis]; ++index) {
      const auto most = most_sum(problem, axis, index);
      if (most && *most < least_sum(problem, axis, index)) return true;
    }
  }
  for (const LegLimits& leg : problem.parts().legs) {
    for (std::size_t lane = 0; leg.floors && lane < leg.floors->size(); ++lane) {
      const auto most = most_flow(problem, leg, lane);
      if (most && *most < least_flow(problem, leg, lane)) return true;
    }
  }
  return total.numerator % total.denominator != 0;
}

Failure pairs_fit(const std::vector<PairPotentials>& pairs, const Problem& problem) {
  if (!problem.parts().points || problem.parts().capacities) return "the problem must have points, and no capacities";
  const Shape& shape = problem.shape();
  std::set<std::pair<std::size_t, std::size_t>> seen;
  for (const auto& [earlier, later, potentials] : pairs) {
    if (earlier >= later || later >= shape.size() || !seen.emplace(earlier, later).second) {
      return fmt::format("[{}, {}] is not a new pair of the problem's axes in rising order", earlier, later);
    }
    if (potentials.size() != shape[later]) {
      return fmt::format("the pair [{}, {}] has {} potentials for {} indices", earlier, later, potentials.size(),
                         shape[later]);
    }
  }
  return std::nullopt;
}

/// Checks that weight * cost is at least `target` for every whole plan, from the claim's potentials times `sign`.
template <class Claim>
void check_target(Verdict& verdict, const Claim& claim, int sign, int weight, const Fraction& target,
                  const Problem& problem, Route route, Run& run) {
  const Steps& steps = TreeStorage::of(claim.tree);
  if (!note(verdict, "the steps form one tree", form_one_tree(steps))) return;
  if (limit_holds_no_whole_number(problem)) {
    note(verdict, "a range or the total holds no whole number", std::nullopt);
    return;
  }
  if (problem.parts().floors) {
    const auto [rest, cost] = beyond_floors(problem);
    if (!rest) note(verdict, "the floors exceed a max, a capacity or the total", std::nullopt);
    if (rest) {
      check_target(verdict, claim, sign, weight, target - Fraction{weight * cost.numerator, cost.denominator}, *rest,
                   route, run);
    }
    return;
  }
  Duals duals = Duals::of(claim);
  if (const std::vector<PairPotentials>* given = TreeStorage::pairs_of(claim.tree)) {
    if (!note(verdict, "pair potentials fit the shape", pairs_fit(*given, problem))) return;
    duals.of_pairs = *given;
    route = Route::partners;
  }
  auto bound = proved_bound(verdict, duals, sign, weight, problem, route, run);
  if (!bound) return;
  Fraction gap = target - bound->value;
  if (weight == 0 || has_whole_entries(problem)) {
    // A cost below the target is then at most the last whole number below it. Slacks and the bound are multiples of 1
    // over the potentials' denominator, so adding that turns "at most" into "below".
    gap = Fraction{rounded_up(target) - 1} - bound->value + Fraction{1, bound->inequality.potentials.denominator};
  }
  Failure failure;
  if (has_legs(problem)) {
    // The rules of a tree know no legs, so the bound must reach the target by itself.
    const bool is_short = weight == 0 ? bound->value.numerator <= 0 : bound->value < target;
    if (is_short) failure = "the bound is only " + text_of(bound->value);
    if (!steps.empty()) failure = "a problem with limits on legs can have no tree";
  } else if (gap.numerator > 0) {
    failure = steps.empty() ? "the bound is short by " + text_of(target - bound->value) + ", and there is no tree"
                            : tree_failure(problem, cells_within(gap, std::move(bound->inequality), route, run), weight,
                                           target, steps, run);
  }
  note(verdict, weight == 0 ? "there is no whole plan" : "no whole plan is better", failure);
}

template <class Claim>
void check_bound(Verdict& verdict, const Claim& claim, const Rational& bound, const Problem& problem, Route route,
                 Run& run) {
  const int sign = problem.sense() == Sense::maximize ? -1 : 1;
  Fraction target = fraction_of(bound);
  target.numerator *= sign;
  check_target(verdict, claim, sign, sign, target, problem, route, run);
}

}  // namespace

Verdict verify_whole(const Problem& problem, const Certificate& certificate, Run& run, Route route) {
  Verdict verdict;
  if (const auto* proof = std::get_if<Infeasible>(&certificate)) {
    check_target(verdict, *proof, 1, 0, {1}, problem, route, run);
    return verdict;
  }
  const auto& claim = std::get<Optimal>(certificate);
  check_whole_plan(verdict, claim.plan, claim.objective, problem);
  check_bound(verdict, claim, claim.objective, problem, route, run);
  if (claim.perturbed_plan) note(verdict, "there is no perturbed plan", "(19) is only for plain problems");
  return verdict;
}

Verdict verify_unfinished(const Problem& problem, const Unfinished& claim, Run& run, Route route) {
  const StandardFloats standard_floats;
  Verdict verdict;
  const bool is_integer = problem.parts().integer;
  if (!note(verdict, "the problem is in whole numbers", is_integer ? Failure() : "it is not \"integer\"")) {
    return verdict;
  }
  if (claim.objective || !claim.plan.empty()) {
    if (!claim.objective) note(verdict, "the plan has an objective", "it is missing");
    check_whole_plan(verdict, claim.plan, claim.objective.value_or(0), problem);
  }
  check_bound(verdict, claim, claim.bound, problem, route, run);
  return verdict;
}

}  // namespace axial::checker
