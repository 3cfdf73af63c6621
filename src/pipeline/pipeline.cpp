// Goes through the tables of plan.cpp, and notes in the route which rows ran.
#include "pipeline/pipeline.hpp"

#include <fmt/format.h>

#include "axial/error.hpp"
#include "engines/column_generation.hpp"
#include "engines/monge.hpp"
#include "engines/sparse/sparse_simplex.hpp"
#include "exact/exact_simplex.hpp"
#include "exact/inner_potentials.hpp"
#include "model/base/limits.hpp"
#include "pipeline/plan.hpp"
#include "starts/capacities.hpp"
#include "starts/entropic_start.hpp"

namespace axial::guided {
namespace {

template <class Row>
bool is_skipped(const Row& row, const Tuning& tuning) {
  return row.need == Need::for_speed && std::ranges::count(tuning.skipped, row.name) > 0;
}

RestrictedLp::Maker usual_lp(const Problem& problem) {
  return problem.shape().size() == 2 ? make_network_simplex : make_dual_simplex;
}

Start start_for(const StandardProblem& problem, const Hint* hint, const Tuning& tuning, Run& run) {
  Targets targets(problem.balance, *problem.oracle);
  Starting task{{problem, targets, tuning, run}, hint};
  for (const StartRow& row : start_rows()) {
    std::optional<Start> start = is_skipped(row, tuning) ? std::nullopt : row.make(task);
    if (!start) continue;
    run.note_step(row.name);
    if (problem.given().parts().capacities) fit_to_capacities(*start, *task.priced_by<TableOracle>(), task);
    start->potentials = targets.with_spares(start->potentials);
    return std::move(*start);
  }
  throw InternalError("the plan has no start for this problem");
}

Suggestion generate_from(const Start& start, const StandardProblem& problem, RestrictedLp::Maker make_lp,
                         const Tuning& tuning, Run& run) {
  return generate_columns(make_lp, {problem, problem.balance.marginals(), start, tuning, run});
}

/// If much of a tensor nearly ties, its magnified costs are a problem as hard as the first, on which an entropic start
/// beats the present basis.
bool is_as_hard_as_new(const StandardProblem& magnified, const Tuning& tuning) {
  constexpr std::size_t sampled_cells = 256;
  if (!magnified.given().is_plain() || dynamic_cast<ScanOracle*>(magnified.oracle.get()) == nullptr) return false;
  const std::vector<double> costs = magnified.oracle->sample_costs(sampled_cells);
  const auto near_ties = std::ranges::count_if(costs, [](double cost) { return cost < magnified_ceiling; });
  return static_cast<double>(near_ties) > tuning.cold_tie_share * sampled_cells;
}

Rerun rerun_of_column_generation(RestrictedLp::Maker make_lp, const Tuning& tuning, Run& run) {
  const auto standardize = [&](const Problem& magnified) {
    const Run::Unnoted unnoted(run);
    return StandardProblem(oracle_for(magnified, tuning, run));
  };
  const auto suggest = [&, make_lp](const StandardProblem& magnified, const Start& present) {
    const bool starts_cold = is_as_hard_as_new(magnified, tuning);
    const Run::Unnoted unnoted(run);
    return generate_from(starts_cold ? start_for(magnified, nullptr, tuning, run) : present, magnified, make_lp, tuning,
                         run);
  };
  return {standardize, suggest, make_lp};
}

std::optional<Answer> reduce(const ReductionRow& row, const Task& task) {
  const Job& job = task.job;
  const std::size_t steps = job.run.statistics.route.size();
  std::optional<Answer> answer = row.solve(task, [&](const Problem& simpler, const Hint* hint) {
    job.run.note_step(row.name);
    std::optional<Run::Aside> aside;
    if (!row.keeps_objective) aside.emplace(job.run);
    return solve(simpler, hint, job);
  });
  if (answer && job.run.statistics.route.size() == steps) job.run.note_step(row.name);  // It needed no simpler problem.
  return answer;
}

/// Tries the engines that come before the reductions, or else those that come after them.
std::optional<Answer> by_first_engine(Task& task, bool precedes_reductions) {
  const auto& [options, tuning, run] = task.job;
  for (const EngineRow& row : engine_rows()) {
    if (row.precedes_reductions != precedes_reductions || is_skipped(row, tuning) || !row.applies(task)) continue;
    const std::size_t steps = run.statistics.route.size();
    const std::uint64_t pivots = run.statistics.pivots;
    run.note_step(row.name);
    run.progress.phase = options.method == Method::paper ? "the paper's method" : "floating-point search";
    if (std::optional<Answer> answer = row.solve(task)) return answer;
    run.statistics.route.resize(steps);
    if (run.statistics.pivots == pivots) continue;  // It only found that it does not fit the problem.
    run.note_step(fmt::format("{} (gave up)", row.name));
    task.has_met_fill = true;
  }
  return std::nullopt;
}

}  // namespace

Start& Starting::plain() { return plain_ ? *plain_ : plain_.emplace(plain_start(*this)); }

bool Starting::needs_smoothing() { return oracle().steps() >= tuning.smoothed_steps && is_crowded(*this, plain()); }

std::unique_ptr<CostOracle> oracle_for(const Problem& problem, const Tuning& tuning, Run& run) {
  for (const OracleRow& row : oracle_rows()) {
    std::unique_ptr<CostOracle> oracle = is_skipped(row, tuning) ? nullptr : row.make(problem, tuning, run);
    if (!oracle) continue;
    run.note_step(row.name);
    return oracle;
  }
  throw InputError(
      fmt::format("the cost terms are too entangled to eliminate, and {} cells are past the limit of {} for a scan",
                  exact_cell_count(problem.shape()).get_str(), limits::scanned_cells));
}

Answer by_column_generation(const Task& task, RestrictedLp::Maker make_lp) {
  const auto& [options, tuning, run] = task.job;
  const StandardProblem problem(oracle_for(task.problem, tuning, run));
  const Start start = start_for(problem, task.hint, tuning, run);
  if (std::optional<Optimal> answer = by_inner_potentials(problem, start)) {
    run.note_step("inner potentials");
    return {std::move(*answer)};
  }
  const Suggestion suggestion = generate_from(start, problem, make_lp, tuning, run);
  return finish_exactly(problem, suggestion, rerun_of_column_generation(make_lp, tuning, run), tuning, run);
}

Suggestion suggest_by_column_generation(const Problem& problem, const Tuning& tuning, Run& run) {
  const Run::Aside aside(run);
  const Run::Unnoted unnoted(run);
  const StandardProblem standard(oracle_for(problem, tuning, run));
  return generate_from(start_for(standard, nullptr, tuning, run), standard, usual_lp(problem), tuning, run);
}

std::optional<Answer> by_corner_rule(const Task& task) {
  const auto& [options, tuning, run] = task.job;
  const StandardProblem problem(oracle_for(task.problem, tuning, run));
  const std::optional<Suggestion> suggestion = suggest_monge_basis(*problem.oracle);
  if (!suggestion) return std::nullopt;
  return finish_exactly(problem, *suggestion, rerun_of_column_generation(usual_lp(task.problem), tuning, run), tuning,
                        run);
}

std::optional<Answer> by_sparse_simplex(const Task& task) {
  const Tuning& tuning = task.job.tuning;
  Run& run = task.job.run;
  const Rerun engine{[&](const Problem& list) { return StandardProblem(oracle_for(list, tuning, run), true); },
                     [&](const StandardProblem& list, const Start& start) {
                       return suggest_sparse_basis(list, start.basis, start.cap, tuning, run);
                     },
                     make_dual_simplex};
  const Basis no_basis;
  const StandardProblem problem = engine.standardize(task.problem);
  const std::optional<Suggestion> suggestion =
      suggest_sparse_basis(problem, task.hint != nullptr ? task.hint->basis : no_basis, std::nullopt, tuning, run);
  if (!suggestion) return std::nullopt;
  return finish_exactly(problem, *suggestion, engine, tuning, run);
}

Answer solve(const Problem& problem, const Hint* hint, const Job& job) {
  Task task{problem, hint, job};
  if (std::optional<Answer> answer = by_first_engine(task, true)) return std::move(*answer);
  for (const ReductionRow& row : reduction_rows()) {
    if (is_skipped(row, job.tuning) || (row.need == Need::for_speed && job.options.method == Method::paper)) continue;
    if (std::optional<Answer> answer = reduce(row, task)) return std::move(*answer);
  }
  if (std::optional<Answer> answer = by_first_engine(task, false)) return std::move(*answer);
  throw InternalError("the plan has no engine for this problem");
}

std::vector<std::string_view> optional_steps() {
  std::vector<std::string_view> names;
  const auto add = [&](auto rows) {
    for (const auto& row : rows) {
      if (row.need == Need::for_speed) names.push_back(row.name);
    }
  };
  add(reduction_rows());
  add(engine_rows());
  add(oracle_rows());
  add(start_rows());
  return names;
}

}  // namespace axial::guided
