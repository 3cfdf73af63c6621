#include "fuzz/properties.hpp"

#include <algorithm>
#include <array>

#include "axial/error.hpp"
#include "check/checker.hpp"
#include "fuzz/forgery.hpp"
#include "fuzz/transforms.hpp"
#include "io/read/certificate_json.hpp"
#include "io/read/draft.hpp"
#include "io/write/certificate_writer.hpp"
#include "io/write/instance_writer.hpp"
#include "lab/brute_force.hpp"
#include "lab/claims.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"
#include "paper/perturbation.hpp"
#include "solve/solve.hpp"

namespace axial::fuzz {
namespace {

void require(bool holds, const std::string& otherwise) {
  if (!holds) throw InternalError(otherwise);
}

/// A solver that circles must fail, not hang.
Solution solved(const Problem& problem, SolveOptions options, const guided::Tuning& tuning = {}) {
  options.time_limit = 30;
  options.threads = std::max(options.threads, 1U);
  return solve_tuned(problem, options, tuning);
}

Cost optimum_of(const Solution& solution) {
  const auto* answer = std::get_if<Optimal>(&solution.certificate);
  return answer != nullptr ? Cost(answer->objective) : std::nullopt;
}

void require_optimum(const Cost& found, const Cost& expected, const std::string& who) {
  const auto text = [](const Cost& value) { return value ? value->get_str() : "infeasible"; };
  if (found != expected) throw InternalError(fmt::format("{} gives {}, not {}", who, text(found), text(expected)));
}

/// The reference optimum, at a vertex, with a certificate that the second opinion accepts.
void require_agreement(const Trial& trial, const Solution& solution, const std::string& who) {
  require_optimum(optimum_of(solution), optimum_of(trial.reference), who);
  require(std::ranges::count(expected_conditions(trial.problem, solution.certificate), false) == 0,
          who + " gives a false certificate");
  if (const auto* answer = std::get_if<Optimal>(&solution.certificate)) {
    require(lab::rank_of(lab::cells_of(answer->plan), trial.problem.shape()) == answer->plan.size(),
            who + " gives no vertex");
  }
}

std::string instance_text(const Problem& problem) {
  io::Output out;
  io::write_instance(out, problem);
  return out.text();
}

/// Below every amount that a basis of a problem this small can hold.
Rational tiny_epsilon(const Problem& problem) { return {1, CommonDenominator(problem.marginals()).value() << 60}; }

void paper_modes_agree(Trial& trial) {
  require_agreement(trial, trial.reference, "symbolic ε");
  const TwoAxisRoute route = trial.random.below(2) == 0 ? TwoAxisRoute::transport : TwoAxisRoute::decomposition;
  require_agreement(trial, solved(trial.problem, {.two_axis_route = route}), "the other route at two axes");
  require_agreement(trial, solved(trial.problem, {.epsilon = Epsilon::none()}), "no perturbation");
  require_agreement(trial, solved(trial.problem, {.epsilon = Epsilon{tiny_epsilon(trial.problem)}}), "a tiny ε");
  try {
    require_agreement(trial, solved(trial.problem, {.epsilon = Epsilon{Rational(1, 3)}}), "ε = 1/3");
  } catch (const EpsilonTooLarge&) {  // saying so is right too
  }
}

void guided_paths_agree(Trial& trial) {
  using Pricing = guided::Tuning::Pricing;
  const Solution plain = solved(trial.problem, {.method = Method::guided});
  trial.traits.repaired = plain.statistics.exact_repairs > 0;
  require_agreement(trial, plain, "the guided method");

  const auto coin = [&] { return trial.random.below(2) == 0; };
  for (const Pricing pricing : {Pricing::scan, Pricing::elimination}) {
    const guided::Tuning tuning{.pricing = pricing,
                                .split_blocks = coin(),
                                .try_monge = coin(),
                                .network_for_two_axes = coin(),
                                .cells_per_task = 1,
                                .row_length = 1 + trial.random.below(12),
                                .segment_length = 2,
                                .smoothed_steps = coin() ? 0 : 1e5,
                                .smoothed_indices = 0,
                                .near_plan_error = 0,
                                .float_rounds = coin() ? 0U : 100U,
                                .refine_from = coin() ? 1U : 100U,
                                .whole_refinements = coin() ? 0U : 3U,
                                .mass_refinements = coin() ? 0U : 100U,
                                .bland_after = coin() ? 0U : 30U,
                                .exact_updates = coin() ? 2U : 24U,
                                .drift = coin() ? -1 : 1e-9,
                                .dense_rows = coin() ? 0U : 100U,
                                .core_density = 0.6 * static_cast<double>(trial.random.below(3)),
                                .most_updates = coin() ? 1U : 100U,
                                .thin_ratio = coin() ? 0U : 4U,
                                .passed_keys = 0,
                                .pool_factor = coin() ? 0U : 2U,
                                .denominator_bits = coin() ? 0U : 2048U};
    const Solution single = solved(trial.problem, {.method = Method::guided}, tuning);
    require_agreement(trial, single, "the guided method with low thresholds");
    if (trial.random.below(4) > 0) continue;
    require(solved(trial.problem, {.method = Method::guided, .threads = 3}, tuning).certificate == single.certificate,
            "the answer depends on the threads");
  }
}

void brute_force_agrees(Trial& trial) {
  const auto vertices = lab::all_vertices(lab::allowed_cells(trial.problem), trial.problem.marginals(), 2600);
  trial.traits.brute_forced = vertices.has_value();
  if (vertices) {
    require_optimum(optimum_of(trial.reference), lab::best_cost(*vertices, trial.problem),
                    "against a search of all bases, the solver");
  }
}

void optimum_transforms(Trial& trial) {
  const Problem& problem = trial.problem;
  Random& random = trial.random;
  const Cost optimum = optimum_of(trial.reference);
  const auto expect = [&](const Problem& changed, const Rational& factor, const Rational& shift,
                          const std::string& change) {
    require_optimum(optimum_of(solved(changed, {.method = Method::guided})),
                    optimum ? Cost(*optimum * factor + shift) : optimum, change);
  };
  const std::size_t axis = random.below(problem.shape().size());
  const std::vector<Rational>& marginal = problem.marginals()[axis];
  const std::size_t index = random.below(marginal.size());
  const Rational number = ratio(random.between(1, 30), 7);

  if (problem.terms().size() > 1) expect(expanded(problem), 1, 0, "expanding the terms");
  expect(with_axes(problem, random.permutation(problem.shape().size())), 1, 0, "permuting the axes");
  std::vector<std::size_t> sources = random.permutation(marginal.size());
  std::vector<Rational> amounts(sources.size());
  std::ranges::transform(sources, amounts.begin(), [&](std::size_t source) { return marginal[source]; });
  expect(with_indices(problem, axis, sources, amounts), 1, 0, "permuting indices");
  sources.push_back(sources[index]);
  amounts.emplace_back(amounts[index] / 3);
  amounts[index] -= amounts.back();
  expect(with_indices(problem, axis, sources, amounts), 1, 0, "splitting an index");
  expect(with_costs(problem, [&](const Cell& cell,
                                 const Rational& cost) { return Cost(cell[axis] == index ? cost - number : cost); }),
         1, -number * marginal[index], "adding to a slice");
  Marginals scaled = problem.marginals();
  for (auto& values : scaled) std::ranges::for_each(values, [](Rational& amount) { amount *= Rational(2, 3); });
  expect(with_marginals(with_costs(problem, [&](const Cell&, const Rational& cost) { return Cost(cost * number); }),
                        scaled),
         number * 2 / 3, 0, "scaling");
}

void theorems_hold(Trial& trial) {
  for (const Finding& finding : lab::audit_claims(trial.problem, trial.reference.certificate, 300)) {
    require(finding.outcome != Outcome::failed, finding.claim + ": " + finding.witness);
  }
}

void perturbed_plan_is_optimal(Trial& trial) {
  const auto* answer = std::get_if<Optimal>(&trial.reference.certificate);
  if (answer == nullptr) return;
  const Rational epsilon = tiny_epsilon(trial.problem);
  const Problem concrete = with_marginals(trial.problem, paper::perturbed(trial.problem.marginals(), epsilon));
  Cost cost;
  if (answer->perturbed_plan) {
    Plan plan;
    for (const auto& entry : *answer->perturbed_plan) {
      plan.push_back({entry.cell, entry.amount + entry.epsilon * epsilon});
    }
    require(std::ranges::all_of(plan, [](const PlanEntry& entry) { return entry.amount > 0; }) &&
                axial_sums(plan, concrete.shape()) == concrete.marginals(),
            "the perturbed plan is no plan");
    cost = plan_cost(plan, concrete);
  }
  require_optimum(cost, optimum_of(solved(concrete, {.method = Method::guided})), "at a tiny ε, the perturbed plan");
}

/// Catches a dropped power of ε, which may change the pivots and still end at the optimum.
void pivots_are_those_of_a_tiny_epsilon(Trial& trial) {
  for (const Cell& cell : lab::allowed_cells(trial.problem)) {
    if (bits_of(trial.problem.cost(cell).value()) > 16) return;
  }
  if (CommonDenominator(trial.problem.marginals()).value() > 1000) return;
  const Statistics concrete = solved(trial.problem, {.epsilon = Epsilon{Rational(1, mpz_class(1) << 300)}}).statistics;
  const Statistics& symbolic = trial.reference.statistics;
  require(concrete.pivots == symbolic.pivots && concrete.lexicographic_ties == symbolic.lexicographic_ties,
          fmt::format("symbolic ε takes {} pivots with {} ties, but ε = 2^-300 takes {} with {}", symbolic.pivots,
                      symbolic.lexicographic_ties, concrete.pivots, concrete.lexicographic_ties));
}

void forgeries_are_rejected(Trial& trial) {
  Run run({.threads = 1});
  for (int count = 0; count < 6; ++count) {
    const Certificate certificate = forged(trial.reference.certificate, trial.problem, trial.random);
    const std::vector<bool> expected = expected_conditions(trial.problem, certificate);
    const Verdict verdict = checker::verify(trial.problem, certificate, run,
                                            count % 2 == 0 ? checker::Route::scan : checker::Route::elimination);
    require(verdict.conditions.size() == expected.size() &&
                verdict.accepted() == (std::ranges::count(expected, false) == 0),
            "the checker's verdict on a forgery is wrong");
    for (std::size_t k = 0; k < expected.size(); ++k) {
      require(verdict.conditions[k].holds == expected[k],
              "on a forgery, the checker is wrong about: " + verdict.conditions[k].name);
    }
  }
}

void files_survive(Trial& trial) {
  const Problem& problem = trial.problem;
  const Problem copy = io::read_source(io::Source::of("copy.json", instance_text(problem)), std::nullopt, {});
  require(copy.marginals() == problem.marginals() && copy.sense() == problem.sense() &&
              std::ranges::all_of(lab::all_cells(problem.shape()),
                                  [&](const Cell& cell) { return copy.cost(cell) == problem.cost(cell); }),
          "the instance changes in its file");
  io::Output out;
  io::write_certificate(out, trial.reference.certificate, &trial.reference);
  require(io::read_certificate(io::Source::of("copy.json", out.text())) == trial.reference.certificate,
          "the certificate changes in its file");
}

constexpr std::array all_properties{
    Property{"paper-modes", paper_modes_agree},
    Property{"guided-paths", guided_paths_agree},
    Property{"brute-force", brute_force_agrees},
    Property{"transforms", optimum_transforms},
    Property{"theorems", theorems_hold},
    Property{"perturbed-plan", perturbed_plan_is_optimal},
    Property{"symbolic-pivots", pivots_are_those_of_a_tiny_epsilon},
    Property{"forgeries", forgeries_are_rejected},
    Property{"round-trip", files_survive},
};

std::uint64_t seed_of(const Problem& problem) {
  std::uint64_t seed = 0;
  for (const unsigned char byte : instance_text(problem)) seed = seed * 131 + byte;
  return seed;
}

}  // namespace

Trial::Trial(const Problem& tested)
    : problem(tested), random(seed_of(tested)), reference(solved(tested, {.method = Method::paper})) {
  const auto* answer = std::get_if<Optimal>(&reference.certificate);
  traits.infeasible = answer == nullptr;
  traits.tied = reference.statistics.lexicographic_ties > 0;
  if (answer == nullptr) return;
  const mpz_class unit = CommonDenominator(problem.marginals()).value();
  traits.degenerate = answer->plan.size() < basis_size(problem.shape());
  traits.fractional =
      std::ranges::any_of(answer->plan, [&](const PlanEntry& entry) { return unit % entry.amount.get_den() != 0; });
}

std::span<const Property> properties() { return all_properties; }

std::optional<Fault> find_fault(const Problem& problem, Traits* traits, std::string_view only) {
  std::string_view name = "solves";
  try {
    Trial trial(problem);
    const Random start = trial.random;
    for (const Property& property : all_properties) {
      if (!only.empty() && property.name != only) continue;
      name = property.name;
      trial.random = start;
      property.test(trial);
    }
    if (traits != nullptr) *traits = trial.traits;
    return std::nullopt;
  } catch (const std::exception& error) {
    return Fault{std::string(name), error.what()};
  }
}

}  // namespace axial::fuzz
