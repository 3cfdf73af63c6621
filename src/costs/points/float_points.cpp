#include "costs/points/float_points.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

#include "costs/tuning.hpp"
#include "model/base/shape.hpp"
#include "model/points.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/rounding.hpp"
#include "runtime/each_axis.hpp"

namespace axial::guided {
namespace {

/// The unit is cut to this and to its inverse, which keeps the costs and their squares within the range of doubles.
constexpr double largest_point_unit = 1e80;
/// The error of a reduced cost for each axis and coordinate, relative to the costs and the potentials. A box adds one
/// rounding of 2^-53 for each of its up to 75 halvings. Exact pricing relies on this bound.
constexpr double point_error = 0x1p-46;
/// Underflow loses less than this, even in the root of a square.
constexpr double point_underflow = 1e-140;
/// Costs that are this many times the distance of a typical point from the origin count as ordinary.
constexpr double ordinary_costs = 1000;
constexpr double least_bulk_share = 1e-60;
/// That distance is taken from about this many points of each axis.
constexpr std::size_t bulk_samples = 15;

/// The bit length of the largest distance from the centre along a coordinate.
long reach_bits(const WholeCoordinates& whole, const std::vector<mpz_class>& centre) {
  mpz_class reach;
  for (std::size_t j = 0; const auto& [least, most] : whole.ranges()) {
    reach = std::max<mpz_class>({reach, most - centre[j], centre[j] - least});
    ++j;
  }
  return static_cast<long>(mpz_sizeinbase(reach.get_mpz_t(), 2));
}

/// Sums term(j) for all j below `count`. Long sums have several parts, which the compiler can put into vector code.
template <class Term>
double sum_of_terms(std::size_t count, Term term) {
  std::array<double, 8> parts{};
  std::size_t j = 0;
  for (; j + parts.size() <= count; j += parts.size()) {
    for (std::size_t k = 0; k < parts.size(); ++k) parts[k] += term(j + k);
  }
  double sum = j == 0 ? 0 : std::accumulate(parts.begin(), parts.end(), 0.0);
  for (; j < count; ++j) sum += term(j);
  return sum;
}

}  // namespace

FloatPoints::FloatPoints(const Problem& problem, Run* run)
    : dimension(problem.parts().points.value().dimension),
      metric(problem.parts().points.value().metric),
      sign(problem.sense() == Sense::maximize ? -1 : 1),
      whole_(&WholePoints::of(problem)) {
  const WholePoints& whole = *whole_;
  const std::vector<mpz_class>& given = whole.weights();
  const mpz_class total = std::accumulate(given.begin(), given.end(), mpz_class(0));
  const mpz_class factor = given.size() == 2 ? mpz_class(given[0] * given[1]) : mpz_class(total * total);
  const bool has_costs = factor != 0;  // if all costs are 0, the points are treated as equal
  const std::vector<mpz_class> centre = whole.coordinates().centre();
  const long bits = reach_bits(whole.coordinates(), centre);
  coordinates.resize(given.size());
  on_each_axis(given.size(), index_count(problem.shape()) * dimension, run,
               [&](std::size_t axis) { coordinates[axis] = whole.coordinates().shrunk(axis, centre, bits); });
  for (std::size_t axis = 0; axis < given.size(); ++axis) {
    if (!has_costs) std::ranges::fill(coordinates[axis], 0);
    weights.push_back(given.size() == 2 ? 1
                      : has_costs       ? share_of(given[axis], total)
                                        : 1 / static_cast<double>(given.size()));
  }
  const Rational length = ratio(mpz_class(1) << static_cast<mp_bitcnt_t>(bits), whole.coordinates().denominator());
  const mpz_class& weight_denominator = whole.weight_denominator();
  exact_unit = has_costs ? ratio(factor, weight_denominator * weight_denominator) * length : Rational(1);
  if (has_costs && metric == Metric::sqeuclidean) exact_unit *= length;
  unit = std::clamp(approximate(exact_unit), 1 / largest_point_unit, largest_point_unit);
  if (const auto& exact = whole.resolution(); exact && has_costs) {
    // Any resolution above twice the longest distance rounds all distances to 0.
    resolution = std::min(share_of(*exact, length), 2 * most_cost());
    if (resolution < 4 * distance_error()) ignored_resolution_ = std::exchange(resolution, 0);
  }
  bulk_share_ = bulk_share();
}

double FloatPoints::bulk_share() const {
  const std::vector<double> origin(dimension);
  std::vector<double> reaches;
  for (std::size_t axis = 0; axis < coordinates.size(); ++axis) {
    for (std::size_t index = 0; index < size(axis); index += 1 + size(axis) / bulk_samples) {
      if (const double reach = distance(point(axis, index), origin.data()); reach > 0) reaches.push_back(reach);
    }
  }
  if (reaches.empty()) return 1;
  std::ranges::sort(reaches);
  return std::clamp(ordinary_costs * reaches[reaches.size() / 2], least_bulk_share, 1.0);
}

double FloatPoints::sum_of_differences(const double* from, const double* to) const {
  if (metric == Metric::cityblock) {
    return sum_of_terms(dimension, [=](std::size_t j) { return std::abs(from[j] - to[j]); });
  }
  return sum_of_terms(dimension, [=](std::size_t j) { return (from[j] - to[j]) * (from[j] - to[j]); });
}

double FloatPoints::distance(const double* from, const double* to) const {
  const double sum = sum_of_differences(from, to);
  return metric == Metric::euclidean ? std::sqrt(sum) : sum;
}

// The distance is at most 2 sqrt(dimension). Each difference of coordinates is off by less than 2^-51, and each of the
// other operations adds a relative error of 2^-53.
double FloatPoints::distance_error() const {
  const auto count = static_cast<double>(dimension);
  return 0x1p-51 * std::sqrt(count) * (count + 4);
}

double FloatPoints::cost(std::size_t row, std::size_t column, double unrounded) const {
  if (resolution == 0) return sign * unrounded;
  const double rounded = resolution * std::floor(unrounded / resolution + 0.5);
  const bool is_in_doubt = std::abs(unrounded - rounded) > resolution / 2 - distance_error();
  return sign * (is_in_doubt ? share_of(whole_->cost({row, column}), exact_unit) : rounded);
}

double FloatPoints::cost(const Cell& cell) const {
  if (cell.size() == 2) return cost(cell[0], cell[1], distance(point(0, cell[0]), point(1, cell[1])));
  double sum = 0;
  for (std::size_t j = 0; j < dimension; ++j) {
    double mean = 0;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) mean += weights[axis] * point(axis, cell[axis])[j];
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      const double step = point(axis, cell[axis])[j] - mean;
      sum += weights[axis] * step * step;
    }
  }
  return sum;
}

