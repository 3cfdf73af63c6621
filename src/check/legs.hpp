// What floors and the limits on legs add to the conditions of wider.cpp.
//
// A cell with a positive slack holds at least its floor, so it adds floor * slack to the bound.
//
// A lane, which is an entry of a term, may have a potential w. That is taken off the entry's cost before the slacks are
// formed. A plan's cost then has the further part w * (the lane's flow), which is at least w * floor if w >= 0, and
// else at least w * capacity.
#pragma once

#include "check/conditions.hpp"

namespace axial::checker {

Failure keeps_floors(const Cells& cells, const Scaled& amounts, const Problem& problem);
Failure within_leg_limits(const Cells& cells, const Scaled& amounts, const Problem& problem);

/// The condition that each potential names a lane of a leg with limits, and that no lane is named twice.
Failure fit_legs(const LegPotentials& potentials, const Problem& problem);

// The limits of a lane. In a problem in whole numbers they are rounded inward.
Fraction least_flow(const Problem& problem, const LegLimits& leg, std::size_t lane);
std::optional<Fraction> most_flow(const Problem& problem, const LegLimits& leg, std::size_t lane);

/// The sum of floor * slack over the cells whose slack is positive.
Fraction gain_from_floors(const Inequality& inequality);

/// A problem in whole numbers for what a plan holds beyond the floors, which are rounded up. Each limit is lower by the
/// floors under it, but a min not below 0.
struct BeyondFloors {
  std::optional<Problem> problem;  // empty if the floors exceed a max, a capacity or the total
  Fraction cost;                   // of the floors
};
BeyondFloors beyond_floors(const Problem& problem);

}  // namespace axial::checker
