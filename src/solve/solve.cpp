// Picks a method, brings its answer into the certificate's form, and has it checked.
#include "solve/solve.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "axial/error.hpp"
#include "check/checker.hpp"
#include "check/small/certificate.hpp"
#include "integer/groups/total_search.hpp"
#include "integer/search.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/names.hpp"
#include "model/network_cycles.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/points.hpp"
#include "model/setting.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"
#include "number/integer.hpp"
#include "paper/feasibility.hpp"
#include "paper/tuning.hpp"
#include "pipeline/pipeline.hpp"
#include "reduce/balance.hpp"
#include "reduce/total_cap.hpp"
#include "runtime/attended.hpp"
#include "solve/even_costs.hpp"
#include "solve/normal_form.hpp"
#include "solve/warm_start.hpp"
#include "solve/whole_limits.hpp"

namespace axial {
namespace {

bool paper_is_instant(const Problem& problem) {
  namespace tuned = paper::tuned;
  const Shape& shape = problem.shape();
  const auto levels = std::ranges::count_if(shape, [](std::size_t size) { return size > 1; });
  if (shape.size() == 2) return false;  // The small path is many times faster.
  const std::uint64_t most_cells = levels <= 2   ? tuned::instant_cells_on_two_axes
                                   : levels == 3 ? tuned::instant_cells_on_three_axes
                                                 : tuned::instant_cells_on_more_axes;
  if (!problem.is_plain() || shape.size() > tuned::instant_axes || cell_count(shape) > most_cells) return false;
  if (*std::max_element(shape.begin() + 2, shape.end()) > tuned::instant_master_rows) return false;
  std::size_t bits = CommonDenominator(problem.marginals()).value().get_str(2).size();
  for (const auto& marginal : problem.marginals()) {
    for (const auto& amount : marginal) bits = std::max(bits, bits_of(amount));
  }
  for (const auto& term : problem.terms()) {
    for (std::size_t k = 0; k < term.costs.size(); ++k) bits = std::max(bits, bits_of(term.costs.at(k).value_or(0)));
  }
  return bits <= tuned::instant_bits && short_denominator(problem.terms(), tuned::instant_denominator_bits);
}

void require_fitting_options(const SolveOptions& options) {
  if (options.epsilon && options.epsilon->value && *options.epsilon->value < 0) {
    throw InputError("ε must not be negative");
  }
  if (options.epsilon && options.epsilon->value && options.epsilon->kind != Epsilon::Kind::given) {
    throw InputError("a safe or generic ε takes no value");
  }
  if (options.method == Method::guided && wants_paper(options)) {
    throw InputError("a trace, ε and the two-axis route belong to the paper's method, not to the guided one");
  }
}

Method chosen_method(const Problem& problem, const SolveOptions& options) {
  if (options.method != Method::automatic) return options.method;
  return wants_paper(options) || (!options.start && paper_is_instant(problem)) ? Method::paper : Method::guided;
}

/// Undoes the negation for `max`, and gives the answer its objective and order.
void bring_into_form(Optimal& answer, const Problem& problem, Run& run) {
  if (problem.sense() == Sense::maximize) {
    for (auto& potentials : answer.potentials) {
      for (auto& potential : potentials) potential = -potential;
    }
    if (answer.total_potential) *answer.total_potential = -*answer.total_potential;
    for (LegPotential& lane : answer.leg_potentials) lane.potential = -lane.potential;
  }
  if (problem.is_plain()) {
    normalize_potentials(answer, problem.marginals(), run);
  } else {
    answer.objective = plan_cost(answer.plan, problem);
  }
  sort_by_cells(answer.plan);
  if (answer.perturbed_plan) std::ranges::sort(*answer.perturbed_plan, {}, &PerturbedEntry::cell);
}

std::shared_ptr<const Hint> hint_for(const Problem& problem, const SolveOptions& options) {
  return options.start ? WarmStartStorage::of(*options.start).hint_for(problem) : nullptr;
}

/// The caller must still check the answer.
Solution solve_in_fractions(const Problem& problem, const SolveOptions& options, const guided::Tuning& tuning,
                            Run& run) {
  const std::optional<Problem> plainer = without_idle_parts(problem);
  const Problem& solved = plainer ? *plainer : problem;
  const std::shared_ptr<const Hint> hint = hint_for(problem, options);
  SolveOptions settled = options;
  settled.method = chosen_method(solved, options);
  if (options.trace) {  // The method knows only steps.
    settled.on_step = [&](const TraceStep& step) {
      for (const std::string& line : trace_lines(step, solved)) options.trace(line);
      if (options.on_step) options.on_step(step);
    };
  }
  Solution solution{.method = settled.method};
  Certificate& certificate = solution.certificate;
  if (auto proof = problem.is_plain() ? paper::unequal_totals(problem.marginals()) : conflict_of_totals(problem)) {
    run.note_step("unequal totals");
    certificate = std::move(*proof);
  } else {
    Answer answer = guided::solve(problem, hint.get(), {settled, tuning, run});
    certificate = std::move(answer.certificate);
    if (!answer.basis.columns.empty()) solution.basis = std::make_shared<const Basis>(std::move(answer.basis));
  }
  if (auto* answer = std::get_if<Optimal>(&certificate)) {
    bring_into_form(*answer, solved, run);
    if (!problem.is_plain()) drop_perturbed_plan(*answer);
  }
  const auto set_version = [&](auto& claim) {
    const Rational potential = claim.total_potential.value_or(0);
    claim.total_potential = solved.is_plain() && potential == 0 ? Limit() : potential;
  };
  std::visit(set_version, certificate);
  return solution;
}

void require_accepted(const Verdict& verdict) {
  for (const Condition& condition : verdict.conditions) {
    if (!condition.holds) {
      throw InternalError("the checker refused the answer: " + condition.name + ": " + condition.failure);
    }
  }
}

[[noreturn]] void stop_with(integer::StoppedAt stopped, const Problem& problem, Run& run) {
  run.ignore_stops();  // a stop during the short check would lose the whole search
  require_accepted(checker::verify_unfinished(problem, stopped.best, run));
  if (stopped.stop.is_too_large) throw TreeTooLarge(stopped.stop.message, std::move(stopped.best));
  throw StoppedSearch(stopped.stop.message, std::move(stopped.best));
}

/// For large groups of points, a plan and a bound that need no optimum in fractions. They come with a stop if the run
/// is stopped, or if no exact search can follow.
std::pair<std::optional<Unfinished>, std::optional<integer::Stop>> matched(const Problem& relaxation,
                                                                           integer::Context context) {
  const bool is_too_large = has_too_many_cells(relaxation);
  const bool is_large = index_count(relaxation.shape()) * relaxation.shape().size() >= context.tuning.matched_entries;
  if (!is_too_large && (!is_large || lies_on_a_line(relaxation))) return {};
  if (!integer::TotalSearch::suits(relaxation)) {
    if (!is_too_large || conflict_of_totals(relaxation)) return {};
    throw InputError(fmt::format(
        "{} cells are too many to scan. Groups of any size are matched if their limits keep the number of matches "
        "within {}",
        exact_cell_count(relaxation.shape()).get_str(), limits::matched_total));
  }
  Run& run = context.run;
  run.note_step("matching");
  integer::TotalSearch matching(relaxation, context);
  try {
    matching.improve();
  } catch (const Stopped& stop) {
    return {matching.result(), integer::Stop{.message = stop.what(), .is_too_large = false}};
  }
  const Unfinished& best = matching.result();
  if (!is_too_large || best.bound == best.objective) return {best, std::nullopt};
  const std::string message =
      "stopped, as the plan hardly improves any more, and the cells are too many for an exact search: ";
  return {best, integer::Stop{.message = message + progress_text(run.progress), .is_too_large = true}};
}

WholeOutcome solve_in_whole_numbers(const Problem& problem, const SolveOptions& options, const guided::Tuning& tuning,
                                    const integer::Tuning& whole_tuning, Run& run) {
  const std::optional<Problem> relaxation = relaxation_of(problem);
  if (!relaxation) {
    run.note_step("no whole range");
    // The checker itself finds the range that holds no whole number.
    return Solution{Infeasible{zero_potentials(problem.shape()), 0}, chosen_method(problem, options)};
  }
  const WholeSolver solve_reduced = [&](const Problem& reduced) {
    const Run::Aside aside(run);
    SolveOptions own = options;
    if (reduced.shape() != problem.shape()) own.start.reset();
    return solve_in_whole_numbers(reduced, own, tuning, whole_tuning, run);
  };
  if (problem.parts().floors) {
    run.note_step("floors");
    return solve_whole_above_floors(*relaxation, solve_reduced);
  }
  std::optional<Unfinished> known;
  std::optional<integer::Stop> early_stop;
  if (chosen_method(problem, options) == Method::guided) {
    std::tie(known, early_stop) = matched(*relaxation, {whole_tuning, tuning, run, options.memory_limit});
  }
  if (early_stop) return integer::StoppedAt{std::move(known).value(), std::move(*early_stop)};
  if (known && known->bound == known->objective) {
    run.ignore_stops();
    return Solution{Optimal{known->bound, std::move(known->plan), std::move(known->potentials), std::nullopt,
                            known->total_potential, known->tree},
                    Method::guided};
  }
  Solution solution;
  try {
    solution = solve_in_fractions(*relaxation, options, tuning, run);
  } catch (const Stopped& stop) {
    if (!known) throw;
    return integer::StoppedAt{std::move(*known), {.message = stop.what(), .is_too_large = false}};
  }
  std::visit([](auto& claim) { claim.total_potential = claim.total_potential.value_or(0); }, solution.certificate);
  auto* fractional = std::get_if<Optimal>(&solution.certificate);
  if (fractional != nullptr) drop_perturbed_plan(*fractional);
  if (fractional == nullptr || is_whole(fractional->plan)) return solution;
  if (has_legs(problem)) return search_whole_lanes(*relaxation, std::move(solution), solve_reduced);

  run.note_step("branch and bound");
  const std::shared_ptr<const Hint> hint = hint_for(problem, options);
  auto result = integer::search(*relaxation, *fractional, hint.get(), known ? &known->plan : nullptr,
                                options.memory_limit, whole_tuning, tuning, run);
  if (auto* stopped = std::get_if<integer::StoppedAt>(&result)) return std::move(*stopped);
  run.ignore_stops();
  if (auto* answer = std::get_if<Optimal>(&result)) solution.certificate = std::move(*answer);
  if (auto* proof = std::get_if<Infeasible>(&result)) solution.certificate = std::move(*proof);
  return solution;
}

/// The caller must still check the answer. What a StoppedSearch carries has been checked.
Solution solve_unchecked(const Problem& problem, const SolveOptions& options, const guided::Tuning& tuning,
                         const integer::Tuning& whole_tuning, Run& run) {
  if (!problem.parts().integer) return solve_in_fractions(problem, options, tuning, run);
  WholeOutcome outcome = solve_in_whole_numbers(problem, options, tuning, whole_tuning, run);
  if (auto* stopped = std::get_if<integer::StoppedAt>(&outcome)) stop_with(std::move(*stopped), problem, run);
  return std::get<Solution>(std::move(outcome));
}

/// Adding to an unlimited cell that pays improves any plan without end, so the problem is unbounded if it has a plan at
/// all. Throws InputError once the checker has accepted such a plan; otherwise gives the proof that there is none.
Solution infeasible_unless_unbounded(const Problem& problem, const Cell& paying, const SolveOptions& options,
                                     const guided::Tuning& tuning, const integer::Tuning& whole_tuning, Run& run) {
  const Run::Aside aside(run);
  const Problem costless = Problem::from_parts(with_even_costs(problem.parts(), 0));
  try {
    Solution solution = solve_unchecked(costless, options, tuning, whole_tuning, run);
    if (std::holds_alternative<Infeasible>(solution.certificate)) return solution;
    require_accepted(checker::verify(costless, solution.certificate, run));
  } catch (const StoppedSearch& stop) {
    throw Stopped(stop.what());  // without the bound, which belongs to the costless problem
  }
  throw InputError(
      fmt::format("the problem is unbounded: it has a plan, nothing limits the cell ({}), and each unit there changes "
                  "the objective "
                  "by {}; forbid that cell, or give it a capacity, one of its indices a max, or the problem a total",
                  labels_of(problem, paying), problem.cost(paying).value().get_str()));
}

}  // namespace

Solution solve_tuned(const Problem& problem, const SolveOptions& options, const guided::Tuning& tuning,
                     const integer::Tuning& whole_tuning) {
  free_flint_cache_at_thread_exit();
  Run run(options);
  run.negated = problem.sense() == Sense::maximize;
  run.progress.phase = "starting";
  require_fitting_options(options);
  if (options.start) WarmStartStorage::of(*options.start).require_shape_of(problem);
  const checker::Route route = checker::cheapest_route(problem);  // refuses now what could not be checked later
  run.heartbeat();

  Solution solution = [&] {
    try {
      return solve_unchecked(problem, options, tuning, whole_tuning, run);
    } catch (const PayingCell& paying) {
      return infeasible_unless_unbounded(problem, paying.cell, options, tuning, whole_tuning, run);
    }
  }();
  auto* answer = std::get_if<Optimal>(&solution.certificate);
  if (answer != nullptr && transshipment_of(problem) != nullptr && cancel_idle_cycles(problem, *answer)) {
    solution.basis.reset();
  }
  run.progress.phase = "checking";
  if (!checker::accepts_in_short_integers(problem, solution.certificate)) {
    require_accepted(checker::verify(problem, solution.certificate, run, route));
  }
  solution.statistics = std::move(run.statistics);
  return solution;
}

Solution solve(const Problem& problem, const SolveOptions& options) {
  if (!options.stop_promptly) return solve_tuned(problem, options, {});
  return attended(options, [problem](const SolveOptions& inner) { return solve_tuned(problem, inner, {}); });
}

std::string_view version() { return AXIAL_VERSION; }

}  // namespace axial
