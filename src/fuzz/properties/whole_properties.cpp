#include "fuzz/properties/whole_properties.hpp"

#include "check/checker.hpp"
#include "fuzz/judges/forgery.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "lab/brute_force.hpp"
#include "lab/grid_search.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"

namespace axial::fuzz {
namespace {

/// The same rows, but one cell of the optimal plan is forbidden, or dearer.
Problem without_its_optimum(const Trial& trial, const Plan& plan, Random& random) {
  const std::vector<Cell> cells = allowed_cells(trial.problem);
  ProblemParts parts = as_list(trial.problem, cells).parts();
  std::vector<Cost> costs = entries_of(parts.costs.value());
  Cost& cost = costs[parts.cells.value().find(plan[random.below(plan.size())].cell).value()];
  cost = random.below(2) == 0
             ? Cost()
             : Cost(cost.value() + sign_of(trial.problem) * (1 + abs(cost.value()) * random.between(0, 1)));
  parts.costs = CostTable(costs);
  return Problem::from_parts(std::move(parts));
}

/// The answer's bound without its plan, so that nothing but the tree can be wrong.
Unfinished bound_in(const Optimal& answer) {
  return {answer.objective, std::nullopt, {}, answer.potentials, answer.total_potential, answer.tree};
}

/// Low thresholds, but not so low that a large tree is solved by exact nodes, which would run out of time.
integer::Tuning thresholds_for(Trial& trial) {
  constexpr std::uint64_t most_exact_nodes = 2000;
  integer::Tuning tuning = low_thresholds(trial.random);
  if (trial.reference.statistics.nodes > most_exact_nodes) {
    tuning.float_rows = integer::Tuning().float_rows;
    tuning.node_pivots_per_row = integer::Tuning().node_pivots_per_row;
  }
  return tuning;
}

/// The solver's certificate for a problem whose optimum is slightly worse than the trial's.
///
/// To close one cell can turn an easy problem into one that only an argument by remainders settles, and that no search
/// ends in time. A stopped search's tree serves as well, so the search gets little memory, and its bound then stands as
/// the claimed optimum.
Certificate certificate_of_worse_problem(Trial& trial, const Plan& optimal_plan) {
  constexpr std::size_t memory_limit = 16 << 20;
  integer::Tuning tuning = thresholds_for(trial);
  tuning.last_improvement = 0;
  const Problem worse = without_its_optimum(trial, optimal_plan, trial.random);
  try {
    return solved(worse, {.method = Method::guided, .memory_limit = memory_limit}, {}, tuning).certificate;
  } catch (const StoppedSearch& stop) {
    const Unfinished& best = *stop.best;
    return Optimal{best.bound, best.plan, best.potentials, std::nullopt, best.total_potential, best.tree};
  }
}

}  // namespace

integer::Tuning low_thresholds(Random& random) {
  const auto coin = [&] { return random.below(2) == 0; };
  return {.float_rows = random.below(4) == 0 ? 0U : 1000U,
          .node_pivots_per_row = random.below(4) == 0 ? 1U : 100U,
          .inverse_bytes = coin() ? 0U : 1U << 20,
          .cluster_rows = coin() ? 0U : 1000U,
          .least_turn = coin() ? 1 : 1e5,
          .nodes_per_row_for_worker = 0,
          .first_dive = coin() ? 0 : 1e9,
          .first_improvement = coin() ? 0 : 1e9,
          .searched_fractions = coin() ? 0U : 40U};
}

void exhaustive_search_agrees(Trial& trial) {
  const lab::GridSearch search = lab::search_grid(trial.problem, 1, 300'000);
  trial.traits.brute_forced = search.is_complete;
  if (search.is_complete) {
    require_optimum(optimum_of(trial.reference), search.best, "against a search of all plans, the solver");
  }
}

void whole_paths_agree(Trial& trial) {
  for (int count = 0; count < 2; ++count) {
    const guided::Tuning pricing{.cells_per_elimination_step = count == 0 ? 1e9 : 0};
    const integer::Tuning tuning = thresholds_for(trial);
    const Solution single = solved(trial.problem, {.method = Method::guided}, pricing, tuning);
    require_agreement(trial, single, "the search with low thresholds");
    Run run({.threads = 1});
    const auto route = count == 0 && !trial.problem.parts().points ? checker::Route::elimination : checker::Route::scan;
    require(checker::verify(trial.problem, single.certificate, run, route).accepted(), "the checker's routes differ");
    if (trial.random.below(4) > 0) continue;
    require(solved(trial.problem, {.method = Method::guided, .threads = 3}, pricing, tuning).certificate ==
                single.certificate,
            "the answer depends on the threads");
  }
  if (cell_count(trial.problem.shape()) > 27 || trial.problem.parts().capacities) return;
  require_agreement(trial, solved(trial.problem, {}), "the search after the automatic method");
}

void stops_hand_over_the_truth(Trial& trial) {
  integer::Tuning tuning = thresholds_for(trial);
  tuning.last_improvement = 1e6;
  try {
    const SolveOptions options{.method = Method::guided, .memory_limit = 1 + trial.random.below(20'000)};
    require_agreement(trial, solved(trial.problem, options, {}, tuning), "the search in little memory");
  } catch (const StoppedSearch& stop) {
    const Cost optimum = optimum_of(trial.reference);
    const int sign = sign_of(trial.problem);
    require(!optimum || sign * stop.best->bound <= sign * *optimum, "a stopped search's bound is past the optimum");
    const Cost& found = stop.best->objective;
    require(!found || (optimum && sign * *found >= sign * *optimum), "a stopped search's plan beats the optimum");
  }
}

// The most convincing false tree comes from the solver itself: its tree for a slightly worse problem is sound except
// for one cell.
void false_trees_are_rejected(Trial& trial) {
  constexpr int forgeries = 8;
  const auto* truth = std::get_if<Optimal>(&trial.reference.certificate);
  if (truth == nullptr || truth->plan.empty()) return;
  const int sign = sign_of(trial.problem);
  const Certificate other = certificate_of_worse_problem(trial, truth->plan);
  for (int count = 0; count < forgeries; ++count) {
    const Certificate claim =
        count == 0 ? other : forged(count % 2 == 0 ? other : Certificate(*truth), trial.problem, trial.random);
    const auto* answer = std::get_if<Optimal>(&claim);
    if (answer == nullptr) {
      require(!check(trial.problem, claim, 1).accepted(), "the checker accepts that there is no plan");
      continue;
    }
    Unfinished bound = bound_in(*answer);
    if (sign * bound.bound <= sign * truth->objective) {
      bound.bound = truth->objective + Rational(sign) / (mpz_class(1) << 1500);
    }
    require(!check_unfinished(trial.problem, bound, 1).accepted(), "the checker accepts a bound past the optimum");
    require(answer->objective == truth->objective || !check(trial.problem, claim, 1).accepted(),
            "the checker accepts a false optimum");
  }
}

}  // namespace axial::fuzz
