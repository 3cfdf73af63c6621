// Picks a method, brings its answer into the certificate's form, and has it checked.
#include "solve/solve.hpp"

#include <algorithm>

#include "axial/error.hpp"
#include "check/checker.hpp"
#include "guided/method.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"
#include "number/integer.hpp"
#include "paper/feasibility.hpp"
#include "paper/method.hpp"
#include "paper/tuning.hpp"

namespace axial {
namespace {

bool paper_is_instant(const Problem& problem) {
  namespace tuned = paper::tuned;
  const Shape& shape = problem.shape();
  const auto levels = std::ranges::count_if(shape, [](std::size_t size) { return size > 1; });
  const std::uint64_t most_cells = levels <= 2   ? tuned::instant_cells_on_two_axes
                                   : levels == 3 ? tuned::instant_cells_on_three_axes
                                                 : tuned::instant_cells_on_more_axes;
  if (shape.size() > tuned::instant_axes || cell_count(shape) > most_cells) return false;
  if (shape.size() > 2 && *std::max_element(shape.begin() + 2, shape.end()) > tuned::instant_master_rows) return false;
  std::size_t bits = CommonDenominator(problem.marginals()).value().get_str(2).size();
  for (const auto& marginal : problem.marginals()) {
    for (const auto& amount : marginal) bits = std::max(bits, bits_of(amount));
  }
  for (const auto& term : problem.terms()) {
    for (std::size_t k = 0; k < term.costs.size(); ++k) bits = std::max(bits, bits_of(term.costs.at(k).value_or(0)));
  }
  return bits <= tuned::instant_bits && short_denominator(problem.terms(), tuned::instant_denominator_bits);
}

Method chosen_method(const Problem& problem, const SolveOptions& options) {
  if (options.epsilon && options.epsilon->value && *options.epsilon->value < 0) {
    throw InputError("ε must not be negative");
  }
  const bool wants_paper = options.trace || options.epsilon || options.two_axis_route != TwoAxisRoute::by_shape;
  if (options.method == Method::guided && wants_paper) {
    throw InputError("a trace, ε and the two-axis route belong to the paper's method, not to the guided one");
  }
  if (options.method != Method::automatic) return options.method;
  return wants_paper || paper_is_instant(problem) ? Method::paper : Method::guided;
}

/// Undoes the negation for `max`, and shifts the potentials so that the last axis's are the π of (13).
void bring_into_form(Optimal& answer, const Problem& problem, Run& run) {
  const Marginals& marginals = problem.marginals();
  const Rational total = sum_of(marginals[0]);
  Rational moved;
  for (std::size_t axis = 0; axis < marginals.size(); ++axis) {
    auto& potentials = answer.potentials[axis];
    for (auto& potential : potentials) {
      if (problem.sense() == Sense::maximize) potential = -potential;
    }
    const bool is_last = axis + 1 == marginals.size();
    const Rational shift = is_last ? -moved : total == 0 ? Rational(0) : dot(potentials, marginals[axis]) / total;
    run.parallel_each(potentials.size(), [&](std::size_t index) { potentials[index] -= shift; });
    moved += shift;
  }
  answer.objective = dot(answer.potentials.back(), marginals.back());
  std::ranges::sort(answer.plan, {}, &PlanEntry::cell);
  if (answer.perturbed_plan) std::ranges::sort(*answer.perturbed_plan, {}, &PerturbedEntry::cell);
}

}  // namespace

Solution solve_tuned(const Problem& problem, const SolveOptions& options, const guided::Tuning& tuning) {
  free_flint_cache_at_thread_exit();
  Run run(options);
  run.negated = problem.sense() == Sense::maximize;
  run.progress.phase = "starting";
  Solution solution{.method = chosen_method(problem, options)};
  const checker::Route route = checker::cheapest_route(problem);  // refuses now what could not be checked later
  run.heartbeat();

  if (auto proof = paper::unequal_totals(problem.marginals())) {
    solution.certificate = std::move(*proof);
  } else if (solution.method == Method::paper) {
    run.progress.phase = "the paper's method";
    solution.certificate = paper::solve(problem, options, run);
  } else {
    solution.certificate = guided::solve(problem, tuning, run);
  }
  if (auto* answer = std::get_if<Optimal>(&solution.certificate)) bring_into_form(*answer, problem, run);

  run.progress.phase = "checking";
  for (const Condition& condition : checker::verify(problem, solution.certificate, run, route).conditions) {
    if (!condition.holds) {
      throw InternalError("the checker refused the answer: " + condition.name + ": " + condition.failure);
    }
  }
  solution.statistics = run.statistics;
  return solution;
}

Solution solve(const Problem& problem, const SolveOptions& options) { return solve_tuned(problem, options, {}); }

std::string_view version() { return AXIAL_VERSION; }

}  // namespace axial
