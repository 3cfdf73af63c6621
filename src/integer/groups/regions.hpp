// A plan is improved region by region. A region has some matches that lie near each other, and the members that they
// use or could use. Any new plan for one region fits any plans for the others.
#pragma once

#include <functional>

#include "integer/groups/groups.hpp"
#include "integer/part/context.hpp"
#include "model/base/random.hpp"

namespace axial::integer {

struct Region {
  Groups groups;
  Matches matches;  // a plan for those groups
};

/// Halves the region by random planes, again and again, until each part is small enough or has only one match.
std::vector<Region> divided(Region region, const std::function<bool(const Region&)>& is_small, const PairCosts& costs,
                            Random& random);

/// The best plan that differs from the region's only in the members of one group. Finding it is a problem on two axes.
Matches rematched(const Region& region, std::size_t axis, const PairCosts& costs, Context& context);

}  // namespace axial::integer
