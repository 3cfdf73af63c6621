// The dynamic programme that prices an outcome, in doubles.
//
// It *eliminates* one axis after the other. Suppose that the indices on the axes that are still *open* have the outcome
// k. The top table then holds the least that the cost and the eliminated axes can add to a reduced cost:
//
//   table(k) = cost(k) at first,
//   new table(k) = the least of table(k joined with the value of i) + price(i) over the indices i of the next axis,
//
// where an index's *price* is its negated potential. The earlier tables stay on a stack, and lead back to the cells.
#pragma once

#include <span>
#include <vector>

#include "model/base/random.hpp"
#include "model/outcome.hpp"

namespace axial::guided {

class OutcomeTables {
 public:
  explicit OutcomeTables(const Problem& problem);

  [[nodiscard]] const OutcomeRule& rule() const { return rule_; }
  /// The values of an axis, cut to the last outcome.
  [[nodiscard]] const std::vector<std::size_t>& values(std::size_t axis) const { return values_[axis]; }
  [[nodiscard]] std::span<const double> prices(std::size_t axis) const {
    return std::span(prices_).subspan(offsets_[axis], values_[axis].size());
  }

  /// Opens all axes. There is a cost for each outcome up to the last, and a price for each index, axis after axis.
  void reset(std::span<const double> costs, std::vector<double> prices);
  void eliminate(std::size_t axis);
  /// Opens the axes again that were eliminated last.
  void reopen(std::size_t count) { depth_ -= count; }

  /// The table when `eliminated` axes were gone. The open axes of that time must be able to have this outcome.
  [[nodiscard]] double least(std::size_t eliminated, std::size_t outcome) const {
    return levels_[eliminated].table[outcome];
  }
  [[nodiscard]] double least(std::size_t outcome) const { return least(depth_, outcome); }

  /// Chooses the indices of `cell` on all eliminated axes, where its other indices have this outcome. Its reduced cost
  /// exceeds the least one by at most `allowance`. Among the indices that keep to that, each is drawn in proportion to
  /// its amount: very many cells tie, and a simplex method gains most from those that resemble the marginals.
  void complete(Cell& cell, std::size_t outcome, double allowance, Random& random);

 private:
  struct Level {
    std::size_t axis = 0;  // the one whose elimination gave this table
    // The least and the greatest sum of values on the open axes. The table is set between these, cut to the last
    // outcome.
    std::size_t low = 0;
    std::size_t high = 0;
    std::vector<double> table = {};
  };

  void eliminate_from_sum(Level& before, Level& after);
  void eliminate_from_max(const Level& before, Level& after);

  OutcomeRule rule_;
  std::vector<std::size_t> offsets_;
  std::vector<std::vector<std::size_t>> values_;
  std::vector<std::vector<double>> weights_;  // for drawing an index
  std::vector<double> prices_;
  std::vector<Level> levels_;
  std::size_t depth_ = 0;  // the number of eliminated axes
  std::vector<double> scratch_;
};

}  // namespace axial::guided
