#include "check/points/points.hpp"

#include <fmt/format.h>

#include <cmath>

#include "axial/error.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::checker {
namespace {

/// The square root, rounded down, by Newton's method. Boost's own finds one binary digit at a time.
Int root_rounded_down(const Int& square) {
  if (square == 0) return 0;
  // From any start above 0, the first step leads to the result or above it. Each further step then falls, until the
  // result is reached. So floating point may suggest the start.
  const int halved_bits = std::max(0, bit_length(square) / 2 - 50);
  const auto leading = (square >> (2 * halved_bits)).convert_to<double>();
  const auto step = [&](const Int& root) { return (root + square / root) >> 1; };
  Int root = step(Int(static_cast<std::int64_t>(std::sqrt(leading)) + 1) << halved_bits);
  while (root * root > square) root = step(root);
  return root;
}

/// A cell's cost for whole weights and coordinates, straight from the definition.
Int cost_by_pairs(const std::vector<Int>& weights, const WholeMetric& metric, const Coordinates& coordinates,
                  const Cell& cell) {
  Int cost = 0;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    for (std::size_t l = 0; l < k; ++l) {
      cost += weights[k] * weights[l] * metric.distance(coordinates, k, cell[k], l, cell[l]);
    }
  }
  return cost;
}

/// The same in one pass over the axes, for each coordinate. The point x_k meets the points x_l before it, which add
///
///   w_k times the sum of w_l (x_k - x_l)^2 = w_k (x_k^2 * sum of w_l - 2 x_k * sum of w_l x_l + sum of w_l x_l^2).
///
/// For absolute differences the points are sorted, and the sum of w_l (x_k - x_l) is expanded likewise.
Int cost_by_sums(const std::vector<Int>& weights, bool squares, const Coordinates& coordinates, const Cell& cell) {
  std::vector<std::vector<Int>> points(cell.size());
  for (std::size_t axis = 0; axis < cell.size(); ++axis) coordinates.read(axis, cell[axis], points[axis]);
  std::vector<std::size_t> order = all_axes(cell.size());
  Int cost = 0;
  for (std::size_t j = 0; j < points[0].size(); ++j) {
    if (!squares) std::ranges::sort(order, [&](std::size_t k, std::size_t l) { return points[k][j] < points[l][j]; });
    std::array<Int, 3> sums;  // of w, w x and w x^2
    for (const std::size_t k : order) {
      const Int& x = points[k][j];
      const Int weighted = weights[k] * x;
      const Int weighted_square = weighted * x;
      cost += squares ? weighted_square * sums[0] - 2 * weighted * sums[1] + weights[k] * sums[2]
                      : weighted * sums[0] - weights[k] * sums[1];
      sums[0] += weights[k];
      sums[1] += weighted;
      sums[2] += weighted_square;
    }
  }
  return cost;
}

Int whole_cost(const std::vector<Int>& weights, const WholeMetric& metric, const Coordinates& coordinates,
               const Cell& cell) {
  constexpr std::size_t few_axes = 3;
  return cell.size() <= few_axes || metric.kind() == Metric::euclidean
             ? cost_by_pairs(weights, metric, coordinates, cell)
             : cost_by_sums(weights, metric.kind() == Metric::sqeuclidean, coordinates, cell);
}

Int cost_denominator(const Scaled& weights, const WholeMetric& metric) {
  return weights.denominator * weights.denominator * metric.denominator();
}

}  // namespace

WholeMetric::WholeMetric(const Points& points, const Int& coordinate_denominator)
    : metric_(points.metric), denominator_(coordinate_denominator) {
  if (metric_ == Metric::sqeuclidean) denominator_ *= coordinate_denominator;
  if (metric_ != Metric::euclidean) return;
  const Fraction resolution = fraction_of(points.resolution.value());
  make_common(denominator_, resolution);
  resolution_ = resolution.numerator * (denominator_ / resolution.denominator);
  unit_length_ = denominator_ / coordinate_denominator;
}

