// Groups of points that are to be matched, in the doubles of FloatPoints. Each axis is a group, and each of its indices
// a member. All costs are signed as for a minimum.
#pragma once

#include <cstdint>
#include <vector>

#include "costs/points/float_points.hpp"

namespace axial::integer {

/// What two points add to the cost of a cell.
class PairCosts {
 public:
  explicit PairCosts(const Problem& problem);

  /// The cost of the index `first` of the axis a with the index `second` of the axis b. Where it is in doubt which way
  /// a Euclidean distance is rounded, this is the lower cost.
  [[nodiscard]] double operator()(std::size_t a, std::size_t first, std::size_t b, std::size_t second) const;
  [[nodiscard]] double of(const Cell& cell) const;
  /// No two points of these axes cost less.
  [[nodiscard]] double floor(std::size_t a, std::size_t b) const;
  [[nodiscard]] const guided::FloatPoints& points() const { return points_; }

 private:
  guided::FloatPoints points_;
  double doubt_;  // more than the rounding error of a distance
};

struct Member {
  std::size_t index;  // on its axis
  // The range of the amount that it is still to take. A member is *open* while its most is above 0.
  std::int64_t least;
  std::int64_t most;
  double potential = 0;
};

struct Group {
  /// The place of the member with this index, which must be there.
  [[nodiscard]] std::size_t place_of(std::size_t index) const;

  std::vector<Member> members;  // by rising index
  /// The potential of a member whose amount is at neither end of its range. It is the group's part of the total's
  /// potential.
  double neutral = 0;
};

/// A problem of matching: the whole one, or what is left to match in a part of it.
struct Groups {
  /// The problem's limits must be whole, and `total` is the sum of the amounts of each of its plans.
  static Groups of(const Problem& problem, std::int64_t total);

  [[nodiscard]] std::size_t count() const { return groups.size(); }
  [[nodiscard]] std::size_t members() const;

  std::vector<Group> groups;
  std::int64_t total;
};

/// A cell of a whole plan.
struct Match {
  Cell cell;
  std::int64_t amount;
  double cost;  // of one unit
};
using Matches = std::vector<Match>;

double cost_of(const Matches& matches);
/// Sorts the matches by their cells, and adds up those with one cell.
void merge_repeats(Matches& matches);

/// The amounts of a group's members that sum to the total: each member takes its least, and then those in `order` take
/// as much as they can, in turn.
std::vector<std::int64_t> filled_in_order(const Group& group, std::int64_t total,
                                          const std::vector<std::size_t>& order);

/// A first plan for the whole problem, by the corner rule. It matches points with near first coordinates, because
/// EqualPoints has sorted each group.
Matches corner_matches(const Groups& groups, const PairCosts& costs);

}  // namespace axial::integer
