#include "check/points/points.hpp"

#include <fmt/format.h>

#include <cmath>

#include "axial/error.hpp"
#include "model/base/limits.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::checker {
namespace {

Fraction coordinate_of(const CostTable& table, std::size_t position) {
  auto entry = entry_of(table, position);
  if (!entry) throw InputError("the points changed while they were read");
  return std::move(*entry);
}

std::vector<std::vector<Fraction>> coordinates_of(const Points& points) {
  std::vector<std::vector<Fraction>> lists;
  for (const CostTable& table : points.coordinates) {
    std::vector<Fraction>& list = lists.emplace_back();
    list.reserve(table.size());
    for (std::size_t k = 0; k < table.size(); ++k) list.push_back(coordinate_of(table, k));
  }
  return lists;
}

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

/// A cell's cost for whole weights and coordinates, where at(axis, j) is the coordinate j of its point on that axis.
template <class At>
Int whole_cost(const std::vector<Int>& weights, const WholeMetric& metric, At at) {
  Int cost = 0;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    for (std::size_t l = 0; l < k; ++l) {
      cost += weights[k] * weights[l] *
              metric.distance([&](std::size_t j) -> const Int& { return at(k, j); },
                              [&](std::size_t j) -> const Int& { return at(l, j); });
    }
  }
  return cost;
}

Int cost_denominator(const Scaled& weights, const WholeMetric& metric) {
  return weights.denominator * weights.denominator * metric.denominator();
}

}  // namespace

WholeMetric::WholeMetric(const Points& points, const Int& coordinate_denominator)
    : dimension_(points.dimension), metric_(points.metric), denominator_(coordinate_denominator) {
  if (metric_ == Metric::sqeuclidean) denominator_ *= coordinate_denominator;
  if (metric_ != Metric::euclidean) return;
  const Fraction resolution = fraction_of(points.resolution.value());
  make_common(denominator_, resolution);
  resolution_ = resolution.numerator * (denominator_ / resolution.denominator);
  unit_length_ = denominator_ / coordinate_denominator;
}

// The multiple of r that is nearest to d is r * floor((2 d + r) / (2 r)). As r is whole, 2 d may be rounded down first.
Int WholeMetric::rounded_root(const Int& square) const {
  const Int twice = root_rounded_down(4 * square * unit_length_ * unit_length_);
  return (twice + resolution_) / (2 * resolution_) * resolution_;
}

Fraction cost_between(const Points& points, const Cell& cell) {
  std::vector<std::vector<Fraction>> own(cell.size());
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    for (std::size_t j = 0; j < points.dimension; ++j) {
      own[axis].push_back(coordinate_of(points.coordinates[axis], cell[axis] * points.dimension + j));
    }
  }
  const Scaled coordinates = scaled(own);
  const Scaled weights = scaled(Marginals{points.weights});
  const WholeMetric metric(points, coordinates.denominator);
  return {whole_cost(weights.numerators[0], metric,
                     [&](std::size_t axis, std::size_t j) -> const Int& { return coordinates.numerators[axis][j]; }),
          cost_denominator(weights, metric)};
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
  const Scaled coordinates = scaled(coordinates_of(points));
  const Scaled weights = scaled(Marginals{points.weights});
  const WholeMetric metric(points, coordinates.denominator);
  const mpz_class denominator = stored(cost_denominator(weights, metric));
  const auto point = [&](std::size_t axis, std::size_t index) {
    return [first = &coordinates.numerators[axis][index * points.dimension]](std::size_t j) -> const Int& {
      return first[j];
    };
  };
  std::vector<CostTerm> terms;
  for (std::size_t k = 0; k < shape.size(); ++k) {
    for (std::size_t l = k + 1; l < shape.size(); ++l) {
      const Int weight = weights.numerators[0][k] * weights.numerators[0][l];
      CostTableBuilder table;
      Cost cost = Rational(0, denominator);
      for (std::size_t i = 0; i < shape[k]; run.heartbeat(), ++i) {
        for (std::size_t j = 0; j < shape[l]; ++j) {
          cost->get_num() = stored(weight * metric.distance(point(k, i), point(l, j)));
          table.add(cost);
        }
      }
      terms.push_back({{k, l}, std::move(table).finish()});
    }
  }
  return Problem::from_terms(problem.marginals(), std::move(terms));
}

PointSlacks::PointSlacks(const Inequality& inequality)
    : dimension(inequality.problem.parts().points.value().dimension),
      metric(inequality.problem.parts().points.value().metric),
      potentials_(inequality.potentials),
      coordinates_(scaled(coordinates_of(inequality.problem.parts().points.value()))),
      weights_(scaled(Marginals{inequality.problem.parts().points.value().weights})),
      whole_metric_(inequality.problem.parts().points.value(), coordinates_.denominator),
      cost_factor_(inequality.weight * potentials_.denominator),
      potential_factor_(cost_denominator(weights_, whole_metric_)) {}

bool PointSlacks::is_negative(const Cell& cell) const {
  Int sum = 0;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += potentials_.numerators[axis][cell[axis]];
  const auto at = [&](std::size_t axis, std::size_t j) -> const Int& { return coordinate(axis, cell[axis], j); };
  return cost_factor_ * whole_cost(weights(), whole_metric_, at) < potential_factor_ * sum;
}

Int scaled_down(const Int& value, int power, const Int& divisor) {
  const Int factor = Int(1) << std::abs(power);
  return rounded_down(power >= 0 ? Fraction{value * factor, divisor} : Fraction{value, divisor * factor});
}

}  // namespace axial::checker
