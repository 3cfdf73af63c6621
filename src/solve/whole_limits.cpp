#include "solve/whole_limits.hpp"

#include "model/parts.hpp"
#include "model/plans.hpp"
#include "reduce/floors.hpp"
#include "reduce/lane_problem.hpp"

namespace axial {
namespace {

Problem in_whole_numbers(ProblemParts parts) {
  parts.integer = true;
  return Problem::from_parts(std::move(parts));
}

void negate(Potentials& potentials) {
  for (std::vector<Rational>& axis : potentials) {
    for (Rational& potential : axis) potential = -potential;
  }
}

}  // namespace

WholeOutcome solve_whole_above_floors(const Problem& relaxation, const WholeSolver& solve) {
  const AboveFloors above(relaxation);
  if (std::optional<Infeasible> proof = above.conflict()) return Solution{std::move(*proof), Method::guided};
  WholeOutcome outcome = solve(in_whole_numbers(above.remainder().parts()));
  if (auto* stopped = std::get_if<integer::StoppedAt>(&outcome)) {
    Unfinished& best = stopped->best;
    best.bound += above.cost();
    if (best.objective) {
      *best.objective += above.cost();
      best.plan = above.restored(std::move(best.plan));
    }
    return outcome;
  }
  Certificate& certificate = std::get<Solution>(outcome).certificate;
  auto* answer = std::get_if<Optimal>(&certificate);
  if (answer != nullptr) {
    answer->objective += above.cost();
    answer->plan = above.restored(std::move(answer->plan));
  }
  // Without a tree, the potentials are made to prove the claim in fractions too.
  const bool is_negated = answer != nullptr && relaxation.sense() == Sense::maximize;
  std::visit(
      [&](auto& claim) {
        if (claim.tree.steps() > 0) return;
        if (is_negated) negate(claim.potentials);
        above.restore(claim.potentials);
        if (is_negated) negate(claim.potentials);
      },
      certificate);
  return outcome;
}

WholeOutcome search_whole_lanes(const Problem& relaxation, Solution fractional, const WholeSolver& solve) {
  auto& answer = std::get<Optimal>(fractional.certificate);
  const LaneProblem lanes(relaxation);
  const WholeOutcome outcome = solve(in_whole_numbers(lanes.restated().parts()));
  integer::StoppedAt stopped{{.bound = answer.objective,
                              .potentials = answer.potentials,
                              .total_potential = answer.total_potential,
                              .leg_potentials = answer.leg_potentials},
                             {.message = "stopped without a proof: where three legs meet at a stage with ranges, and "
                                         "legs have limits, a certificate can prove only the bound in fractions",
                              .is_too_large = true}};
  const Plan* found = nullptr;
  if (const auto* early = std::get_if<integer::StoppedAt>(&outcome)) {
    stopped.stop = early->stop;
    if (early->best.objective) found = &early->best.plan;
  } else if (const auto* best = std::get_if<Optimal>(&std::get<Solution>(outcome).certificate)) {
    found = &best->plan;
  }
  if (found == nullptr) return stopped;
  Plan plan = lanes.joined(lanes.flows_in(*found));
  sort_by_cells(plan);
  stopped.best.objective = plan_cost(plan, relaxation);
  if (stopped.best.objective == answer.objective) {
    answer.plan = std::move(plan);
    return fractional;
  }
  stopped.best.plan = std::move(plan);
  return stopped;
}

}  // namespace axial
