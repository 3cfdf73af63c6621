#include "check/points.hpp"

#include "axial/error.hpp"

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

/// The cost of whole weights and coordinates, where at(axis, j) is one of the cell's.
template <class At>
Int whole_cost(const std::vector<Int>& weights, std::size_t dimension, Metric metric, At at) {
  Int cost = 0;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    for (std::size_t l = 0; l < k; ++l) {
      Int distance = 0;
      for (std::size_t j = 0; j < dimension; ++j) {
        const Int step = at(k, j) - at(l, j);
        distance += metric == Metric::cityblock ? abs(step) : step * step;
      }
      cost += weights[k] * weights[l] * distance;
    }
  }
  return cost;
}

Int cost_denominator(const Scaled& coordinates, const Scaled& weights, Metric metric) {
  return weights.denominator * weights.denominator * coordinates.denominator *
         (metric == Metric::cityblock ? Int(1) : coordinates.denominator);
}

}  // namespace

Fraction cost_between(const Points& points, const Cell& cell) {
  std::vector<std::vector<Fraction>> own(cell.size());
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    for (std::size_t j = 0; j < points.dimension; ++j) {
      own[axis].push_back(coordinate_of(points.coordinates[axis], cell[axis] * points.dimension + j));
    }
  }
  const Scaled coordinates = scaled(own);
  const Scaled weights = scaled(Marginals{points.weights});
  return {whole_cost(weights.numerators[0], points.dimension, points.metric,
                     [&](std::size_t axis, std::size_t j) -> const Int& { return coordinates.numerators[axis][j]; }),
          cost_denominator(coordinates, weights, points.metric)};
}

PointSlacks::PointSlacks(const Inequality& inequality)
    : dimension(inequality.problem.parts().points.value().dimension),
      metric(inequality.problem.parts().points.value().metric),
      potentials_(inequality.potentials),
      coordinates_(scaled(coordinates_of(inequality.problem.parts().points.value()))),
      weights_(scaled(Marginals{inequality.problem.parts().points.value().weights})),
      cost_factor_(inequality.weight * potentials_.denominator),
      potential_factor_(cost_denominator(coordinates_, weights_, metric)) {}

bool PointSlacks::is_negative(const Cell& cell) const {
  Int sum = 0;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += potentials_.numerators[axis][cell[axis]];
  const auto at = [&](std::size_t axis, std::size_t j) -> const Int& { return coordinate(axis, cell[axis], j); };
  return cost_factor_ * whole_cost(weights(), dimension, metric, at) < potential_factor_ * sum;
}

Int scaled_down(const Int& value, int power, const Int& divisor) {
  const Int factor = Int(1) << std::abs(power);
  return rounded_down(power >= 0 ? Fraction{value * factor, divisor} : Fraction{value, divisor * factor});
}

}  // namespace axial::checker
