#include "check/related/parts_of_proofs.hpp"

#include <algorithm>

#include "check/wider.hpp"

namespace axial::checker {

bool accepts_plan(const Problem& problem, const Plan& plan, const Rational& objective) {
  Verdict verdict;
  check_wider_plan(verdict, plan, objective, problem);
  return verdict.accepted();
}

std::optional<Rational> bound_of(const Problem& problem, const Certificate& certificate, Run& run) {
  const bool has_costs = std::holds_alternative<Optimal>(certificate);
  const int sign = has_costs && problem.sense() == Sense::maximize ? -1 : 1;
  Verdict verdict;
  const auto bound = std::visit(
      [&](const auto& claim) {
        return proved_bound(verdict, Duals::of(claim), sign, has_costs ? sign : 0, problem, cheapest_route(problem),
                            run);
      },
      certificate);
  return bound ? std::optional(stored(bound->value)) : std::nullopt;
}

bool lists_near_cells(const Problem& problem, const Optimal& answer, const Limit& gap, const CellList& cells,
                      Run& run) {
  const Route route = cheapest_route(problem);
  const int sign = problem.sense() == Sense::maximize ? -1 : 1;
  // With neither costs nor potentials, every allowed cell has the slack 0.
  const int weight = gap ? sign : 0;
  Verdict verdict;
  auto bound = proved_bound(verdict, Duals::of(answer), weight, weight, problem, route, run);
  const auto is_covered = [&](const Cell& cell) {
    const std::optional<Fraction> capacity = capacity_of(problem, cell);
    return cells.find(cell) || (capacity && capacity->numerator == 0);
  };
  return bound && std::ranges::all_of(
                      cells_within(fraction_of(gap.value_or(1)), std::move(bound->inequality), route, run), is_covered);
}

}  // namespace axial::checker
