#include "model/builders/support.hpp"

#include <fmt/format.h>

#include <map>

#include "axial/error.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/points.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/tables.hpp"
#include "model/whole.hpp"

namespace axial {
namespace {

void require_room_for_support(const Problem& clouds, const mpz_class& size) {
  const std::size_t points = index_count(clouds.shape());
  if (size * points <= limits::paired_points) return;
  throw InputError(fmt::format("the support's {} points and the clouds' {} make more pairs than the limit of {}",
                               size.get_str(), points, limits::paired_points));
}

}  // namespace

Cloud grid_around(const Problem& clouds) {
  const WholeCoordinates& coordinates = WholePoints::of(clouds).coordinates();
  std::vector<mpz_class> corner;
  Shape sides;
  mpz_class size = 1;
  for (const auto& [least, most] : coordinates.ranges()) {
    corner.emplace_back(floor_of(ratio(least, coordinates.denominator())));
    const mpz_class side = mpz_class(ceiling_of(ratio(most, coordinates.denominator()))) - corner.back() + 1;
    require_room_for_support(clouds, size *= side);
    sides.push_back(side.get_ui());
  }
  CostTableBuilder grid;
  for_each_cell(sides, [&](const Cell& steps) {
    for (std::size_t j = 0; j < steps.size(); ++j) grid.add(Cost(corner[j] + steps[j]));
  });
  return {sides.size(), std::move(grid).finish()};
}

Problem problem_on_support(const Problem& clouds, const Cloud& support) {
  const Points& points = clouds.parts().points.value();
  if (support.dimension != points.dimension) {
    throw InputError(
        fmt::format("the support has the dimension {}, but the clouds have {}", support.dimension, points.dimension));
  }
  const std::size_t size = support.coordinates.size() / support.dimension;
  if (size == 0) throw InputError("the support has no points");
  if (const auto entry = first_forbidden(support.coordinates)) {
    throw InputError(
        fmt::format("point {} of the support has a coordinate that is not finite", *entry / support.dimension));
  }
  require_room_for_support(clouds, size);

  ProblemParts parts{
      .marginals = {std::vector<Rational>(size)}, .maxima = {std::vector<Limit>(size)}, .axes = {{"support"}}};
  mpz_class square;
  for (std::size_t axis = 0; axis < clouds.shape().size(); ++axis) {
    const WholeCoordinates pair({support.coordinates, points.coordinates[axis]}, points.dimension);
    const Rational factor = points.weights[axis] / (pair.denominator() * pair.denominator());
    CostTableBuilder costs;
    for (std::size_t y = 0; y < size; ++y) {
      for (std::size_t index = 0; index < clouds.shape()[axis]; ++index) {
        pair.sum_differences({0, y}, {1, index}, true, square);
        costs.add(Cost(factor * square));
      }
    }
    parts.terms.push_back({{0, axis + 1}, std::move(costs).finish()});
    parts.marginals.push_back(clouds.marginals()[axis]);
    parts.maxima.emplace_back();
    parts.axes.push_back(clouds.parts().axes[axis]);
  }
  return Problem::from_parts(std::move(parts));
}

Cloud barycenter_on(const Cloud& support, const Plan& plan) {
  std::map<std::vector<Rational>, Rational> masses;
  for (const auto& [cell, amount] : plan) {
    std::vector<Rational> point(support.dimension);
    for (std::size_t j = 0; j < point.size(); ++j) {
      point[j] = support.coordinates.at(cell[0] * point.size() + j).value();
    }
    masses[std::move(point)] += amount;
  }
  CostTableBuilder coordinates;
  std::vector<Rational> amounts;
  for (auto& [point, mass] : masses) {
    for (const Rational& coordinate : point) coordinates.add(Cost(coordinate));
    amounts.push_back(std::move(mass));
  }
  return {support.dimension, std::move(coordinates).finish(), std::move(amounts)};
}

}  // namespace axial
