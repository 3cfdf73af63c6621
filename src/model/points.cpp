#include "model/points.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "axial/error.hpp"
#include "model/base/limits.hpp"
#include "model/base/predicates.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/tables.hpp"
#include "model/whole.hpp"

namespace axial {
namespace {

void require_fitting_coordinates(const CostTable& table, std::size_t axis, std::size_t size, std::size_t dimension) {
  if (table.size() != size * dimension) {
    throw InputError(fmt::format("points[{}] has {} coordinates, but {} points of dimension {} need {}", axis,
                                 table.size(), size, dimension, size * dimension));
  }
  if (const auto entry = first_forbidden(table)) {
    throw InputError(fmt::format("points[{}][{}] has a coordinate that is not finite", axis, *entry / dimension));
  }
}

void settle_weights(std::vector<Rational>& weights, std::size_t axes) {
  if (weights.empty()) weights.assign(axes, 1);
  if (weights.size() != axes) throw InputError(fmt::format("there are {} weights for {} axes", weights.size(), axes));
  for (std::size_t axis = 0; axis < axes; ++axis) {
    Rational& weight = weights[axis];
    if (weight.get_den() == 0) throw InputError(fmt::format("weights[{}] has the denominator 0", axis));
    weight.canonicalize();
    if (weight < 0) throw InputError(fmt::format("weights[{}] is negative: {}", axis, weight.get_str()));
  }
}

void settle_resolution(Points& points) {
  if (!points.resolution) return;
  if (points.metric != Metric::euclidean) {
    throw InputError(fmt::format(R"(a resolution needs the metric "euclidean", not "{}")", name_of(points.metric)));
  }
  Rational& resolution = *points.resolution;
  if (resolution.get_den() == 0) throw InputError("the resolution has the denominator 0");
  resolution.canonicalize();
  if (resolution <= 0) throw InputError("the resolution must be above 0, but is " + resolution.get_str());
}

/// The number of pairs of points from different axes.
std::uint64_t pair_count(const Shape& shape) {
  std::uint64_t pairs = 0;
  std::uint64_t earlier = 0;
  for (const std::size_t size : shape) {
    pairs += earlier * size;
    earlier += size;
  }
  return pairs;
}

/// An amount that suffices for some best plan, whatever the points are. It is empty if there is none.
Limit most_moved(const Problem& problem) {
  const ProblemParts& parts = problem.parts();
  Limit most = parts.total;
  const auto limit_to = [&](const Rational& amount) { most = std::min(most.value_or(amount), amount); };
  Rational all_minima;
  for (std::size_t axis = 0; axis < parts.marginals.size(); ++axis) {
    const std::vector<Limit>& maxima = parts.maxima[axis];
    if (maxima.empty()) {
      limit_to(sum_of(parts.marginals[axis]));
    } else if (std::ranges::all_of(maxima, holds_value)) {
      Rational sum;
      for (const Limit& each : maxima) sum += each.value();
      limit_to(sum);
    }
    for (const Rational& least : parts.marginals[axis]) all_minima += parts.integer ? ceiling_of(least) : least;
  }
  // No distance is negative, so a cheapest plan need not move what no minimum asks for.
  if (!parts.total && problem.sense() == Sense::minimize) limit_to(all_minima);
  return most;
}

}  // namespace

void settle(Points& points, const Shape& shape) {
  if (points.coordinates.size() != shape.size()) {
    throw InputError(
        fmt::format("there are {} lists of points for {} marginals", points.coordinates.size(), shape.size()));
  }
  if (points.dimension == 0) throw InputError("a point needs at least one coordinate");
  if (points.dimension > limits::coordinates / index_count(shape)) {
    throw InputError(fmt::format("{} points of dimension {} are past the limit of {} coordinates", index_count(shape),
                                 points.dimension, limits::coordinates));
  }
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    require_fitting_coordinates(points.coordinates[axis], axis, shape[axis], points.dimension);
  }
  settle_weights(points.weights, shape.size());
  settle_resolution(points);
}

