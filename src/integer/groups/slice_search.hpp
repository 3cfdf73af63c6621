// The cheapest cells of one member's slice, by branch and bound on the other groups.
//
// A cell's reduced cost is the sum of the excesses of its pairs (pair_shares.hpp), plus the *height* of each of its
// members: the sum of its shares, less its potential. Once some members are chosen, the *value* of a candidate in a
// further group is its height, plus its excesses with the chosen ones. No excess is negative, so the least value in
// each further group gives a lower bound.
//
// The checker's search has the same bound. So if this search has ruled out all cells below some threshold within a
// number of steps, the checker can confirm that within about as many.
#pragma once

#include "integer/groups/pair_shares.hpp"

namespace axial::integer {

class SliceSearch {
 public:
  struct Found {
    double reduced_cost;
    std::vector<std::uint32_t> places;  // of the cell's members, by group
  };

  /// The search will be in slices of the group `root`. It skips the members that are not open. All pairs must be
  /// solved.
  SliceSearch(const Groups& groups, const PairShares& shares, std::size_t root);

  /// Makes the next searches look at the cells that have the member at this place of the group `root`.
  void open(std::size_t place);
  /// Some cheap cells of the slice, the cheapest first. Each value is first raised by a random share of `noise`, so
  /// that members whose cells tie do not all pick the same partners.
  const std::vector<Found>& some_cheap(std::size_t count, double noise, std::uint64_t seed);
  /// Looks for the `count` cheapest cells below the threshold. Returns false if that takes more than `most_steps`.
  bool find_below(double threshold, std::size_t count, std::size_t most_steps);
  /// The cells of the last search, the cheapest first.
  [[nodiscard]] const std::vector<Found>& found() const { return found_; }
  /// A lower bound on the reduced costs of the slice, which takes no search.
  [[nodiscard]] double first_bound() const;

 private:
  struct Candidate {
    double value;
    std::uint32_t place;
    std::uint32_t index;
    bool operator<(const Candidate& other) const {
      return value != other.value ? value < other.value : place < other.place;
    }
  };
  struct Candidates {
    std::vector<Candidate> list;
    double least = 0;
  };
  /// The candidates of the groups that are not chosen yet, in the order of `order_`.
  using Level = std::vector<Candidates>;

  bool search(double threshold, std::size_t count, std::size_t most_steps);
  void descend(std::size_t depth, double bound);
  std::optional<double> narrow(std::size_t depth, const Candidate& chosen, double bound);
  void record(double reduced_cost);

  const Groups& groups_;
  const PairShares& shares_;
  std::size_t root_;
  std::vector<std::size_t> order_;  // the other groups
  double root_height_ = 0;
  Level heights_;  // all open members, with their heights as their values
  Level opened_;   // the same, with their values beside the root's member
  std::vector<Level> levels_;

  std::vector<std::uint32_t> places_;
  std::vector<Found> found_;
  double threshold_ = 0;
  std::size_t count_ = 0;
  std::int64_t steps_left_ = 0;
};

}  // namespace axial::integer
