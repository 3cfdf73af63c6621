// Lower bounds for groups of points, from potentials that leave no cell a negative reduced cost.
//
// These potentials are doubles, which stay a margin below what their search allows. The margin covers the search's
// rounding errors, and spares the checker from deciding the tight cells exactly.
#pragma once

#include "integer/groups/pair_shares.hpp"

namespace axial::integer {

struct GroupBound {
  /// The cheapest cell of a member's slice.
  struct Leader {
    Cell cell;                  // empty if the search was cut short
    double next_potential = 0;  // the member's potential could be this high, if it were not for that cell
  };

  /// Whether each cell of the plan is the cheapest of its slice.
  [[nodiscard]] bool is_led_by(const Matches& plan) const;

  std::vector<std::vector<double>> potentials;  // by axis and index
  double value;                                 // no plan costs less
  bool is_cut_short = false;                    // whether the search of some slice was
  std::vector<Leader> leaders = {};             // for each member of the first group, if there was a search
};

/// The potential at which the group's members, filled from the lowest potential up, have taken the total.
double neutral_potential(const Group& group, std::int64_t total);

/// The bound that the pairs give which are solved so far. `typical_cost` is about that of one cell of a good plan.
GroupBound bound_from_pairs(const Groups& groups, const PairShares& shares, double typical_cost);

/// Keeps the potentials of all groups but the first, and makes each of the first as high as its slice allows. Where the
/// search of a slice would take too long, that potential is lower. `effort` multiplies its limit on steps. All pairs
/// must be solved.
GroupBound bound_from_slices(const Groups& groups, const PairShares& shares, double typical_cost, std::size_t effort,
                             Run& run);

/// The bound in exact numbers, with the signs of the problem, and with no plan yet. If it can, it makes the cells of
/// the plan tight, which may prove that plan optimal.
Unfinished exact_bound(const GroupBound& bound, const Groups& groups, const Matches& plan, const PairShares& shares,
                       const Problem& problem);

}  // namespace axial::integer
