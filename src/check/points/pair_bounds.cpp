#include "check/points/pair_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axial::checker {
namespace {

/// With W the sum of the weights, w_a w_b / W^2 is rounded to this many binary digits.
constexpr int pair_weight_bits = 50;
/// A resolution from this size on is imitated. A finer one only counts as an error.
constexpr std::int64_t imitated_resolution = 1 << 15;

}  // namespace

PairBounds::PairBounds(const Inequality& inequality, const PointSlacks& slacks, Run& run)
    : axes_(inequality.problem.shape().size()),
      dimension_(slacks.dimension),
      metric_(slacks.metric),
      sign_(inequality.weight),
      bits_(narrow_coordinate_bits(slacks)),
      clouds_(slacks, inequality.problem.shape(), bits_, run),
      weights_(axes_ * axes_),
      factor_(inequality.potentials.denominator) {
  const std::vector<Int>& weights = slacks.weights();
  const Int total = std::accumulate(weights.begin(), weights.end(), Int(0));
  // If no cell costs anything, the potentials' own numerators serve as the unit, so that nothing is rounded.
  if (sign_ == 0 || total == 0) return;
  for (std::size_t a = 0; a < axes_; ++a) {
    for (std::size_t b = 0; b < axes_; ++b) {
      weights_[a * axes_ + b] =
          scaled_down(sign_ * weights[a] * weights[b], pair_weight_bits, total * total).convert_to<std::int64_t>();
    }
  }
  const WholeMetric& whole = slacks.whole_metric();
  const int dropped = clouds_.dropped_bits;
  factor_ = slacks.potential_factor();
  power_ = pair_weight_bits - (metric_ == Metric::sqeuclidean ? 2 * dropped : dropped);
  divisor_ = total * total * whole.unit_length();
  // A resolution above four times every distance rounds all distances to 0, and so does the clamped one.
  const Int coarsest = Int(1) << (narrow_distance_bits / 2 + 2);
  const auto clamped = [&](const Int& value) { return std::min(value, coarsest).convert_to<std::int64_t>(); };
  least_resolution_ = clamped(scaled_down(whole.resolution(), -dropped, whole.unit_length()));
  most_resolution_ = clamped(-scaled_down(-whole.resolution(), -dropped, whole.unit_length()));
}

Int128 PairBounds::between_any(std::size_t a, std::size_t b) const {
  if (sign_ >= 0) return 0;
  const std::vector<std::int32_t> lowest(dimension_, 0);
  const std::vector<std::int32_t> highest(dimension_, (1 << bits_) - 1);
  return weighted(a, b, lowest.data(), highest.data());
}

Int128 PairBounds::reach(std::size_t a, std::size_t b) const {
  return Int128{std::abs(weights_[a * axes_ + b])} << narrow_distance_bits;
}

Int PairBounds::in_units(const Fraction& cost) const {
  return scaled_down(cost.numerator * factor_, power_, cost.denominator * divisor_);
}

// If digits were dropped, each difference of coordinates is off by less than 1. It is moved by that to the safe side.
Int128 PairBounds::weighted(std::size_t a, std::size_t b, const std::int32_t* first, const std::int32_t* second) const {
  const std::int32_t blur = clouds_.dropped_bits > 0 ? sign_ : 0;
  const bool squares = metric_ != Metric::cityblock;
  std::uint64_t sum = 0;
  for (std::size_t j = 0; j < dimension_; ++j) {
    const auto step = static_cast<std::uint32_t>(std::max(std::abs(first[j] - second[j]) - blur, 0));
    sum += squares ? std::uint64_t{step} * step : step;
  }
  const auto distance = static_cast<std::int64_t>(sum);
  return Int128{weights_[a * axes_ + b]} * (metric_ == Metric::euclidean ? rounded_root(distance) : distance);
}

/// A bound on the Euclidean distance with this square, after its rounding to the resolution r. That rounding takes d to
/// r * floor((2 d + r) / (2 r)). The bound is an upper one for a maximum, and else a lower one.
std::int64_t PairBounds::rounded_root(std::int64_t square) const {
  auto root = static_cast<std::int64_t>(std::sqrt(static_cast<double>(square)));  // only a suggestion
  const bool is_imitated = least_resolution_ >= imitated_resolution;
  if (sign_ >= 0) {
    while (root * root > square) --root;
    return is_imitated ? (2 * root + most_resolution_) / (2 * most_resolution_) * least_resolution_
                       : std::max<std::int64_t>(root - most_resolution_, 0);
  }
  while (root * root < square) ++root;
  return is_imitated ? (2 * root + least_resolution_) / (2 * least_resolution_) * most_resolution_
                     : root + most_resolution_;
}

}  // namespace axial::checker
