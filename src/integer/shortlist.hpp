// The cells that a plan within some gap of the bound can use: those whose slack is at most that gap. Doubles find
// them, with a margin for their errors, so the list may have a few more than the checker's, but never fewer.
#pragma once

#include "guided/pricing/elimination/buckets.hpp"
#include "guided/pricing/points/point_search.hpp"
#include "integer/context.hpp"
#include "integer/part.hpp"

namespace axial::integer {

class Shortlist {
 public:
  struct Found {
    std::shared_ptr<const Listing> listing;
    bool is_cut = false;            // there were more than the most that was asked for
    std::optional<Rational> wider;  // a gap that lists `more` cells more; empty if none is left
  };

  /// `potentials` are optimal for the problem in fractions, by row, and signed as for a minimum.
  Shortlist(const Problem& problem, const std::vector<Rational>& potentials, Context& context);

  Found within(const Rational& gap, std::size_t more, std::size_t most);
  [[nodiscard]] double slack_of(const Cell& cell) const;

 private:
  class Sieve;
  void sift_list(Sieve& sieve) const;
  void sift_lines(Sieve& sieve);
  Found among_points(const Listing& empty, double gap, std::size_t more, std::size_t most);
  void sift_buckets(Sieve& sieve, std::size_t left, Cell& cell, double least);

  const Problem& problem_;
  Context& context_;
  guided::FloatCosts costs_;
  std::vector<std::size_t> offsets_;
  std::vector<double> gains_;  // the negated potentials, with the total's in those of the first axis
  double error_ = 0;           // relative
  double size_ = 0;            // of all else in the slack of a cell near the gap
  std::shared_ptr<guided::PointSearch> point_search_;
  std::vector<std::size_t> order_;
  std::optional<guided::Buckets<double>> buckets_;  // unless a scan is less work
};

/// With the exact costs, signed as for a minimum. The problem's limits are whole.
Part part_for(const Problem& problem, std::shared_ptr<const Listing> listing);

}  // namespace axial::integer
