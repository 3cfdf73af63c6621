// A k-d tree on the points of one axis, which finds the partners of least reduced cost for a point of the other.
//
// Potentials rise steeply across a node where the plan moves mass far, so their highest value would be a poor bound.
// Each node therefore keeps a plane that lies above them. The cost less that plane has its minimum over the node's box
// in closed form, coordinate by coordinate. The Euclidean distance is first replaced by a bound that is a sum over the
// coordinates too. The tree knows nothing of its rounding.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>

#include "costs/points/float_points.hpp"
#include "costs/rounded_tables.hpp"

namespace axial::guided {

/// Orders the points as the leaves of a k-d tree, so that each aligned run of `length` points lies close together.
std::vector<std::uint32_t> compact_order(std::span<const double> coordinates, std::size_t dimension,
                                         std::size_t length);

class PointTree {
 public:
  PointTree(const FloatPoints& points, std::size_t axis);

  void set_potentials(std::span<const double> potentials);

  /// Calls found(index, value) for each point whose value, which is its cost from `from` less its potential, is below
  /// `bar`. What `found` returns becomes the new bar. Returns an estimate of the number of points visited.
  template <class Found>
  std::size_t search(const double* from, double bar, Found found) const {
    std::array<std::pair<double, std::uint32_t>, most_depth> waiting;
    waiting[0] = {-infinity, 0};
    std::size_t looked_at = 0;
    for (std::size_t count = 1; count > 0;) {
      const auto [least, number] = waiting[--count];
      if (least >= bar) continue;
      const Node& node = nodes_[number];
      if (node.second_child == 0) {
        std::array<double, longest_leaf> values;
        value_leaf(node, from, values.data());
        for (std::size_t k = 0; k < node.count; ++k) {
          if (values[k] < bar) bar = found(order_[node.first + k], values[k]);
        }
        looked_at += node.count;
      } else {
        waiting[count++] = {bound(number + 1, from), number + 1};
        waiting[count++] = {bound(node.second_child, from), node.second_child};
        if (waiting[count - 2].first < waiting[count - 1].first) std::swap(waiting[count - 2], waiting[count - 1]);
        looked_at += points_per_node;
      }
    }
    return looked_at;
  }

  /// The points in the order of the tree's leaves, in which neighbours in space are close together.
  [[nodiscard]] const std::vector<std::uint32_t>& order() const { return order_; }

 private:
  static constexpr std::size_t most_depth = 40;
  static constexpr std::size_t longest_leaf = 128;
  static constexpr std::size_t points_per_node = 8;  // testing a node costs as much as this many points

  /// A node's first child is the next node in the array.
  struct Node {
    std::uint32_t first;
    std::uint32_t count;
    std::uint32_t second_child = 0;
    double height = 0;  // the plane's value at the origin
  };
  /// A node's box and plane along one coordinate.
  struct Side {
    double low;
    double high;
    double slope = 0;
  };

  void add_node(std::size_t first, std::size_t count);
  void fit_plane(std::size_t number);
  [[nodiscard]] const double* column(std::size_t j) const { return &columns_[j * order_.size()]; }
  void value_leaf(const Node& node, const double* from, double* values) const;

  [[nodiscard]] double euclidean_bound(std::size_t number, const double* from) const;
  /// A lower bound on the values of the node's points.
  [[nodiscard]] double bound(std::size_t number, const double* from) const {
    if (metric_ == Metric::euclidean) return euclidean_bound(number, from);
    const bool is_squared = metric_ == Metric::sqeuclidean;
    double sum = -nodes_[number].height;
    for (std::size_t j = 0; j < dimension_; ++j) {
      const Side& side = sides_[number * dimension_ + j];
      const auto value = [&](double at) {
        const double step = at - from[j];
        return sign_ * (is_squared ? step * step : std::abs(step)) - side.slope * at;
      };
      const auto inside = [&](double at) { return std::min(std::max(at, side.low), side.high); };
      sum += is_squared && sign_ > 0 ? value(inside(from[j] + side.slope / 2))
                                     : std::min({value(side.low), value(side.high), value(inside(from[j]))});
    }
    return sum;
  }

  const FloatPoints& points_;
  std::size_t dimension_;
  Metric metric_;
  double sign_;
  std::size_t leaf_;
  std::vector<std::uint32_t> order_;
  // The coordinates and the potentials, both in the order of the leaves:
  std::vector<double> columns_;  // all first coordinates, then all second ones, and so on
  std::vector<double> potentials_;
  std::vector<Node> nodes_;
  std::vector<Side> sides_;
};

}  // namespace axial::guided
