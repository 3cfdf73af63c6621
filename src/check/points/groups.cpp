// Every cell of two axes of points in up to three dimensions, by groups of columns that lie close together. A row
// passes a whole group at once if the test of rounded_pair.hpp holds for every point y of the group's box:
//
// - Each group has a plane that lies below the lacks of its columns, and that stands in for them.
// - For a minimum, the distance from the row's point is convex in y, so a tangent lies below it. Tangent plus plane is
//   affine, and its least value over the box is found coordinate by coordinate.
// - For a maximum, the negated distance plus the plane is concave, so it is least at a corner of the box.
//
// Any plane's slopes and any tangent are sound, so floating point may suggest them. A group that does not pass is
// halved. In the smallest groups each cell is tested alone, and decided exactly if it does not pass.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>

#include "check/points/rounded_pair.hpp"
#include "model/base/limits.hpp"
#include "model/points.hpp"

namespace axial::checker {
namespace {

constexpr std::size_t smallest_group = 8;

using WidePoint = std::array<Int128, limits::searched_dimension>;

/// The lengths of the numbers, which keep every sum below 2^122. Slopes are multiples of 2^-fraction, and a numerator
/// of a slope is at most 2^slope in size.
struct Bits {
  int coordinate;
  int distance;
  int fraction;
  int slope;
};

Bits bits_for(Metric metric) {
  if (metric == Metric::sqeuclidean) return {.coordinate = 56, .distance = 114, .fraction = 0, .slope = 58};
  if (metric == Metric::euclidean) return {.coordinate = 56, .distance = 57, .fraction = 48, .slope = 49};
  // City-block distances often tie. With so many bits, doubles are seldom rounded, and tight cells pass.
  return {.coordinate = 100, .distance = 102, .fraction = 8, .slope = 9};
}

Int128 size_of(Int128 value) { return value < 0 ? -value : value; }

Int128 scalar_product(const WidePoint& left, const WidePoint& right) {
  return std::inner_product(left.begin(), left.end(), right.begin(), Int128{0});
}

struct Partner {
  WidePoint point;
  Int128 lack;
  std::size_t column;
};

/// For each member, lack * 2^fraction >= base + slopes . point.
struct Group {
  std::span<const Partner> members;
  WidePoint low = {};
  WidePoint high = {};
  WidePoint slopes = {};
  Int128 base = 0;
  std::vector<Group> halves = {};
};

class GroupSearch {
 public:
  GroupSearch(const Inequality& inequality, Run& run)
      : inequality_(inequality),
        slacks_(inequality),
        clouds_(slacks_, inequality.problem.shape(), bits_.coordinate, run),
        pair_(inequality, slacks_, clouds_.dropped_bits, bits_.distance) {
    for (std::size_t column = 0; column < pair_.lacks[1].size(); ++column) {
      partners_.push_back({point_of(1, column), pair_.lacks[1][column], column});
    }
    all_ = group_of(partners_);
  }

  /// Adds the row's negative cells to `found`, and returns the number of groups and cells that it has tested.
  std::uint64_t search_row(std::size_t row, std::vector<Cell>& found) const {
    return search(all_, {row, point_of(0, row), pair_.bar - pair_.lacks[0][row]}, found);
  }

 private:
  /// A cell passes if sign * distance + (its column's lack) >= wanted.
  struct Row {
    std::size_t index;
    WidePoint point;
    Int128 wanted;
  };

  [[nodiscard]] WidePoint point_of(std::size_t axis, std::size_t index) const {
    WidePoint point{};
    std::copy_n(&clouds_.coordinates[axis][index * slacks_.dimension], slacks_.dimension, point.begin());
    return point;
  }