double FloatPoints::error(const std::vector<double>& potentials) const {
  double size = most_cost();
  auto potential = potentials.begin();
  for (const std::vector<double>& list : coordinates) {
    double largest = 0;
    for (std::size_t k = 0; k < list.size(); k += dimension) largest = std::max(largest, std::abs(*potential++));
    size += largest;
  }
  return point_error * static_cast<double>(dimension + coordinates.size()) * size;
}

// Each coordinate has a relative error of 2^-52, and the distance between x and y is at most twice the sum of their
// reaches. So a distance is off by less than (dimension + 8) 2^-52 times that sum, which leaves a wide margin for the
// roundings of the potentials and of the bars.
double FloatPoints::local_error(double reach, double size) const {
  return point_error * static_cast<double>(dimension + 2) * (reach + size) + point_underflow;
}

std::vector<double> FloatPoints::raised(std::vector<double> potentials) const {
  if (coordinates.size() > 2) {
    const double rise = 2 * error(potentials);
    for (double& potential : std::span(potentials).first(size(0))) potential += rise;
    return potentials;
  }
  const std::vector<double> origin(dimension);
  auto potential = potentials.begin();
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (std::size_t index = 0; index < size(axis); ++index, ++potential) {
      const double reach = distance(point(axis, index), origin.data());
      *potential += local_error(reach, std::abs(*potential) + resolution) + ignored_resolution_;
    }
  }
  return potentials;
}

}  // namespace axial::guided
