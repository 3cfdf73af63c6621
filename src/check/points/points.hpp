// Costs from points, in the checker's own numbers.
#pragma once

#include "axial/error.hpp"
#include "check/cells/inequality.hpp"
#include "check/points/coordinates.hpp"

namespace axial::checker {

/// The metric on points whose coordinates are integers over one denominator.
class WholeMetric {
 public:
  WholeMetric(const Points& points, const Int& coordinate_denominator);

  /// The distance between a point of one axis and a point of another, times `denominator`.
  [[nodiscard]] Int distance(const Coordinates& coordinates, std::size_t first_axis, std::size_t first_index,
                             std::size_t second_axis, std::size_t second_index) const;
  [[nodiscard]] Metric kind() const { return metric_; }
  [[nodiscard]] const Int& denominator() const { return denominator_; }
  /// For Euclidean distances: the resolution, and the length 1 of the whole coordinates, both times `denominator`.
  [[nodiscard]] const Int& resolution() const { return resolution_; }
  [[nodiscard]] const Int& unit_length() const { return unit_length_; }

 private:
  [[nodiscard]] Int rounded_root(const Int& square) const;

  Metric metric_;
  Int denominator_;
  Int resolution_ = 0;
  Int unit_length_ = 1;
};

/// A cell's cost, from its own points alone.
Fraction cost_between(const Points& points, const Cell& cell);

/// The same costs as a sum of terms, one for each pair of axes, for the routes that need tables. Their fractions are
/// not reduced. Throws InputError past the limit on pairs.
Problem with_pair_terms(const Problem& problem, Run& run);

/// The inequality on points, with every list over one denominator.
class PointSlacks {
 public:
  /// The threads of `run` share the reading of the points, if that is not null.
  explicit PointSlacks(const Inequality& inequality, Run* run = nullptr);

  [[nodiscard]] const Coordinates& coordinates() const { return coordinates_; }
  [[nodiscard]] const std::vector<Int>& weights() const { return weights_.numerators[0]; }
  [[nodiscard]] const WholeMetric& whole_metric() const { return whole_metric_; }
  /// A slack is negative exactly if cost_factor * (the cost for the whole coordinates and weights) < potential_factor *
  /// (the sum of the potentials' numerators).
  [[nodiscard]] const Int& cost_factor() const { return cost_factor_; }
  [[nodiscard]] const Int& potential_factor() const { return potential_factor_; }
  [[nodiscard]] bool is_negative(const Cell& cell) const;

  const std::size_t dimension;
  const Metric metric;

 private:
  const Scaled& potentials_;
  Coordinates coordinates_;
  Scaled weights_;
  WholeMetric whole_metric_;
  Int cost_factor_;
  Int potential_factor_;
};

/// The number of binary digits of |value|.
inline int bit_length(const Int& value) { return value == 0 ? 0 : static_cast<int>(msb(abs(value))) + 1; }
/// value * 2^power / divisor, rounded down.
Int scaled_down(const Int& value, int power, const Int& divisor = 1);

// More routes, as in inequality.hpp. All return their cells in order.

/// For points on two axes.
std::vector<Cell> negative_by_distances(const Inequality& inequality, Run& run);
/// For points on two axes, in up to three dimensions. Throws InputError past its limit on work, if there are also too
/// many cells for a scan.
std::vector<Cell> negative_by_groups(const Inequality& inequality, Run& run);
/// For squared distances, where the inequality's weight is 1 or 0. Returns nothing if it would take more than
/// `most_steps`.
std::optional<std::vector<Cell>> negative_by_boxes(const Inequality& inequality, std::uint64_t most_steps, Run& run);
/// For any points. Throws InputError past its limit on work.
std::vector<Cell> negative_by_partners(const Inequality& inequality, Run& run);

}  // namespace axial::checker
