// Branch and bound over the multisets of s indices, where each pair of indices has a cost and each index has a price.
//
// The search chooses the indices in rising order. Those chosen so far put a *field* on each later index j: the sum of
// their costs with j. If r more indices are to come, all from j on, they add at least
//
//   r * (the least field from j on) + (the least that r indices from j on cost among themselves, with their prices).
//
// The second part is a smaller search of the same kind. All of those are done first, each with the bounds of the ones
// before it. That is the Russian doll search of Verfaillie, Lemaitre and Schiex (1996).
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "runtime/run.hpp"

namespace axial::guided {

class SortedSearch {
 public:
  /// Gets a multiset and its value, and gives the threshold for the multisets after it. That may only fall.
  using Visit = std::function<double(const Cell&, double)>;

  /// `pairs` is a symmetric table with a row for each price. +infinity forbids a pair. Both must outlive the search.
  SortedSearch(std::span<const double> pairs, std::span<const double> prices, std::size_t axes, Run& run);

  /// Visits each multiset whose costs and prices sum to less than the threshold.
  void each_below(double threshold, const Visit& visit);

 private:
  /// Searches the multisets of `count` indices whose first one is `index`.
  void search_from(std::size_t index, std::size_t count, const Visit& visit);
  void descend(std::size_t first, std::size_t left, double value, const Visit& visit);
  void choose(std::size_t index, std::size_t left, double value, const Visit& visit);

  std::span<const double> pairs_;
  std::span<const double> prices_;
  std::size_t size_;
  Run& run_;
  // Each of these has a row for each number of indices that are still to come.
  std::vector<std::vector<double>> least_alone_;  // the second part of the bound, by j
  std::vector<std::vector<double>> fields_;
  std::vector<std::vector<double>> least_fields_;  // from each index on
  Cell multiset_;
  double threshold_ = 0;
  std::size_t nodes_ = 0;
};

}  // namespace axial::guided
