// One problem under test, and what the properties have in common.
#pragma once

#include <stdexcept>
#include <string>

#include "axial/solve.hpp"
#include "costs/tuning.hpp"
#include "integer/part/tuning.hpp"
#include "model/base/random.hpp"

namespace axial::fuzz {

/// What a problem turned out to be.
struct Traits {
  bool infeasible = false;
  bool degenerate = false;  // the plan has fewer cells than Theorem 4's bound
  bool fractional = false;  // the plan is not whole, in units of the limits' common denominator
  bool repaired = false;    // the guided method, as users get it, needed exact repair
  bool tied = false;        // (19) left a tie to the lexicographic rule
  bool brute_forced = false;
  bool analysed = false;  // its ranges and ties were compared with all its vertices or whole plans
  bool branched = false;  // its proof has a tree
  bool too_hard = false;  // the trial gave up on it by throwing TooHard
};

/// Says that a trial has given up on a problem in whole numbers, because its branch and bound outgrew a small limit on
/// memory. The properties solve each problem many times, which would take too long with so large a tree. The checker
/// has still accepted the bound and the best plan of the stopped search.
struct TooHard : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// One problem under test. Its random choices depend on the problem alone, so a saved file replays them.
struct Trial {
  /// Finds the reference answer. If `impatient` is set, a search that needs a large tree throws TooHard.
  Trial(const Problem& tested, bool impatient);

  const Problem& problem;
  bool is_impatient;
  Random random;
  Solution reference;  // by the paper's method with symbolic ε if the problem is plain and has no points, else by the
                       // guided one
  Traits traits;
};

std::string instance_text(const Problem& problem);
/// Solves with a limit, so that a solver that cycles fails the test and does not hang.
Solution solved(const Problem& problem, SolveOptions options, const guided::Tuning& tuning = {},
                const integer::Tuning& whole_tuning = {});
/// The optimal objective, or nothing if there is no plan.
Cost optimum_of(const Solution& solution);

// These throw InternalError if the condition fails.
void require(bool holds, const std::string& otherwise);
void require_optimum(const Cost& found, const Cost& expected, const std::string& who);
/// Requires the reference optimum, and a certificate that the second opinion accepts. A plain problem's plan must be a
/// vertex, and on two axes a plan must be as whole as the limits.
void require_agreement(const Trial& trial, const Solution& solution, const std::string& who);

/// The common denominator of all marginals, maxima and capacities, and of the total.
mpz_class denominator_of_limits(const Problem& problem);

}  // namespace axial::fuzz
