// The conditions for a problem with ranges, a total or capacities, on which those for whole numbers build.
#pragma once

#include "check/conditions.hpp"

namespace axial::checker {

void check_wider_plan(Verdict& verdict, const Plan& plan, const Rational& objective, const Problem& problem);

struct ProvedBound {
  Fraction value;         // a lower bound on weight * cost
  Inequality inequality;  // the total's potential is added to those of the first axis
};

/// All potentials of a claim.
struct Duals {
  template <class Claim>
  static Duals of(const Claim& claim) {
    return {claim.potentials, claim.total_potential, claim.leg_potentials};
  }

  const Potentials& of_indices;
  const Limit& of_total;
  const LegPotentials& of_lanes;
  std::span<const PairPotentials> of_pairs = {};
};

/// The bound that the potentials times `sign` prove. Returns nothing if a condition fails, which is recorded in the
/// verdict.
std::optional<ProvedBound> proved_bound(Verdict& verdict, const Duals& duals, int sign, int weight,
                                        const Problem& problem, Route route, Run& run);

Verdict verify_wider(const Problem& problem, const Certificate& certificate, Run& run, Route route);
Verdict verify_whole(const Problem& problem, const Certificate& certificate, Run& run, Route route);

}  // namespace axial::checker