  [[nodiscard]] Group group_of(std::span<Partner> members) const {
    Group group{members};
    std::size_t widest = 0;
    for (std::size_t j = 0; j < slacks_.dimension; ++j) {
      const auto [least, most] =
          std::ranges::minmax_element(members, {}, [&](const Partner& own) { return own.point[j]; });
      group.low[j] = least->point[j];
      group.high[j] = most->point[j];
      if (group.high[j] - group.low[j] > group.high[widest] - group.low[widest]) widest = j;
    }
    group.slopes = suggested_slopes(members);
    const auto height = [&](const Partner& own) { return own.lack * one_ - scalar_product(group.slopes, own.point); };
    group.base = height(*std::ranges::min_element(members, {}, height));
    if (members.size() <= smallest_group) return group;
    const std::size_t half = members.size() / 2;
    std::ranges::nth_element(members, members.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](const Partner& own) { return std::pair(own.point[widest], own.column); });
    for (const auto part : {members.first(half), members.subspan(half)}) group.halves.push_back(group_of(part));
    return group;
  }

  /// The slopes of least squares, by Gauss and Seidel's method on the normal equations.
  [[nodiscard]] WidePoint suggested_slopes(std::span<const Partner> members) const {
    constexpr std::size_t lack = limits::searched_dimension;  // its place after the coordinates
    constexpr int sweeps = 8;
    using Values = std::array<double, lack + 1>;
    Values sums{};
    std::array<Values, lack> products{};
    for (const Partner& own : members) {
      Values values;
      for (std::size_t j = 0; j < lack; ++j) values[j] = static_cast<double>(own.point[j] - members[0].point[j]);
      values[lack] = static_cast<double>((own.lack - members[0].lack) * one_);
      for (std::size_t k = 0; k <= lack; ++k) {
        sums[k] += values[k];
        for (std::size_t j = 0; j < lack; ++j) products[j][k] += values[j] * values[k];
      }
    }
    const auto covariance = [&](std::size_t j, std::size_t k) {
      return products[j][k] - sums[j] * sums[k] / static_cast<double>(members.size());
    };
    const double steepest = std::ldexp(1, bits_.slope);
    std::array<double, lack> slopes{};
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      for (std::size_t j = 0; j < lack; ++j) {
        double rest = covariance(j, lack);
        for (std::size_t k = 0; k < lack; ++k) rest -= covariance(j, k) * slopes[k];
        if (covariance(j, j) > 0) slopes[j] = std::clamp(slopes[j] + rest / covariance(j, j), -steepest, steepest);
      }
    }
    WidePoint whole;
    std::ranges::transform(slopes, whole.begin(), [](double slope) { return Int128{std::llround(slope)}; });
    return whole;
  }

  std::uint64_t search(const Group& group, const Row& row, std::vector<Cell>& found) const {
    std::uint64_t steps = 1;
    if (found.size() >= inequality_.enough) return steps;
    if (pair_.sign < 0 ? passes_at_corners(group, row) : passes_by_tangent(group, row)) return steps;
    for (const Group& half : group.halves) steps += search(half, row, found);
    if (!group.halves.empty()) return steps;
    for (const Partner& own : group.members) {
      ++steps;
      if (passes(row, own.point, own.lack)) continue;
      constexpr std::uint64_t steps_per_exact_cell = 32;
      steps += steps_per_exact_cell;
      if (slacks_.is_negative({row.index, own.column})) found.push_back({row.index, own.column});
    }
    return steps;
  }

  /// The test for one point with this lack. The blur is counted against each difference of coordinates.
  [[nodiscard]] bool passes(const Row& row, const WidePoint& point, Int128 lack) const {
    Int128 sum = 0;
    for (std::size_t j = 0; j < slacks_.dimension; ++j) {
      const Int128 step = std::max<Int128>(size_of(point[j] - row.point[j]) - pair_.sign * pair_.blur, 0);
      sum += pair_.metric == Metric::cityblock ? step : step * step;
    }
    return pair_.reaches(pair_.sign * sum, row.wanted - lack);
  }

  [[nodiscard]] bool passes_at_corners(const Group& group, const Row& row) const {
    for (unsigned corner = 0; corner < 1U << slacks_.dimension; ++corner) {
      WidePoint point{};
      for (std::size_t j = 0; j < slacks_.dimension; ++j) {
        point[j] = (corner >> j & 1) != 0 ? group.high[j] : group.low[j];
      }
      if (!passes(row, point, (group.base + scalar_product(group.slopes, point)) >> bits_.fraction)) return false;
    }
    return true;
  }

