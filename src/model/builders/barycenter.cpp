// The problems that are made of clouds: their barycenter, and the distance between two.
#include "axial/barycenter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "axial/error.hpp"
#include "model/base/shape.hpp"
#include "model/builders/distance.hpp"
#include "model/points.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"

namespace axial {
namespace {

/// Throws InputError unless these are `count` numbers that can be divided by their total. `name` is what the message
/// calls them.
void settle_masses(std::vector<Rational>& values, std::size_t count, const std::string& name) {
  if (values.size() != count) {
    throw InputError(fmt::format("{} must be {} numbers, not {}", name, count, values.size()));
  }
  for (std::size_t k = 0; k < count; ++k) {
    if (values[k].get_den() == 0) throw InputError(fmt::format("entry {} of {} has the denominator 0", k, name));
    values[k].canonicalize();
    if (values[k] < 0) throw InputError(fmt::format("entry {} of {} is negative: {}", k, name, values[k].get_str()));
  }
  if (std::ranges::all_of(values, [](const Rational& value) { return value == 0; })) {
    throw InputError(name + " are all 0");
  }
}

/// Scales the values to sum to 1; no values mean `count` equal ones.
std::vector<Rational> shares_of(std::vector<Rational> values, std::size_t count, const std::string& name) {
  if (values.empty()) {
    values.assign(count, ratio(1, count));
    return values;
  }
  settle_masses(values, count, name);
  const Rational total = sum_of(values);
  for (Rational& value : values) value /= total;
  return values;
}

/// The points of the clouds, with each cloud's masses divided by their total. name_of_cloud(k) is what an error message
/// calls a cloud.
template <class Name>
ProblemParts parts_of_clouds(const std::vector<Cloud>& clouds, Name name_of_cloud) {
  Points points{.dimension = clouds[0].dimension};
  Marginals marginals;
  for (const Cloud& cloud : clouds) {
    const std::string name = name_of_cloud(marginals.size());
    if (cloud.dimension != points.dimension) {
      throw InputError(fmt::format("{} has the dimension {}, but {} has {}", name, cloud.dimension, name_of_cloud(0),
                                   points.dimension));
    }
    if (cloud.dimension == 0 || cloud.coordinates.size() < cloud.dimension) throw InputError(name + " has no points");
    marginals.push_back(shares_of(cloud.masses, cloud.coordinates.size() / cloud.dimension, "the masses of " + name));
    points.coordinates.push_back(cloud.coordinates);
  }
  return {.marginals = std::move(marginals), .points = std::move(points)};
}

}  // namespace

Problem distance_problem(const std::vector<Cloud>& clouds, const DistanceKind& kind,
                         const std::array<std::string, 2>& names) {
  if (clouds.size() != 2) throw InputError(fmt::format("a distance needs 2 clouds, not {}", clouds.size()));
  if (kind.resolution && kind.power != 1) {
    throw InputError("a resolution is only for p = 1, as squared distances are not rounded");
  }
  ProblemParts parts = parts_of_clouds(clouds, [&](std::size_t k) { return names[k]; });
  Points& points = parts.points.value();
  // On a line, the Euclidean distance is the city-block distance, which needs no rounding.
  if (kind.power == 1) {
    points.metric = points.dimension == 1 && !kind.resolution ? Metric::cityblock : Metric::euclidean;
  }
  points.resolution = kind.resolution;
  parts.axes = {{names[0]}, {names[1]}};
  return Problem::from_parts(std::move(parts));
}

LinePair line_pair(std::vector<Cloud> clouds, int power, const std::array<std::string, 2>& names) {
  LinePair pair{.squares = power == 2};
  Shape shape;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    Cloud& cloud = clouds.at(axis);
    if (shape.emplace_back(cloud.coordinates.size()) == 0) throw InputError(names[axis] + " has no points");
    if (!cloud.masses.empty()) settle_masses(cloud.masses, shape[axis], "the masses of " + names[axis]);
    pair.coordinates.push_back(cloud.coordinates);
    pair.masses[axis] = std::move(cloud.masses);
  }
  Points points{.dimension = 1, .coordinates = pair.coordinates};
  settle(points, shape);
  return pair;
}

Problem barycenter_problem(const std::vector<Cloud>& clouds, std::vector<Rational> weights) {
  if (clouds.size() < 2) throw InputError(fmt::format("a barycenter needs at least 2 clouds, not {}", clouds.size()));
  std::vector<Rational> shares = shares_of(std::move(weights), clouds.size(), "the weights");
  ProblemParts parts = parts_of_clouds(clouds, [](std::size_t k) { return fmt::format("cloud {}", k); });
  parts.points.value().weights = std::move(shares);
  return Problem::from_parts(std::move(parts));
}

Cloud barycenter_of(const Problem& problem, const Plan& plan) {
  if (!problem.parts().points) throw InputError("the problem has no points");
  const std::size_t dimension = problem.parts().points.value().dimension;
  const WholePoints& whole = WholePoints::of(problem);
  const std::vector<mpz_class>& weights = whole.weights();
  const mpz_class divisor =
      std::accumulate(weights.begin(), weights.end(), mpz_class(0)) * whole.coordinates().denominator();
  if (divisor == 0) throw InputError("the weights are all 0, so the points have no mean");
  std::map<std::vector<mpz_class>, Rational> masses;
  for (const auto& [cell, amount] : plan) {
    if (!std::ranges::equal(cell, problem.shape(), std::less())) {
      throw InputError(fmt::format("no cell {} in the shape {}", cell_text(cell), shape_text(problem.shape())));
    }
    std::vector<mpz_class> sum(dimension);
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      for (std::size_t j = 0; j < dimension; ++j) sum[j] += weights[axis] * whole.coordinates().at(axis, cell[axis], j);
    }
    masses[std::move(sum)] += amount;
  }
  CostTableBuilder coordinates;
  std::vector<Rational> amounts;
  for (auto& [sum, mass] : masses) {
    for (const mpz_class& coordinate : sum) coordinates.add(ratio(coordinate, divisor));
    amounts.push_back(std::move(mass));
  }
  return {dimension, std::move(coordinates).finish(), std::move(amounts)};
}

}  // namespace axial
