// The potentials of each pair of groups alone.
//
// A plan for all groups gives a plan for each pair. So the sum of the pairs' optima is a lower bound, and the sums of
// their potentials prove it. We call the potential of a point in one pair its *share*. The *excess* of two points is
// their cost less their two shares. It is never negative, and it is small just where the two would make good partners,
// however the groups are shifted or spread. So the excesses also guide the search for cheap cells.
#pragma once

#include "integer/groups/groups.hpp"
#include "integer/part/context.hpp"
#include "model/tree.hpp"

namespace axial::integer {

class PairShares {
 public:
  /// The problem must have whole limits, and each of its plans must move `total`.
  PairShares(const Problem& problem, const PairCosts& costs, std::int64_t total);

  /// Solves the problem on the axes a < b.
  void solve_pair(std::size_t a, std::size_t b, Context& context);

  /// The two axes may come in any order, and their pair must be solved.
  [[nodiscard]] double excess(std::size_t a, std::size_t first, std::size_t b, std::size_t second) const {
    return costs_(a, first, b, second) - shares(a, b)[first] - shares(b, a)[second];
  }
  /// The sum of a point's shares. No cell costs less than `unsolved_floor` plus these sums for its points.
  [[nodiscard]] double sum_at(std::size_t axis, std::size_t index) const { return sums_[axis][index]; }
  [[nodiscard]] double unsolved_floor() const;
  [[nodiscard]] bool has_any() const { return !solved_.empty(); }
  [[nodiscard]] bool has_all() const { return 2 * solved_.size() == sums_.size() * (sums_.size() - 1); }
  [[nodiscard]] const PairCosts& costs() const { return costs_; }
  /// The shares as a certificate states them.
  [[nodiscard]] std::vector<PairPotentials> exact() const;

 private:
  [[nodiscard]] const std::vector<double>& shares(std::size_t own, std::size_t other) const {
    return shares_[own * sums_.size() + other];
  }
  [[nodiscard]] Problem pair_problem(std::size_t a, std::size_t b) const;

  const Problem& problem_;
  const PairCosts& costs_;
  std::int64_t total_;
  std::vector<std::vector<double>> shares_;
  std::vector<std::vector<double>> sums_;
  std::vector<std::pair<std::size_t, std::size_t>> solved_;
};

/// Rounds down to a multiple of a tiny power of 2, which keeps the certificate's fractions short.
double on_grid(double potential);

}  // namespace axial::integer
