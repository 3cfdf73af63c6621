// Points as doubles, moved and scaled into [-1, 1]. The searches among them work in these units. The origin lies among
// the bulk of the points, so that a far point takes no digits from the others.
#pragma once

#include <vector>

#include "model/points.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

struct FloatPoints {
  /// The threads of `run` share the work, if that is not null.
  explicit FloatPoints(const Problem& problem, Run* run = nullptr);

  [[nodiscard]] const double* point(std::size_t axis, std::size_t index) const {
    return &coordinates[axis][index * dimension];
  }
  [[nodiscard]] std::size_t size(std::size_t axis) const { return coordinates[axis].size() / dimension; }
  /// The sum of the squared differences of the coordinates, or for city-block distances of the absolute ones.
  [[nodiscard]] double sum_of_differences(const double* from, const double* to) const;
  /// The distance in the metric. A Euclidean one is not rounded here.
  [[nodiscard]] double distance(const double* from, const double* to) const;
  /// The cell's cost in these units, negated if the problem maximises.
  [[nodiscard]] double cost(const Cell& cell) const;
  /// The same for two axes, where `unrounded` is the `distance` between the two points.
  [[nodiscard]] double cost(std::size_t row, std::size_t column, double unrounded) const;
  /// An upper bound on the absolute value of any cost: each coordinate contributes at most 2^2, and rounding at most
  /// doubles a distance.
  [[nodiscard]] double most_cost() const { return 4 * static_cast<double>(dimension); }
  /// These two are in the problem's own units: a cost that no cell reaches, and the least difference of costs that is
  /// more than rounding noise.
  [[nodiscard]] double above_all_costs() const { return 2 * most_cost() * unit; }
  [[nodiscard]] double least_reduced_cost() const { return 1e-9 * bulk_share_ * unit; }
  /// An upper bound on the rounding error of any reduced cost that a search computes. `potentials` lists all axes in
  /// turn.
  [[nodiscard]] double error(const std::vector<double>& potentials) const;
  /// A finer bound for two axes. A search's error in a value is at most this, summed over the two points or boxes that
  /// it involves. `reach` is the distance from the origin in the metric, and `size` bounds the potential.
  [[nodiscard]] double local_error(double reach, double size) const;
  /// Raises the potentials by so much that no reduced cost that a search computes with them is above the true one.
  [[nodiscard]] std::vector<double> raised(std::vector<double> potentials) const;

  std::size_t dimension;
  Metric metric;
  double sign;                                   // -1 for `max`
  std::vector<std::vector<double>> coordinates;  // by axis, point after point
  std::vector<double> weights;                   // 1 each on two axes; on more they sum to 1
  Rational exact_unit;                           // the problem's cost that corresponds to 1 in these units
  /// `exact_unit` as a double, clamped so that costs stay far from overflow. Scaling all costs does not change the
  /// optimal basis.
  double unit;
  /// The resolution of Euclidean distances in these units. It is 0 for the other metrics, and where it is so fine that
  /// `error` covers it.
  double resolution = 0;

 private:
  /// An upper bound on the rounding error of a Euclidean `distance`.
  [[nodiscard]] double distance_error() const;

  [[nodiscard]] double bulk_share() const;

  const WholePoints* whole_;
  double ignored_resolution_ = 0;  // the resolution in these units, if `resolution` is 0 for being too fine
  double bulk_share_ = 1;          // below 1 if most points lie in a tiny part of [-1, 1]
};

}  // namespace axial::guided
