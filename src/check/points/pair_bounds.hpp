// Lower bounds, in machine integers, on what two points add to the cost of a cell.
//
// The points x and y of the axes a and b add w_a w_b d(x, y), times the inequality's weight. The bounds count in a unit
// in which all pairs of one cell together add less than 2^108 in size.
#pragma once

#include "check/points/rounded_pair.hpp"

namespace axial::checker {

class PairBounds {
 public:
  PairBounds(const Inequality& inequality, const PointSlacks& slacks, Run& run);

  /// A lower bound for the point `first` of the axis a, and the point `second` of the axis b.
  [[nodiscard]] Int128 between(std::size_t a, std::size_t first, std::size_t b, std::size_t second) const {
    return weighted(a, b, rounded(a, first).data(), rounded(b, second).data());
  }
  /// A lower bound for any points of the two axes.
  [[nodiscard]] Int128 between_any(std::size_t a, std::size_t b) const;
  /// No bound for the two axes is larger than this in size.
  [[nodiscard]] Int128 reach(std::size_t a, std::size_t b) const;
  /// A point's coordinates, rounded.
  [[nodiscard]] std::span<const std::int32_t> rounded(std::size_t axis, std::size_t index) const {
    return std::span(clouds_.coordinates[axis]).subspan(index * dimension_, dimension_);
  }
  /// A cost in the unit of the bounds, rounded down.
  [[nodiscard]] Int in_units(const Fraction& cost) const;

 private:
  [[nodiscard]] Int128 weighted(std::size_t a, std::size_t b, const std::int32_t* first,
                                const std::int32_t* second) const;
  [[nodiscard]] std::int64_t rounded_root(std::int64_t square) const;

  std::size_t axes_;
  std::size_t dimension_;
  Metric metric_;
  int sign_;  // -1 for a maximum, where a lower bound on the cost needs an upper bound on the distance
  int bits_;
  RoundedClouds<std::int32_t> clouds_;
  std::vector<std::int64_t> weights_;  // by pair of axes
  // The resolution of Euclidean distances lies between these two, in the unit of the rounded coordinates.
  std::int64_t least_resolution_ = 0;
  std::int64_t most_resolution_ = 0;
  // A cost times factor_ * 2^power_ / divisor_ is in the unit of the bounds.
  Int factor_;
  int power_ = 0;
  Int divisor_ = 1;
};

}  // namespace axial::checker
