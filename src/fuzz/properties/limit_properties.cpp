#include "fuzz/properties/limit_properties.hpp"

#include <algorithm>

#include "axial/analysis.hpp"
#include "axial/check.hpp"
#include "axial/error.hpp"
#include "fuzz/judges/forgery.hpp"
#include "fuzz/problems/further_limits.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "io/read/certificate_json.hpp"
#include "io/read/draft.hpp"
#include "io/write/certificate_writer.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/limits_as_axes.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/storage/rationals.hpp"
#include "solve/solve.hpp"

namespace axial::fuzz {
namespace {

constexpr std::size_t small_memory = 4 << 20;  // as for the trial's reference

Rational scale_of(const Trial& trial) {
  const auto* answer = std::get_if<Optimal>(&trial.reference.certificate);
  return answer != nullptr && !answer->plan.empty() ? total_of(answer->plan) : 4;
}

Cost judged_optimum(const Problem& problem) {
  try {
    return optimum_of(
        solved(LimitsAsAxes(problem).restated(), {.method = Method::guided, .memory_limit = small_memory}));
  } catch (const TreeTooLarge& stop) {
    throw TooHard(stop.what());
  }
}

/// By the definitions, in the judge's problem.
bool is_a_plan(const Problem& problem, const Plan& plan) {
  const LimitsAsAxes judge(problem);
  const Problem& restated = judge.restated();
  const Plan extended = judge.extended(plan);
  const Marginals sums = axial_sums(extended, restated.shape());
  bool is_within = problem.parts().total.value_or(total_of(plan)) == total_of(plan);
  for (std::size_t axis = 0; axis < sums.size(); ++axis) {
    for (std::size_t index = 0; index < sums[axis].size(); ++index) {
      const Rational* most = max_of(restated, axis, index);
      is_within &=
          restated.marginals()[axis][index] <= sums[axis][index] && (most == nullptr || sums[axis][index] <= *most);
    }
  }
  return is_within && std::ranges::all_of(plan, [&](const PlanEntry& entry) {
           return entry.amount <= problem.capacity(entry.cell).value_or(entry.amount);
         });
}

void require_no_false_claim_passes(const Problem& problem, const Certificate& truth, Random& random) {
  for (int count = 0; count < 6; ++count) {
    const bool forges_problem = count % 2 == 0;
    const Problem other = forges_problem ? with_forged_limit(problem, random) : problem;
    const Certificate claim = forges_problem ? truth : forged(truth, problem, random);
    if (!check(other, claim, 1).accepted()) continue;
    const auto* answer = std::get_if<Optimal>(&claim);
    require(answer == nullptr || is_a_plan(other, answer->plan), "the checker accepts a plan that breaks a limit");
    require_optimum(answer != nullptr ? Cost(answer->objective) : std::nullopt, judged_optimum(other),
                    "a forgery that the checker accepts");
  }
}

void require_files_survive(const Problem& problem, const Solution& solution) {
  const Problem copy = io::read_source(io::Source::of("copy.json", instance_text(problem)), {}, {});
  require(instance_text(LimitsAsAxes(copy).restated()) == instance_text(LimitsAsAxes(problem).restated()),
          "the limits change in their file");
  io::Output out;
  io::write_certificate(out, solution.certificate, &solution);
  require(io::read_certificate(io::Source::of("copy.json", out.text())) == solution.certificate,
          "the lanes' potentials change in their file");
}

void limits_agree(const Problem& problem, Trial& trial) {
  const Cost truth = judged_optimum(problem);
  Solution solution;
  try {
    solution = solved(problem, {.method = Method::guided, .memory_limit = small_memory});
  } catch (const TreeTooLarge& stop) {  // Whole flows on a tree of legs may have no proof.
    const int sign = sign_of(problem);
    require(!truth || sign * stop.best->bound <= sign * *truth, "the bound of a stopped search is past the optimum");
    require(!stop.best->objective || is_a_plan(problem, stop.best->plan),
            "the plan of a stopped search breaks a limit");
    return;
  }
  require_optimum(optimum_of(solution), truth, "against limits as axes, the solver");
  const auto* answer = std::get_if<Optimal>(&solution.certificate);
  require(answer == nullptr || is_a_plan(problem, answer->plan), "the plan breaks a limit");
  if (!problem.parts().integer) {
    const SolveOptions warm{.method = Method::guided, .start = WarmStart(solution)};
    const Problem other = with_forged_limit(problem, trial.random);
    require_optimum(optimum_of(solved(other, warm)), judged_optimum(other), "from a warm start, the solver");
  }
  require_no_false_claim_passes(problem, solution.certificate, trial.random);
  require_files_survive(problem, solution);
}

void add_to_entry(CostTable& table, std::size_t position, const Rational& step) {
  std::vector<Cost> entries = entries_of(table);
  entries[position] = entries[position].value_or(0) + step;
  table = CostTable(entries);
}

/// Empty if the limits then contradict each other.
std::optional<Problem> with_changes(const Problem& problem, const std::vector<LimitChange>& changes,
                                    const Rational& step) {
  ProblemParts parts = problem.parts();
  for (const auto& [kind, by, axis, index, cell, term] : changes) {
    using enum LimitChange::Kind;
    if (term) {
      LegLimits& leg = *std::ranges::find(parts.legs, *term, &LegLimits::term);
      add_to_entry((kind == leg_floor ? leg.floors : leg.capacities).value(), lane_of_entry(problem, *term, cell),
                   step);
    } else if (!cell.empty()) {
      add_to_entry((kind == floor ? parts.floors : parts.capacities).value(), place_of(problem, cell).value(), step);
    } else if (kind == total) {
      parts.total.value() += step;
    } else {
      const bool is_only_a_max = has_ranges(problem, axis) && parts.marginals[axis][index] == 0;
      if (kind == min || (kind == amount && !is_only_a_max)) parts.marginals[axis][index] += step;
      if (kind != min && has_ranges(problem, axis)) parts.maxima[axis][index].value() += step;
    }
  }
  try {
    return Problem::from_parts(std::move(parts));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void require_true_rate(const Problem& problem, const Rational& objective, const ExplainedLimit& limit, int direction) {
  std::vector<LimitChange> changes = limit.partners;
  changes.push_back(limit.limit);
  const std::optional<Rate>& rate = direction > 0 ? limit.rising : limit.falling;
  const Rational step = rate ? rate->reach.value_or(1000) : Rational(1, 1000);
  const std::optional<Problem> moved = with_changes(problem, changes, direction * step);
  require_optimum(rate ? Cost(objective + step * rate->value) : std::nullopt,
                  moved ? judged_optimum(*moved) : std::nullopt, "at the end of its reach, a rate");
}

void require_true_cost_range(const Problem& problem, const Plan& plan, const ExplainedCell& cell, int direction) {
  const auto is_optimal_at = [&](const Rational& cost) {
    ProblemParts parts = problem.parts();
    add_to_entry(parts.costs ? *parts.costs : parts.terms[cell.term.value_or(0)].costs,
                 cell.term ? lane_of_entry(problem, *cell.term, cell.cell) : place_of(problem, cell.cell).value(),
                 cost - cell.cost);
    const Problem changed = Problem::from_parts(std::move(parts));
    return judged_optimum(changed) == plan_cost(plan, changed);
  };
  const Limit& end = direction > 0 ? cell.cost_range.high : cell.cost_range.low;
  require(is_optimal_at(end.value_or(cell.cost + 1000 * direction)),
          "the plan is not optimal at the end of a cost range");
  require(!end || !is_optimal_at(*end + ratio(direction, 1000)), "the plan is still optimal past a cost range");
}

}  // namespace

void floors_agree(Trial& trial) {
  limits_agree(with_drawn_floors(trial.problem, scale_of(trial), trial.random), trial);
}

void legs_agree(Trial& trial) { limits_agree(with_drawn_legs(trial.problem, scale_of(trial), trial.random), trial); }

void reports_on_limits_agree(Trial& trial) {
  constexpr std::size_t most_cells = 60;
  if (cell_count(trial.problem.shape()) > most_cells || !has_bounded_total(trial.problem)) return;
  Random& random = trial.random;
  const Problem problem =
      (random.below(3) == 0 ? with_drawn_floors : with_drawn_legs)(trial.problem, scale_of(trial), random);
  const Solution solution = solved(problem, {.method = Method::guided});
  const auto* answer = std::get_if<Optimal>(&solution.certificate);
  if (answer == nullptr) return;
  const Explanation report = Analysis(problem, *answer).explain(false, {.threads = 1});
  for (const int direction : {1, -1}) {
    if (!report.limits.empty()) {
      require_true_rate(problem, answer->objective, report.limits[random.below(report.limits.size())], direction);
    }
    if (!report.cells.empty()) {
      require_true_cost_range(problem, answer->plan, report.cells[random.below(report.cells.size())], direction);
    }
  }
  const Problem other = with_forged_limit(problem, random);
  require(certify(other, answer->plan, {.threads = 1}).is_feasible() == is_a_plan(other, answer->plan),
          "certify is wrong about a limit");
}

}  // namespace axial::fuzz
