// The list of claims, and the audit that goes through it.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "axial/solve.hpp"
#include "lab/claims.hpp"
#include "lab/families.hpp"
#include "model/base/shape.hpp"
#include "model/storage/rationals.hpp"
#include "paper/feasibility.hpp"

namespace axial::lab {
namespace {

/// What a claim's test takes for granted.
enum Needs : unsigned { nothing = 0, equal_totals = 1, positive_total = 2, few_cells = 4, few_indices = 8 };
constexpr std::size_t most_cells = 20'000;
constexpr std::size_t most_indices = 600;
constexpr double most_subsets_for_users = 200'000;

struct Claim {
  std::string_view id;
  std::string_view text;
  Evidence (*test)(const Subject&);
  unsigned needs;
};

constexpr unsigned small = few_cells | few_indices;
constexpr std::array claims{
    Claim{"theorem-1-sufficient", "Theorem 1: equal totals (3) give a plan", totals_suffice, equal_totals | few_cells},
    Claim{"theorem-1-necessary", "Theorem 1: unequal totals give none", totals_are_needed, nothing},
    Claim{"theorem-2", "Theorem 2: Σ λ = 1 follows from (8)", convexity_follows,
          equal_totals | positive_total | few_indices},
    Claim{"corner-rule", "The corner rule gives a basic plan", corner_rule_is_basic, equal_totals | few_indices},
    Claim{"theorem-3", "Theorem 3: whole marginals have a whole basic plan", whole_basic_plan,
          equal_totals | few_indices},
    Claim{"theorem-3-remark", "Remark: there may be no whole optimal plan", whole_plans_fall_short,
          equal_totals | small},
    Claim{"theorem-4", "Theorem 4: a basic plan has at most Σ n - s + 1 cells", basic_plans_are_small,
          equal_totals | small},
    Claim{"theorem-4-rank", "Theorem 4's bound is the rank of (2)", bound_is_the_rank, small},
    Claim{"theorem-4-reached", "Theorem 4's bound is reached", bound_is_reached, few_indices},
    Claim{"start-columns", "(10), (11): the start columns give B = T·E and π", start_columns_fit,
          equal_totals | positive_total | small},
    Claim{"condition-13", "(13) holds at every vertex of G, as the certificate proves", optimality_at_each_vertex,
          equal_totals | small},
    Claim{"theorem-5", "Theorem 5: (15), (16) is equivalent to (14)", reduction_is_exact,
          equal_totals | positive_total | small},
    Claim{"multi-stage", "Multi-stage transport is (1), (2): flows on legs and plans on routes have one optimum",
          chain_is_an_axial_problem, equal_totals | small},
    Claim{"equation-20", "(20): the perturbed marginals meet (3)", totals_stay_equal, nothing},
    Claim{"inequality-21", "(21): (n_k - 1)·R_k < R_l for k < l", steps_are_nested, nothing},
    Claim{"after-21", "T_k > T_l + (n_l - 2)·R_l for k < l", last_gains_are_ordered, nothing},
    Claim{"no-tie-symbolic", "(19) leaves no tie (18), for symbolic ε", no_symbolic_tie, nothing},
    Claim{"no-tie-concrete", "(19) leaves no tie (18), for ε < δ/n_s", no_concrete_tie, nothing},
    Claim{"non-degeneracy-repaired", "Repaired: under the generic perturbation, a problem is non-degenerate",
          generic_is_never_degenerate, equal_totals | small},
    Claim{"epsilon-bound-repaired", "Repaired: a basis feasible at ε < 1/(q·n_s·(s+1)^r) is feasible at ε = 0",
          safe_epsilon_is_small_enough, equal_totals | small},
    Claim{"termination-repaired", "Repaired: with the lexicographic rule, no basis comes back", no_basis_comes_back,
          equal_totals | positive_total},
};

Evidence evidence_for(const Claim& claim, const Subject& subject) {
  const auto needs = [&](Needs need) { return (claim.needs & need) != 0; };
  const Problem& problem = subject.problem;
  if (!problem.is_plain()) return skipped("the paper knows no ranges, total, capacities, floors or whole numbers");
  if (needs(equal_totals) && paper::unequal_totals(problem.marginals())) return skipped("the totals differ");
  if (needs(positive_total) && subject.total == 0) return skipped("T = 0, and the paper divides by it");
  if (needs(few_cells) && cell_count(problem.shape()) > most_cells) {
    return skipped(fmt::format("past the limit of {} cells", most_cells));
  }
  if (needs(few_indices) && index_count(problem.shape()) > most_indices) {
    return skipped(fmt::format("past the limit of {} indices", most_indices));
  }
  return claim.test(subject);
}

/// Inserts each counterexample before the claim that repairs it.
void add_counterexamples(std::vector<Finding>& findings) {
  const auto add = [&](std::string id, std::string claim, Evidence evidence) {
    const auto repair = std::ranges::find_if(findings, [&](const Finding& finding) {
      return finding.id.ends_with("-repaired") && id.starts_with(finding.id.substr(0, finding.id.rfind('-')));
    });
    findings.insert(repair, {std::move(id), std::move(claim), evidence.outcome, std::move(evidence.witness)});
  };
  add("non-degeneracy", "With no tie (18), a problem is non-degenerate", tie_free_yet_degenerate());
  add("non-degeneracy-perturbed", "Under (19), a problem is non-degenerate", perturbed_yet_degenerate());
  add("epsilon-bound", "A basis optimal at ε < δ/n_s is feasible at ε = 0 (implied, not stated)",
      small_epsilon_yet_infeasible());
  add("termination", "Under (19), the master cannot cycle", perturbed_yet_cycling());
}

/// Only small problems have claims that read the certificate.
std::vector<Finding> audit_unsolved(const Problem& problem, double most_subsets) {
  const bool is_small = cell_count(problem.shape()) <= most_cells && index_count(problem.shape()) <= most_indices;
  return audit_claims(problem, is_small && problem.is_plain() ? solve(problem).certificate : Certificate(),
                      most_subsets);
}

std::vector<Problem> audit_problems(std::uint64_t seed, std::size_t count) {
  std::vector<Problem> problems{
      {{{2, 1}, {1, 1, 1}, {1, 2}}, {4, 1, 2, 7, 5, 3, 3, 6, 8, 2, 1, 4}},
      {{{1, 1}, {1, 1}, {1, 1}}, {0, 1, 1, 0, 1, 0, 0, 1}},  // the remark to Theorem 3
  };
  const std::array<Shape, 6> shapes{{{2, 2, 2}, {3, 4}, {2, 3, 2}, {3, 2, 2}, {2, 2, 2, 2}, {2, 1, 3}}};
  Random random(seed);
  for (std::size_t k = 0; k < count; ++k) {
    problems.push_back(
        plain_families()[k % plain_families().size()].make(shapes[random.below(shapes.size())], random).problem);
  }
  return problems;
}

}  // namespace

std::string_view word_for(Outcome outcome) {
  return outcome == Outcome::holds     ? "holds"
         : outcome == Outcome::refuted ? "refuted"
         : outcome == Outcome::skipped ? "skipped"
                                       : "failed";
}

std::string plan_text(const Plan& plan) {
  constexpr std::size_t most_shown = 6;
  std::vector<std::string> parts;
  for (const auto& [cell, amount] : std::span(plan).first(std::min(plan.size(), most_shown))) {
    parts.push_back(fmt::format("x({}) = {}", fmt::join(cell, ","), amount.get_str()));
  }
  return parts.empty() ? "the empty plan"
                       : fmt::format("{}{}", fmt::join(parts, ", "), plan.size() > most_shown ? ", ..." : "");
}

std::string list_text(const std::vector<Rational>& values) {
  constexpr std::size_t most_shown = 8;
  std::vector<std::string> parts;
  for (const Rational& value : std::span(values).first(std::min(values.size(), most_shown))) {
    parts.push_back(value.get_str());
  }
  return fmt::format("({}{})", fmt::join(parts, ", "), values.size() > most_shown ? ", ..." : "");
}

std::vector<Finding> audit_claims(const Problem& problem, const Certificate& certificate, double most_subsets) {
  const Subject subject{problem, certificate, sum_of(problem.marginals()[0]), most_subsets};
  std::vector<Finding> findings;
  for (const Claim& claim : claims) {
    Evidence evidence = evidence_for(claim, subject);
    findings.push_back({std::string(claim.id), std::string(claim.text), evidence.outcome, std::move(evidence.witness)});
  }
  return findings;
}

}  // namespace axial::lab

namespace axial {

std::vector<Finding> audit_theorems(const Problem& problem) {
  std::vector<Finding> findings = lab::audit_unsolved(problem, lab::most_subsets_for_users);
  lab::add_counterexamples(findings);
  return findings;
}

std::vector<Finding> audit_theorems(std::uint64_t seed, std::size_t count) {
  const std::vector<Problem> problems = lab::audit_problems(seed, count);
  std::vector<Finding> findings;
  std::vector<std::size_t> held(lab::claims.size());
  for (const Problem& problem : problems) {
    const std::vector<Finding> found = lab::audit_unsolved(problem, 10'000);
    if (findings.empty()) findings = found;
    for (std::size_t k = 0; k < found.size(); ++k) {
      held[k] += found[k].outcome == Outcome::holds;
      if (findings[k].outcome == Outcome::skipped || found[k].outcome == Outcome::failed) findings[k] = found[k];
    }
  }
  for (std::size_t k = 0; k < findings.size(); ++k) {
    if (findings[k].outcome == Outcome::holds) {
      findings[k].witness += fmt::format(" [{} problems; {} skipped]", held[k], problems.size() - held[k]);
    }
  }
  lab::add_counterexamples(findings);
  return findings;
}

}  // namespace axial