Int WholeMetric::distance(const Coordinates& coordinates, std::size_t first_axis, std::size_t first_index,
                          std::size_t second_axis, std::size_t second_index) const {
  const Int sum =
      coordinates.sum_of_differences(first_axis, first_index, second_axis, second_index, metric_ != Metric::cityblock);
  return metric_ == Metric::euclidean ? rounded_root(sum) : sum;
}

// The multiple of r that is nearest to d is r * floor((2 d + r) / (2 r)). As r is whole, 2 d may be rounded down first.
Int WholeMetric::rounded_root(const Int& square) const {
  const Int twice = root_rounded_down(4 * square * unit_length_ * unit_length_);
  return (twice + resolution_) / (2 * resolution_) * resolution_;
}

Fraction cost_between(const Points& points, const Cell& cell) {
  const Coordinates coordinates(points.coordinates, points.dimension, cell);
  const Scaled weights = scaled(Marginals{points.weights});
  const WholeMetric metric(points, coordinates.denominator());
  return {whole_cost(weights.numerators[0], metric, coordinates, cell), cost_denominator(weights, metric)};
}

Problem with_pair_terms(const Problem& problem, Run& run) {
  const Points& points = problem.parts().points.value();
  const Shape& shape = problem.shape();
  std::uint64_t pairs = 0;
  for (std::size_t k = 0; k < shape.size(); ++k) {
    for (std::size_t l = 0; l < k; ++l) pairs += shape[k] * shape[l];
  }
  if (pairs > limits::paired_points) {
    throw InputError(fmt::format("the points make {} pairs, which is past the limit of {} for their tables", pairs,
                                 limits::paired_points));
  }
  const Coordinates coordinates(points.coordinates, points.dimension, &run);
  const Scaled weights = scaled(Marginals{points.weights});
  const WholeMetric metric(points, coordinates.denominator());
  const mpz_class denominator = stored(cost_denominator(weights, metric));
  std::vector<CostTerm> terms;
  for (std::size_t k = 0; k < shape.size(); ++k) {
    for (std::size_t l = k + 1; l < shape.size(); ++l) {
      const Int weight = weights.numerators[0][k] * weights.numerators[0][l];
      CostTableBuilder table;
      Cost cost = Rational(0, denominator);
      for (std::size_t i = 0; i < shape[k]; run.heartbeat(), ++i) {
        for (std::size_t j = 0; j < shape[l]; ++j) {
          cost->get_num() = stored(weight * metric.distance(coordinates, k, i, l, j));
          table.add(cost);
        }
      }
      terms.push_back({{k, l}, std::move(table).finish()});
    }
  }
  return Problem::from_terms(problem.marginals(), std::move(terms));
}

PointSlacks::PointSlacks(const Inequality& inequality, Run* run)
    : dimension(inequality.problem.parts().points.value().dimension),
      metric(inequality.problem.parts().points.value().metric),
      potentials_(inequality.potentials),
      coordinates_(inequality.problem.parts().points.value().coordinates, dimension, run),
      weights_(scaled(Marginals{inequality.problem.parts().points.value().weights})),
      whole_metric_(inequality.problem.parts().points.value(), coordinates_.denominator()),
      cost_factor_(inequality.weight * potentials_.denominator),
      potential_factor_(cost_denominator(weights_, whole_metric_)) {}

bool PointSlacks::is_negative(const Cell& cell) const {
  Int sum = 0;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += potentials_.numerators[axis][cell[axis]];
  return cost_factor_ * whole_cost(weights(), whole_metric_, coordinates_, cell) < potential_factor_ * sum;
}

Int scaled_down(const Int& value, int power, const Int& divisor) {
  const Int factor = Int(1) << std::abs(power);
  return rounded_down(power >= 0 ? Fraction{value * factor, divisor} : Fraction{value, divisor * factor});
}

}  // namespace axial::checker