  [[nodiscard]] bool passes_by_tangent(const Group& group, const Row& row) const {
    const auto [normal, offset] = pair_.sign == 0 ? Tangent{} : tangent_for(group, row.point);
    Int128 least = group.base - offset - scalar_product(normal, row.point);
    for (std::size_t j = 0; j < slacks_.dimension; ++j) {
      const Int128 slope = normal[j] + group.slopes[j];
      least += slope * (slope < 0 ? group.high[j] : group.low[j]) - size_of(normal[j]) * pair_.blur;
    }
    return least >= row.wanted * one_;
  }

  /// For every difference t of two points, distance * 2^fraction >= normal . t - offset.
  struct Tangent {
    WidePoint normal = {};
    Int128 offset = 0;
  };

  [[nodiscard]] Tangent tangent_for(const Group& group, const WidePoint& from) const {
    if (pair_.metric == Metric::euclidean) return euclidean_tangent(group, from);
    Tangent tangent;
    for (std::size_t j = 0; j < slacks_.dimension; ++j) {
      const Int128 low = group.low[j] - from[j];
      const Int128 high = group.high[j] - from[j];
      if (pair_.metric == Metric::cityblock) {  // |t| >= n t, if |n| <= 1
        tangent.normal[j] = low >= 0 ? one_ : high <= 0 ? -one_ : std::clamp(-group.slopes[j], -one_, one_);
      } else {  // t^2 >= 2 m t - m^2, for any m
        const Int128 touch = std::clamp(-group.slopes[j] / 2, low, high);
        tangent.normal[j] = 2 * touch;
        tangent.offset += touch * touch;
      }
    }
    return tangent;
  }

  /// By the inequality of Cauchy and Schwarz, |t| >= n . t if |n| <= 1. This n points to the middle of the box.
  [[nodiscard]] Tangent euclidean_tangent(const Group& group, const WidePoint& from) const {
    std::array<double, limits::searched_dimension> way{};
    for (std::size_t j = 0; j < way.size(); ++j) {
      way[j] = static_cast<double>(static_cast<std::int64_t>(group.low[j] + group.high[j] - 2 * from[j]));
    }
    const double length = std::sqrt(std::inner_product(way.begin(), way.end(), way.begin(), 1.0));
    const double factor = static_cast<double>(static_cast<std::int64_t>(one_ - 1)) / length;
    Tangent tangent;
    for (std::size_t j = 0; j < way.size(); ++j) tangent.normal[j] = static_cast<std::int64_t>(way[j] * factor);
    return scalar_product(tangent.normal, tangent.normal) <= one_ * one_ ? tangent : Tangent{};
  }

  const Inequality& inequality_;
  PointSlacks slacks_;
  Bits bits_ = bits_for(slacks_.metric);
  Int128 one_ = Int128{1} << bits_.fraction;
  RoundedClouds<Int128> clouds_;
  RoundedPair pair_;
  std::vector<Partner> partners_;
  Group all_;
};

}  // namespace

std::vector<Cell> negative_by_groups(const Inequality& inequality, Run& run) {
  constexpr std::size_t rows_per_task = 64;
  const GroupSearch search(inequality, run);
  const Shape& shape = inequality.problem.shape();
  const bool is_limited = std::uint64_t{shape[0]} * shape[1] > limits::scanned_cells;
  std::atomic<std::uint64_t> steps = 0;
  std::vector<Cell> cells =
      cells_of_rows(shape[0], rows_per_task, inequality.enough, run, [&](std::size_t row, std::vector<Cell>& found) {
        if ((steps += search.search_row(row, found)) > limits::box_steps && is_limited) {
          throw InputError(too_many_ties());
        }
      });
  std::ranges::sort(cells);
  return cells;
}

}  // namespace axial::checker
