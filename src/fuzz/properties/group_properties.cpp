#include "fuzz/properties/group_properties.hpp"

#include "check/checker.hpp"
#include "integer/groups/total_search.hpp"
#include "io/read/certificate_json.hpp"
#include "io/write/certificate_writer.hpp"
#include "model/parts.hpp"
#include "model/whole.hpp"

namespace axial::fuzz {
namespace {

/// The problem in whole numbers, after its limits are brought to their common denominator.
Problem with_whole_limits(const Problem& problem) {
  if (problem.parts().integer) return problem;
  const mpz_class factor = denominator_of_limits(problem);
  ProblemParts parts = problem.parts();
  for (std::size_t axis = 0; axis < parts.marginals.size(); ++axis) {
    for (Rational& least : parts.marginals[axis]) least *= factor;
    for (Limit& most : parts.maxima[axis]) {
      if (most) *most *= factor;
    }
  }
  if (parts.total) *parts.total *= factor;
  parts.integer = true;
  return Problem::from_parts(std::move(parts));
}

void require_proved(const Unfinished& claim, const Problem& problem, Trial& trial) {
  Run run({.threads = 1});
  require(claim.objective.has_value(), "the matching has no plan");
  require(checker::verify_unfinished(problem, claim, run).accepted(), "the checker rejects a matching");
  Unfinished unguided = claim;
  unguided.tree = {};
  require(checker::verify_unfinished(problem, unguided, run, checker::Route::scan).accepted(),
          "a scan rejects a matching");
  io::Output out;
  io::write_unfinished(out, claim);
  require(std::get<Unfinished>(io::read_claim(io::Source::of("copy.json", out.text()))) == claim,
          "a matching changes in its file");
  if (!trial.problem.parts().integer) return;
  const Rational optimum = optimum_of(trial.reference).value();
  const int sign = sign_of(problem);
  require(sign * claim.bound <= sign * optimum && sign * optimum <= sign * claim.objective.value(),
          "the optimum is not between a matching's bound and its plan");
}

}  // namespace

void matchings_are_proved(Trial& trial) {
  const Problem problem = with_whole_limits(trial.problem);
  const std::optional<Problem> relaxation = relaxation_of(problem);
  if (!relaxation || !integer::TotalSearch::suits(*relaxation)) return;
  const integer::Tuning tuning{.softened_groups = trial.random.below(4) == 0 ? 0U : 8U,
                               .rematched_pairs = trial.random.below(2) == 0 ? 4U : 1000U};
  const guided::Tuning guided_tuning;
  Run run({.threads = 1, .time_limit = 30});
  integer::Context context{tuning, guided_tuning, run, SolveOptions().memory_limit};
  integer::TotalSearch matching(*relaxation, context);
  if (trial.random.below(8) != 0) matching.improve();
  require_proved(matching.result(), problem, trial);
}

}  // namespace axial::fuzz