std::string_view name_of(Metric metric) {
  switch (metric) {
    case Metric::sqeuclidean:
      return "sqeuclidean";
    case Metric::cityblock:
      return "cityblock";
    case Metric::euclidean:
      return "euclidean";
  }
  throw InputError("the points have an unknown metric");
}

bool is_barycentric(const Problem& problem) {
  const auto& points = problem.parts().points;
  return points && points->metric == Metric::sqeuclidean && problem.sense() == Sense::minimize &&
         points->dimension <= limits::searched_dimension;
}

bool lies_on_a_line(const Problem& problem) {
  const auto& points = problem.parts().points;
  return points && points->dimension == 1 && points->metric != Metric::euclidean &&
         problem.sense() == Sense::minimize && !has_ranges(problem) && !problem.parts().total &&
         !problem.parts().capacities;
}

bool has_too_many_cells(const Problem& problem) {
  const Shape& shape = problem.shape();
  if (!problem.parts().points || shape.size() == 2 || is_barycentric(problem) || lies_on_a_line(problem)) return false;
  return cell_count(shape) > limits::scanned_cells || pair_count(shape) > limits::paired_points ||
         shape.size() * (shape.size() - 1) / 2 > limits::terms;
}

std::string too_many_ties() {
  return fmt::format(
      "the search among the points is past its limit of {} steps: too many cells tie or nearly tie, as they do where "
      "many points differ only in their last digits; round the coordinates",
      limits::box_steps);
}

// Rounding moves each distance by at most half of the resolution. So it moves the cost of a plan by at most that, times
// the sum of w_k w_l over all pairs of axes, times the amount that the plan moves.
std::optional<Rational> rounding_allowance(const Problem& problem) {
  const Points& points = problem.parts().points.value();
  const Limit moved = most_moved(problem);
  if (!moved) return std::nullopt;
  Rational earlier_weights;
  Rational pair_weights;
  for (const Rational& weight : points.weights) {
    pair_weights += earlier_weights * weight;
    earlier_weights += weight;
  }
  return points.resolution.value() / 2 * pair_weights * *moved;
}

WholePoints::WholePoints(const Points& points)
    : metric_(points.metric), dimension_(points.dimension), coordinates_(points.coordinates, points.dimension) {
  const CommonDenominator of_weights({points.weights});
  for (const Rational& weight : points.weights) weights_.push_back(of_weights.numerator_of(weight));
  weight_denominator_ = of_weights.value();
  denominator_ = weight_denominator_ * weight_denominator_;
  switch (metric_) {
    case Metric::sqeuclidean:
      denominator_ *= coordinates_.denominator() * coordinates_.denominator();
      break;
    case Metric::cityblock:
      denominator_ *= coordinates_.denominator();
      break;
    case Metric::euclidean:
      const Rational& resolution = resolution_.emplace(points.resolution ? *points.resolution : default_resolution());
      const Rational half_steps = 2 / (resolution * coordinates_.denominator());
      half_steps_squared_ = half_steps * half_steps;
      denominator_ *= resolution.get_den();
  }
}

Rational WholePoints::default_resolution() const {
  constexpr long resolved_bits = 40;
  mpz_class widest = 0;
  for (const auto& [least, most] : coordinates_.ranges()) widest = std::max<mpz_class>(widest, most - least);
  const auto power_of_2 = [](long exponent) {
    return exponent < 0 ? Rational(Rational(1) >> -exponent) : Rational(Rational(1) << exponent);
  };
  if (widest == 0) return power_of_2(-resolved_bits);
  // The lengths of the numerator and the denominator give the exponent, or one less.
  const auto length = [](const mpz_class& value) { return static_cast<long>(mpz_sizeinbase(value.get_mpz_t(), 2)); };
  long exponent = length(widest) - length(coordinates_.denominator());
  if (power_of_2(exponent) < ratio(widest, coordinates_.denominator())) ++exponent;
  return power_of_2(exponent - resolved_bits);
}

