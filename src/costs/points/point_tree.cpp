#include "costs/points/point_tree.hpp"

#include <numeric>

#include "costs/tuning.hpp"
#include "model/base/limits.hpp"
#include "model/points.hpp"

namespace axial::guided {
namespace {

/// A leaf of the tree has about this many points. Fewer would cost more in bounds than they save.
constexpr std::size_t leaf_points = 16;
/// No cost rises faster than 4 in the units of FloatPoints, and a steeper plane would have larger rounding errors.
/// `FloatPoints::error` relies on this limit.
constexpr double steepest_plane = 8;
/// The square of a shorter length may have lost its digits.
constexpr double shortest_length = 1e-150;

/// Where to split `count` > `length` points: near the middle, at a multiple of `length`.
std::size_t first_half(std::size_t count, std::size_t length) { return (count + length - 1) / length / 2 * length; }

void arrange(std::span<std::uint32_t> part, std::span<const double> coordinates, std::size_t dimension,
             std::size_t length) {
  if (part.size() <= length) return;
  thread_local std::vector<double> lows;  // These spare allocations.
  thread_local std::vector<double> highs;
  lows.assign(dimension, infinity);
  highs.assign(dimension, -infinity);
  for (const std::uint32_t index : part) {
    for (std::size_t j = 0; j < dimension; ++j) {
      lows[j] = std::min(lows[j], coordinates[index * dimension + j]);
      highs[j] = std::max(highs[j], coordinates[index * dimension + j]);
    }
  }
  std::size_t widest = 0;
  for (std::size_t j = 1; j < dimension; ++j) widest = highs[j] - lows[j] > highs[widest] - lows[widest] ? j : widest;
  const std::size_t half = first_half(part.size(), length);
  std::ranges::nth_element(part, part.begin() + static_cast<std::ptrdiff_t>(half), {}, [&](std::uint32_t index) {
    return std::pair(coordinates[index * dimension + widest], index);
  });
  arrange(part.first(half), coordinates, dimension, length);
  arrange(part.subspan(half), coordinates, dimension, length);
}

}  // namespace

std::vector<std::uint32_t> compact_order(std::span<const double> coordinates, std::size_t dimension,
                                         std::size_t length) {
  std::vector<std::uint32_t> order(coordinates.size() / dimension);
  std::iota(order.begin(), order.end(), 0);
  arrange(order, coordinates, dimension, length);
  return order;
}

PointTree::PointTree(const FloatPoints& points, std::size_t axis)
    : points_(points),
      dimension_(points.dimension),
      metric_(points.metric),
      sign_(points.sign),
      leaf_(dimension_ <= limits::searched_dimension ? leaf_points : longest_leaf),
      order_(compact_order(points.coordinates[axis], dimension_, leaf_)),
      potentials_(order_.size()) {
  for (std::size_t j = 0; j < dimension_; ++j) {
    for (const std::uint32_t index : order_) columns_.push_back(points.point(axis, index)[j]);
  }
  add_node(0, order_.size());
}

void PointTree::add_node(std::size_t first, std::size_t count) {
  const std::size_t number = nodes_.size();
  nodes_.push_back({static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(count)});
  for (std::size_t j = 0; j < dimension_; ++j) {
    const auto [low, high] = std::ranges::minmax(std::span(column(j) + first, count));
    sides_.push_back({low, high});
  }
  if (count <= leaf_) return;
  const std::size_t half = first_half(count, leaf_);
  add_node(first, half);
  nodes_[number].second_child = static_cast<std::uint32_t>(nodes_.size());
  add_node(first + half, count - half);
}

void PointTree::set_potentials(std::span<const double> potentials) {
  std::ranges::transform(order_, potentials_.begin(), [&](std::uint32_t index) { return potentials[index]; });
  for (std::size_t number = 1; number < nodes_.size(); ++number) fit_plane(number);
}

// Fits the node's plane to its potentials by least squares, one coordinate after another.
void PointTree::fit_plane(std::size_t number) {
  Node& node = nodes_[number];
  thread_local std::vector<double> rest;
  rest.assign(&potentials_[node.first], &potentials_[node.first] + node.count);
  for (std::size_t j = 0; j < dimension_; ++j) {
    const double* along = column(j) + node.first;
    const double mean = std::reduce(along, along + node.count) / node.count;
    double product = 0;
    double square = 0;
    for (std::size_t k = 0; k < node.count; ++k) {
      product += (along[k] - mean) * (rest[k] - rest[0]);
      square += (along[k] - mean) * (along[k] - mean);
    }
    const double slope = std::clamp(square > 0 ? product / square : 0, -steepest_plane, steepest_plane);
    for (std::size_t k = 0; k < node.count; ++k) rest[k] -= slope * along[k];
    sides_[number * dimension_ + j].slope = slope;
  }
  // The plane is raised by the node's part of the rounding error of `bound`.
  double size = 0;
  for (std::size_t k = 0; k < node.count; ++k) size = std::max(size, std::abs(potentials_[node.first + k]));
  double reach = 0;
  for (const Side& side : std::span(&sides_[number * dimension_], dimension_)) {
    const double farthest = std::max(-side.low, side.high);
    reach += metric_ == Metric::sqeuclidean ? farthest * farthest : farthest;
    size += std::abs(side.slope) * farthest;
  }
  node.height = std::ranges::max(rest) + points_.local_error(reach, size);
}

void PointTree::value_leaf(const Node& node, const double* from, double* __restrict values) const {
  const std::size_t count = node.count;
  std::fill_n(values, count, 0);
  for (std::size_t j = 0; j < dimension_; ++j) {
    const double* along = column(j) + node.first;
    const double own = from[j];
    if (metric_ == Metric::cityblock) {
      for (std::size_t k = 0; k < count; ++k) values[k] += std::abs(along[k] - own);
    } else {
      for (std::size_t k = 0; k < count; ++k) values[k] += (along[k] - own) * (along[k] - own);
    }
  }
  if (metric_ == Metric::euclidean) {
    for (std::size_t k = 0; k < count; ++k) values[k] = std::sqrt(values[k]);
  }
  const double sign = sign_;
  for (std::size_t k = 0; k < count; ++k) values[k] = sign * values[k] - potentials_[node.first + k];
}

// Let t be the vector from `from` to a point of the node. For a minimum, |t| is at least n.t for any n of length 1, and
// we take the direction to the middle of the box. For a maximum, |t| is at most (|t|^2 / r + r) / 2 for any r > 0, and
// we take the distance to the farthest corner. Either way the bound is least at a corner.
double PointTree::euclidean_bound(std::size_t number, const double* from) const {
  const std::span<const Side> sides(&sides_[number * dimension_], dimension_);
  const auto to_middle = [&](std::size_t j) { return (sides[j].low + sides[j].high) / 2 - from[j]; };
  double square = 0;
  for (std::size_t j = 0; j < dimension_; ++j) {
    const double step = sign_ > 0 ? to_middle(j) : std::max(from[j] - sides[j].low, sides[j].high - from[j]);
    square += step * step;
  }
  const double length = std::max(std::sqrt(square), shortest_length);
  const double inverse = 1 / length;
  double sum = (sign_ > 0 ? 0 : -length / 2) - nodes_[number].height;
  for (std::size_t j = 0; j < dimension_; ++j) {
    const auto value = [&](double at) {
      const double step = at - from[j];
      return (sign_ > 0 ? to_middle(j) : -step / 2) * inverse * step - sides[j].slope * at;
    };
    sum += std::min(value(sides[j].low), value(sides[j].high));
  }
  return sum;
}

}  // namespace axial::guided
