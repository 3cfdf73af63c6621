// A whole plan from plans in fractions: the cells that hold the most are fixed, a few at a time, and the rest is
// balanced again after each step.
#pragma once

#include "integer/groups/soft_plan.hpp"

namespace axial::integer {

/// The potentials in `groups` should be nearly optimal. `scale` is the typical difference between the costs of rival
/// cells. Given a run, the dive prices on its threads.
Matches soft_dive(Groups groups, const PairShares& shares, double scale, Run* run);

}  // namespace axial::integer
