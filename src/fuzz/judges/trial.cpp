#include "fuzz/judges/trial.hpp"

#include <algorithm>

#include "axial/error.hpp"
#include "fuzz/judges/opinion.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "io/write/instance_writer.hpp"
#include "lab/brute_force.hpp"
#include "model/base/shape.hpp"
#include "model/storage/rationals.hpp"
#include "solve/solve.hpp"

namespace axial::fuzz {
namespace {

std::uint64_t seed_of(const Problem& problem) {
  std::uint64_t seed = 0;
  for (const unsigned char byte : instance_text(problem)) seed = seed * 131 + byte;
  return seed;
}

bool is_fractional(const Plan& plan, const Problem& problem) {
  const mpz_class unit = denominator_of_limits(problem);
  return std::ranges::any_of(plan, [&](const PlanEntry& entry) { return unit % entry.amount.get_den() != 0; });
}

Solution reference_for(const Problem& problem, bool is_impatient) {
  constexpr std::size_t memory_limit = 4 << 20;  // several thousand nodes
  const Method method = problem.is_plain() && !problem.parts().points ? Method::paper : Method::guided;
  if (!is_impatient) return solved(problem, {.method = method});
  try {
    return solved(problem, {.method = method, .memory_limit = memory_limit}, {}, {.last_improvement = 0});
  } catch (const TreeTooLarge& stop) {  // A stop at the limit on time stays a fault.
    throw TooHard(stop.what());
  }
}

}  // namespace

Trial::Trial(const Problem& tested, bool impatient)
    : problem(tested), is_impatient(impatient), random(seed_of(tested)), reference(reference_for(tested, impatient)) {
  const auto* answer = std::get_if<Optimal>(&reference.certificate);
  traits.infeasible = answer == nullptr;
  traits.branched = std::visit([](const auto& claim) { return claim.tree.steps() > 0; }, reference.certificate);
  traits.tied = reference.statistics.lexicographic_ties > 0;
  if (answer == nullptr) return;
  traits.degenerate = answer->plan.size() < basis_size(problem.shape());
  traits.fractional = is_fractional(answer->plan, problem);
}

std::string instance_text(const Problem& problem) {
  io::Output out;
  io::write_instance(out, problem);
  return out.text();
}

void require(bool holds, const std::string& otherwise) {
  if (!holds) throw InternalError(otherwise);
}

Solution solved(const Problem& problem, SolveOptions options, const guided::Tuning& tuning,
                const integer::Tuning& whole_tuning) {
  options.time_limit = 30;
  options.threads = std::max(options.threads, 1U);
  return solve_tuned(problem, options, tuning, whole_tuning);
}

Cost optimum_of(const Solution& solution) {
  const auto* answer = std::get_if<Optimal>(&solution.certificate);
  return answer != nullptr ? Cost(answer->objective) : std::nullopt;
}

void require_optimum(const Cost& found, const Cost& expected, const std::string& who) {
  const auto text = [](const Cost& value) { return value ? value->get_str() : "infeasible"; };
  if (found != expected) throw InternalError(fmt::format("{} gives {}, not {}", who, text(found), text(expected)));
}

void require_agreement(const Trial& trial, const Solution& solution, const std::string& who) {
  require_optimum(optimum_of(solution), optimum_of(trial.reference), who);
  if (trial.problem.parts().integer) return;  // the second opinion knows no trees
  require(std::ranges::count(expected_conditions(trial.problem, solution.certificate), false) == 0,
          who + " gives a false certificate");
  if (const auto* answer = std::get_if<Optimal>(&solution.certificate)) {
    require(trial.problem.shape().size() > 2 || !is_fractional(answer->plan, trial.problem),
            who + " gives a fractional plan");
    require(!trial.problem.is_plain() ||
                lab::rank_of(lab::cells_of(answer->plan), trial.problem.shape()) == answer->plan.size(),
            who + " gives no vertex");
  }
}

mpz_class denominator_of_limits(const Problem& problem) {
  const ProblemParts& parts = problem.parts();
  std::vector<Limit> limits = parts.capacities ? entries_of(*parts.capacities) : std::vector<Limit>();
  for (const auto& maxima : parts.maxima) limits.insert(limits.end(), maxima.begin(), maxima.end());
  limits.push_back(parts.total);
  CommonDenominator denominator(parts.marginals);
  for (const Limit& limit : limits) denominator.add(limit.value_or(0));
  return denominator.value();
}

}  // namespace axial::fuzz