void WholePoints::add_pair(std::size_t first, std::size_t second, const Cell& cell, mpz_class& sum) const {
  thread_local mpz_class distance;  // these spare allocations
  thread_local mpz_class step;
  coordinates_.sum_differences({first, cell[first]}, {second, cell[second]}, metric_ != Metric::cityblock, distance);
  if (resolution_) {
    // A distance that holds h whole halves of the resolution is rounded to (h + 1) / 2 times the resolution.
    distance *= half_steps_squared_.get_num();
    distance /= half_steps_squared_.get_den();
    distance = sqrt(distance);
    distance = (distance + 1) >> 1;
    distance *= resolution_->get_num();
  }
  step = weights_[first] * weights_[second];
  mpz_addmul(sum.get_mpz_t(), step.get_mpz_t(), distance.get_mpz_t());
}

// With W the sum of the weights, the sum of w_k w_l |x_k - x_l|^2 over all pairs is W times the sum of w_k |x_k|^2,
// less the square of the sum of w_k x_k.
mpz_class WholePoints::numerator_by_sums(const Cell& cell) const {
  const mpz_class total = std::accumulate(weights_.begin(), weights_.end(), mpz_class(0));
  mpz_class value;
  for (std::size_t j = 0; j < dimension_; ++j) {
    mpz_class sum;
    mpz_class squares;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      const mpz_class coordinate = coordinates_.at(axis, cell[axis], j);
      const mpz_class weighted = weights_[axis] * coordinate;
      sum += weighted;
      squares += weighted * coordinate;
    }
    value += total * squares - sum * sum;
  }
  return value;
}

void WholePoints::numerator(const Cell& cell, mpz_class& value) const {
  constexpr std::size_t axes_per_coordinate = 8;  // With fewer, the pairs are quicker.
  if (metric_ == Metric::sqeuclidean && cell.size() > axes_per_coordinate * dimension_) {
    value = numerator_by_sums(cell);
    return;
  }
  value = 0;
  for (std::size_t second = 1; second < cell.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) add_pair(first, second, cell, value);
  }
}

void WholePoints::numerator_at_axis(std::size_t axis, const Cell& cell, mpz_class& value) const {
  value = 0;
  for (std::size_t other = 0; other < cell.size(); ++other) {
    if (other != axis) add_pair(axis, other, cell, value);
  }
}

Rational WholePoints::cost(const Cell& cell) const {
  Rational value;
  numerator(cell, value.get_num());
  if (is_one(denominator_)) return value;
  value.get_den() = denominator_;
  value.canonicalize();
  return value;
}

std::vector<CostTerm> WholePoints::terms() const {
  Shape shape;
  for (std::size_t axis = 0; axis < weights_.size(); ++axis) shape.push_back(coordinates_.points(axis));
  if (const std::uint64_t entries = pair_count(shape); entries > limits::paired_points) {
    throw InputError(fmt::format("the points make {} pairs, which is past the limit of {} for their tables", entries,
                                 limits::paired_points));
  }
  if (const std::size_t count = shape.size() * (shape.size() - 1) / 2; count > limits::terms) {
    throw InputError(fmt::format("the points make {} pairs of axes, which is past the limit of {} cost terms", count,
                                 limits::terms));
  }
  std::vector<CostTerm> terms;
  Cell cell(shape.size());
  mpz_class sum;
  for (std::size_t first = 0; first < shape.size(); ++first) {
    for (std::size_t second = first + 1; second < shape.size(); ++second) {
      CostTableBuilder table;
      for (cell[first] = 0; cell[first] < shape[first]; ++cell[first]) {
        for (cell[second] = 0; cell[second] < shape[second]; ++cell[second]) {
          sum = 0;
          add_pair(first, second, cell, sum);
          table.add(ratio(sum, denominator_));
        }
      }
      terms.push_back({{first, second}, std::move(table).finish()});
    }
  }
  return terms;
}

Points gathered(const Points& points, const std::vector<std::vector<std::size_t>>& kept) {
  Points part = points;
  for (std::size_t axis = 0; axis < kept.size(); ++axis) {
    std::vector<std::uint32_t> sources;
    for (const std::size_t index : kept[axis]) {
      for (std::size_t j = 0; j < points.dimension; ++j) {
        sources.push_back(static_cast<std::uint32_t>(index * points.dimension + j));
      }
    }
    part.coordinates[axis] = gathered(points.coordinates[axis], sources);
  }
  return part;
}

}  // namespace axial
