// Matching three or more groups of points: a good whole plan and a proved bound, at any size.
//
// On long axes, the exact optimum in fractions takes far too long, and branch and bound needs it. This method needs no
// table and no basis. It has a plan and a bound from its first moment, and improves them in stages:
//
// 1. Each group in turn is matched anew to the rest of the plan (regions.hpp).
// 2. Each pair of groups is solved alone, which gives a first bound (pair_shares.hpp).
// 3. Sinkhorn's method brings the potentials near the optimum in fractions (soft_plan.hpp). They give a bound
//    (group_bound.hpp).
// 4. A dive rounds that plan in fractions (soft_dive.hpp).
// 5. Further dives match small regions anew, until the plan hardly improves.
#pragma once

#include "integer/groups/equal_points.hpp"
#include "integer/groups/group_bound.hpp"
#include "integer/groups/regions.hpp"

namespace axial::integer {

class Matching {
 public:
  /// The problem must suit a TotalSearch, and must fix its total. For `improve`, that total must be above 0.
  Matching(const Problem& problem, Context& context);

  /// Goes through the stages. If that is stopped, all progress so far is kept.
  void improve();
  /// The best plan and the best bound. The caller must still check them.
  [[nodiscard]] Unfinished result() const;

 private:
  void rematch_groups(std::size_t most_sweeps);
  void solve_pairs();
  double first_scale();
  void raise_bound(double scale);
  void search_slices(std::size_t effort);
  void dive_in_regions(double scale);
  void offer(Matches matches);
  [[nodiscard]] double gap() const { return cost_ - lower_; }
  [[nodiscard]] double typical_cost() const { return cost_ / static_cast<double>(groups_.total); }
  void show_bounds();

  const Shape& given_shape_;
  EqualPoints equal_points_;
  const Problem& problem_;  // with its equal points merged
  Context& context_;
  PairCosts costs_;
  Groups groups_;
  PairShares shares_;
  Random random_{1};
  Matches plan_;
  double cost_;
  double lower_;  // the value of the best bound
  // Of the bounds from slices: the best one, if it beats that of the pairs, and the last one.
  std::optional<GroupBound> best_;
  std::optional<GroupBound> last_;
  std::uint64_t steps_ = 0;
};

}  // namespace axial::integer
