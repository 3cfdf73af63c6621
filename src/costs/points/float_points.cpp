#include "costs/points/float_points.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "costs/tuning.hpp"
#include "model/points.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/rounding.hpp"

namespace axial::guided {
namespace {

/// The unit is cut to this and to its inverse, which keeps the costs and their squares within the range of doubles.
constexpr double largest_point_unit = 1e80;
/// The error of a reduced cost for each axis and coordinate, relative to the costs and the potentials. A box adds one
/// rounding of 2^-53 for each of its up to 75 halvings. Exact pricing relies on this bound.
constexpr double point_error = 0x1p-46;

/// Returns value / 2^bits, which is at most 1 in size if `value` has at most `bits` bits.
double shrunk(const mpz_class& value, long bits) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, value.get_mpz_t());
  return std::ldexp(mantissa, static_cast<int>(exponent - bits));
}

/// Returns the middle of the bounding box of all points, and the bit length of the largest distance from it along a
/// coordinate.
std::pair<std::vector<mpz_class>, long> middle_of(const WholePoints& whole, std::size_t dimension) {
  std::vector<mpz_class> middle;
  std::size_t bits = 0;
  for (std::size_t j = 0; j < dimension; ++j) {
    const auto [least, most] = whole.range_of(j);
    const mpz_class reach = most - middle.emplace_back((least + most) >> 1);
    bits = std::max(bits, mpz_sizeinbase(reach.get_mpz_t(), 2));
  }
  return {std::move(middle), static_cast<long>(bits)};
}

}  // namespace

FloatPoints::FloatPoints(const Problem& problem)
    : dimension(problem.parts().points.value().dimension),
      metric(problem.parts().points.value().metric),
      sign(problem.sense() == Sense::maximize ? -1 : 1),
      whole_(&WholePoints::of(problem)) {
  const WholePoints& whole = *whole_;
  const std::vector<mpz_class>& given = whole.weights();
  const mpz_class total = std::accumulate(given.begin(), given.end(), mpz_class(0));
  const mpz_class factor = given.size() == 2 ? mpz_class(given[0] * given[1]) : mpz_class(total * total);
  const bool has_costs = factor != 0;  // if all costs are 0, the points are treated as equal
  const auto [middle, bits] = middle_of(whole, dimension);
  mpz_class offset;
  for (std::size_t axis = 0; axis < given.size(); ++axis) {
    const std::vector<mpz_class>& list = whole.coordinates()[axis];
    std::vector<double>& own = coordinates.emplace_back(list.size());
    for (std::size_t k = 0; has_costs && k < list.size(); ++k) {
      offset = list[k] - middle[k % dimension];
      own[k] = shrunk(offset, bits);
    }
    weights.push_back(given.size() == 2 ? 1
                      : has_costs       ? share_of(given[axis], total)
                                        : 1 / static_cast<double>(given.size()));
  }
  const Rational length = ratio(mpz_class(1) << static_cast<mp_bitcnt_t>(bits), whole.coordinate_denominator());
  const mpz_class& weight_denominator = whole.weight_denominator();
  exact_unit = has_costs ? ratio(factor, weight_denominator * weight_denominator) * length : Rational(1);
  if (has_costs && metric == Metric::sqeuclidean) exact_unit *= length;
  unit = std::clamp(approximate(exact_unit), 1 / largest_point_unit, largest_point_unit);
  if (const auto& exact = whole.resolution(); exact && has_costs) {
    // Any resolution above twice the longest distance rounds all distances to 0.
    resolution = std::min(share_of(*exact, length), 2 * most_cost());
    if (resolution < 4 * distance_error()) resolution = 0;
  }
}

double FloatPoints::distance(const double* from, const double* to) const {
  double sum = 0;
  for (std::size_t j = 0; j < dimension; ++j) {
    const double step = from[j] - to[j];
    sum += metric == Metric::cityblock ? std::abs(step) : step * step;
  }
  return metric == Metric::euclidean ? std::sqrt(sum) : sum;
}

// The distance is at most 2 sqrt(dimension). Each difference of coordinates is off by less than 2^-51, and each of the
// other operations adds a relative error of 2^-53.
double FloatPoints::distance_error() const {
  const auto count = static_cast<double>(dimension);
  return 0x1p-51 * std::sqrt(count) * (count + 4);
}

double FloatPoints::cost(std::size_t row, std::size_t column) const {
  const double unrounded = distance(point(0, row), point(1, column));
  if (resolution == 0) return sign * unrounded;
  const double rounded = resolution * std::floor(unrounded / resolution + 0.5);
  const bool is_in_doubt = std::abs(unrounded - rounded) > resolution / 2 - distance_error();
  return sign * (is_in_doubt ? share_of(whole_->cost({row, column}), exact_unit) : rounded);
}

double FloatPoints::cost(const Cell& cell) const {
  if (cell.size() == 2) return cost(cell[0], cell[1]);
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

}  // namespace axial::guided
