#include "check/points/rounded_points.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>

namespace axial::checker {
namespace {

constexpr int place_bits = 55;
constexpr int height_bits = 115;  // above every square of a sum of places
static_assert(limits::axes + 1 < 1 << (125 - height_bits));

using ExactPlace = std::array<Int, limits::searched_dimension>;

/// A cell's slack has the sign of: the sum of the heights, less `divisor` times the square of the sum of the places.
struct ExactPoint {
  ExactPlace place;
  Int height;
};

struct ExactPoints {
  std::vector<std::vector<ExactPoint>> axes;
  Int divisor;
  Int constant = 0;  // counts as one more height
};

ExactPoints exact_points(const Inequality& inequality, const PointSlacks& slacks) {
  const bool has_costs = inequality.weight != 0;
  ExactPoints points{.divisor = has_costs ? slacks.cost_factor() : Int(1)};
  std::vector<Int> point;
  const Int total = std::accumulate(slacks.weights().begin(), slacks.weights().end(), Int(0));
  for (std::size_t axis = 0; axis < slacks.weights().size(); ++axis) {
    const Int weight = has_costs ? slacks.weights()[axis] : Int(0);
    const Int factor = points.divisor * total * weight;
    const std::vector<Int>& potentials = inequality.potentials.numerators[axis];
    std::vector<ExactPoint>& own = points.axes.emplace_back(potentials.size());
    for (std::size_t index = 0; index < own.size(); ++index) {
      Int square = 0;
      slacks.coordinates().read(axis, index, point);
      for (std::size_t j = 0; j < slacks.dimension; ++j) {
        const Int& coordinate = point[j];
        own[index].place[j] = weight * coordinate;
        square += coordinate * coordinate;
      }
      own[index].height = factor * square - slacks.potential_factor() * potentials[index];
    }
  }
  return points;
}

/// Makes each axis's first place and least height 0, so that the digits go to what differs. If the first places sum to
/// C, then |S + C|^2 = |S|^2 + 2 C.S + |C|^2.
void move_to_origin(ExactPoints& points, std::size_t dimension) {
  for (std::size_t j = 0; j < dimension; ++j) {
    Int sum = 0;
    for (const auto& axis : points.axes) sum += axis[0].place[j];
    points.constant -= points.divisor * sum * sum;
    const Int slope = 2 * points.divisor * sum;
    for (auto& axis : points.axes) {
      const Int first = axis[0].place[j];
      for (ExactPoint& point : axis) {
        point.place[j] -= first;
        point.height -= slope * point.place[j];
      }
    }
  }
  for (auto& axis : points.axes) {
    const Int least = std::ranges::min_element(axis, {}, &ExactPoint::height)->height;
    for (ExactPoint& point : axis) point.height -= least;
    points.constant += least;
  }
}

/// A bound on every coordinate of every sum of places.
Int reach_of(const ExactPoints& points) {
  Int reach = 0;
  for (const auto& axis : points.axes) {
    Int largest = 0;
    for (const ExactPoint& point : axis) {
      for (const Int& coordinate : point.place) largest = std::max(largest, abs(coordinate));
    }
    reach += largest;
  }
  return reach;
}

void drop_repeats(std::vector<RoundedPoint>& rounded, const std::vector<ExactPoint>& exact) {
  std::ranges::sort(rounded, [&](const RoundedPoint& left, const RoundedPoint& right) {
    if (left.place != right.place) return left.place < right.place;
    return std::tie(exact[left.index].place, exact[left.index].height, left.index) <
           std::tie(exact[right.index].place, exact[right.index].height, right.index);
  });
  const auto is_repeat = [&](const RoundedPoint& first, const RoundedPoint& next) {
    return first.place == next.place && exact[first.index].place == exact[next.index].place;
  };
  rounded.erase(std::unique(rounded.begin(), rounded.end(), is_repeat), rounded.end());
}

}  // namespace

RoundedPoints rounded_points(const Inequality& inequality, const PointSlacks& slacks) {
  ExactPoints exact = exact_points(inequality, slacks);
  move_to_origin(exact, slacks.dimension);
  const int power = place_bits - bit_length(reach_of(exact));

  // Each coordinate of a sum of s rounded places is off by less than s. That bounds the error in the square of the sum.
  const std::size_t axes = exact.axes.size();
  const Int error = power >= 0 ? Int(0) : Int(slacks.dimension * axes) * ((Int(2) << place_bits) + axes);
  // A height that is clamped is still a lower bound. A constant that is raised to its least value still makes every
  // cell negative, so all cells are tried exactly.
  const Int highest = Int(1) << height_bits;
  const Int constant =
      std::clamp(scaled_down(exact.constant, 2 * power, exact.divisor) - error, -highest * (limits::axes + 1), highest);

  RoundedPoints points{.blur = std::int64_t{2} << (bit_length(error + axes) / 2)};
  for (std::size_t axis = 0; axis < axes; ++axis) {
    std::vector<RoundedPoint>& rounded = points.axes.emplace_back();
    for (const ExactPoint& point : exact.axes[axis]) {
      const Int height = std::min(scaled_down(point.height, 2 * power, exact.divisor), highest);
      Place place{};
      for (std::size_t j = 0; j < slacks.dimension; ++j) {
        place[j] = scaled_down(point.place[j], power).convert_to<std::int64_t>();
      }
      rounded.push_back({(axis == 0 ? height + constant : height).convert_to<Int128>(), place, rounded.size()});
    }
    if (inequality.enough == 1) drop_repeats(rounded, exact.axes[axis]);
  }
  return points;
}

}  // namespace axial::checker
