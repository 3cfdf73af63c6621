// The conditions for a problem with ranges, a total or capacities, on which those for whole numbers build.
#pragma once

#include "check/conditions.hpp"

namespace axial::checker {

void check_wider_plan(Verdict& verdict, const Plan& plan, const Rational& objective, const Problem& problem);

struct ProvedBound {
  Fraction value;         // a lower bound on weight * cost
  Inequality inequality;  // the total's potential is added to those of the first axis
};

/// The bound that the potentials times `sign` prove. Returns nothing if a condition fails, which is recorded in the
/// verdict.
std::optional<ProvedBound> proved_bound(Verdict& verdict, const Potentials& potentials, const Limit& total_potential,
                                        int sign, int weight, const Problem& problem, Route route, Run& run,
                                        std::span<const PairPotentials> pairs = {});

Verdict verify_wider(const Problem& problem, const Certificate& certificate, Run& run, Route route);
Verdict verify_whole(const Problem& problem, const Certificate& certificate, Run& run, Route route);

}  // namespace axial::checker
