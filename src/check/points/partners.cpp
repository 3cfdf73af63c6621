// Every cell of any number of axes of points, in any metric, by choosing one point after the other.
//
// Give each point of each pair of axes a number, its *share* in that pair. The *excess* of two points is what they add
// to the cost, less their two shares. The *height* of a point is the sum of its shares, less its potential. Whatever
// the shares are,
//
//   a cell's slack = the sum of its points' heights + the sum of the excesses of all its pairs.
//
// The shares are made so that no excess is negative: those of one axis are guessed, and each share on the other axis is
// then as high as that allows. A certificate's pair potentials serve as the guess. So they decide only how long the
// search takes, and need not be trusted.
//
// Suppose that points are chosen on the first few axes. The *value* of a point on a later axis is its height, plus its
// excesses with the chosen points. Leave out the excesses among the later axes. Then each slack is at least the part of
// the chosen points, plus the value of each further point. Hence the rule: a point is dropped if that sum is not
// negative even with the least values on the other axes. Each cell that is left is decided exactly.
#include <fmt/format.h>

#include <algorithm>

#include "check/points/pair_bounds.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"

namespace axial::checker {
namespace {

// The excesses of a cell sum to less than 2^111, as a guess is kept within the reach of its pair. Heights and the base
// are clamped to 2 to these powers, so no sum overflows.
constexpr int partner_height_bits = 112;
constexpr int base_bits = 124;
static_assert(limits::axes <= 1024);

constexpr std::size_t pairs_per_task = 1 << 16;

/// The heights and the excesses, rounded down.
class Shares {
 public:
  Shares(const Inequality& inequality, const PairBounds& bounds, Run& run)
      : shape_(inequality.problem.shape()), bounds_(bounds), pairs_(shape_.size() * shape_.size()) {
    for (const PairPotentials& guess : inequality.pairs) take_guess(guess, inequality.weight, run);
    Int exact_base = 0;
    for (std::size_t axis = 0; axis < shape_.size(); ++axis) exact_base += add_heights(axis, inequality.potentials);
    // A base that is raised to this value still leaves every cell to be decided exactly.
    base = std::clamp(exact_base, -(Int(1) << base_bits), Int(0)).convert_to<Int128>();
  }

  /// The axis a must come before the axis b.
  [[nodiscard]] Int128 excess(std::size_t a, std::size_t first, std::size_t b, std::size_t second) const {
    const Pair& pair = pairs_[a * shape_.size() + b];
    if (pair.earlier.empty()) return bounds_.between(a, first, b, second) - pair.common;
    return bounds_.between(a, first, b, second) - pair.earlier[first] - pair.later[second];
  }

  /// The least height of each axis is taken off its heights, and goes into the base.
  std::vector<std::vector<Int128>> heights;
  Int128 base = 0;

 private:
  /// The share of each point of two axes. If the certificate has no potentials for those axes, both lists are empty,
  /// and `common` is a lower bound on what any two of their points add to the cost.
  struct Pair {
    std::vector<Int128> earlier;
    std::vector<Int128> later;
    Int128 common = 0;
  };

  void take_guess(const PairPotentials& guess, int weight, Run& run) {
    const std::size_t a = guess.earlier_axis;
    const std::size_t b = guess.later_axis;
    std::vector<Int> wanted;
    for (const Rational& potential : guess.potentials) {
      Fraction share = fraction_of(potential);
      share.numerator *= weight;
      wanted.push_back(bounds_.in_units(share));
    }
    const Int highest = std::ranges::max(wanted);
    const Int lowest = -Int(bounds_.reach(a, b));
    Pair pair{.earlier = std::vector<Int128>(shape_[a])};
    for (const Int& share : wanted) pair.later.push_back(std::max(share - highest, lowest).convert_to<Int128>());
    run.parallel_ranges(shape_[a], 1 + pairs_per_task / shape_[b], [&](std::size_t begin, std::size_t end) {
      for (std::size_t first = begin; first < end; ++first) {
        Int128 least = bounds_.between(a, first, b, 0) - pair.later[0];
        for (std::size_t second = 1; second < shape_[b]; ++second) {
          least = std::min(least, bounds_.between(a, first, b, second) - pair.later[second]);
        }
        pair.earlier[first] = least;
      }
    });
    pairs_[a * shape_.size() + b] = std::move(pair);
  }

  /// Returns what the axis adds to the base.
  Int add_heights(std::size_t axis, const Scaled& potentials) {
    std::vector<Int128> sums(shape_[axis]);
    Int common = 0;
    for (std::size_t other = 0; other < shape_.size(); ++other) {
      Pair& pair = pairs_[std::min(axis, other) * shape_.size() + std::max(axis, other)];
      const std::vector<Int128>& own = axis < other ? pair.earlier : pair.later;
      for (std::size_t index = 0; index < own.size(); ++index) sums[index] += own[index];
      if (axis < other && own.empty()) common += Int(pair.common = bounds_.between_any(axis, other));
    }
    std::vector<Int> exact;
    for (std::size_t index = 0; index < sums.size(); ++index) {
      exact.push_back(sums[index] + bounds_.in_units({-potentials.numerators[axis][index], potentials.denominator}));
    }
    const Int least = std::ranges::min(exact);
    const Int highest = Int(1) << partner_height_bits;
    std::vector<Int128>& own = heights.emplace_back();
    for (const Int& height : exact) own.push_back(std::min(height - least, highest).convert_to<Int128>());
    return least + common;
  }

  const Shape& shape_;
  const PairBounds& bounds_;
  std::vector<Pair> pairs_;
};

/// The points that are left on one axis.
struct Partners {
  std::vector<std::pair<std::size_t, Int128>> points;  // each with its value
  Int128 least = 0;                                    // of those values
};

/// Finds the negative cells that have one given point on the first axis.
class PartnerWalk {
 public:
  PartnerWalk(const Inequality& inequality, const PointSlacks& slacks, const Shares& shares, std::vector<Cell>& found)
      : inequality_(inequality), slacks_(slacks), shares_(shares), found_(found), cell_(shares.heights.size()) {}

  /// `left` has the points of all axes that are not chosen yet. `bound` is the part of the chosen points, this one
  /// included, plus the least value of each later axis.
  void choose(std::size_t axis, std::size_t index, Int128 bound, const std::vector<Partners>& left) {
    if (bound >= 0 || found_.size() >= inequality_.enough) return;
    cell_[axis] = index;
    if (axis + 1 == cell_.size()) {
      count_steps(steps_per_exact_pair * cell_.size() * cell_.size());
      if (slacks_.is_negative(cell_)) found_.push_back(cell_);
      return;
    }
    std::vector<Partners> kept(cell_.size());
    for (std::size_t later = axis + 1; later < cell_.size(); ++later) {
      const Int128 others = bound - left[later].least;
      Partners& own = kept[later];
      own.least = -others;
      count_steps(left[later].points.size());
      for (const auto& [partner, earlier_value] : left[later].points) {
        if (others + earlier_value >= 0) continue;
        const Int128 value = earlier_value + shares_.excess(axis, index, later, partner);
        if (others + value >= 0) continue;
        own.points.emplace_back(partner, value);
        own.least = std::min(own.least, value);
      }
      if (own.points.empty()) return;
      bound = others + own.least;
    }
    const Partners& next = kept[axis + 1];
    for (const auto& [partner, value] : next.points) choose(axis + 1, partner, bound - next.least + value, kept);
  }

 private:
  static constexpr std::uint64_t steps_per_exact_pair = 8;

  void count_steps(std::uint64_t steps) {
    steps_ += steps;
    if (steps_ <= most_steps_) return;
    throw InputError(
        fmt::format("the search for the partners of point {} of axis 0 is past its limit of {} steps: too many cells "
                    "nearly tie, or the certificate's \"pair_potentials\" are missing or poor",
                    cell_[0], most_steps_));
  }

  const Inequality& inequality_;
  const PointSlacks& slacks_;
  const Shares& shares_;
  std::vector<Cell>& found_;
  Cell cell_;
  std::uint64_t steps_ = 0;
  std::uint64_t most_steps_ =
      limits::partner_steps + limits::partner_steps_per_index * index_count(inequality_.problem.shape());
};

/// The indices of one axis that the search must try. If one negative cell is enough, that is only the one with the
/// highest potential among equal points, as the others would multiply the ties.
std::vector<std::size_t> indices_to_try(std::size_t axis, const Inequality& inequality, const PointSlacks& slacks,
                                        const PairBounds& bounds) {
  const std::vector<Int>& potentials = inequality.potentials.numerators[axis];
  std::vector<std::size_t> indices = all_axes(potentials.size());
  if (inequality.enough > 1) return indices;
  std::ranges::stable_sort(indices,
                           [&](std::size_t left, std::size_t right) { return potentials[left] > potentials[right]; });
  std::ranges::stable_sort(indices, [&](std::size_t left, std::size_t right) {
    return std::ranges::lexicographical_compare(bounds.rounded(axis, left), bounds.rounded(axis, right));
  });
  const auto is_repeat = [&](std::size_t first, std::size_t next) {
    return std::ranges::equal(bounds.rounded(axis, first), bounds.rounded(axis, next)) &&
           slacks.coordinates().sum_of_differences(axis, first, axis, next, false) == 0;
  };
  indices.erase(std::unique(indices.begin(), indices.end(), is_repeat), indices.end());
  return indices;
}

}  // namespace

std::vector<Cell> negative_by_partners(const Inequality& inequality, Run& run) {
  const PointSlacks slacks(inequality);
  const PairBounds bounds(inequality, slacks, run);
  const Shares shares(inequality, bounds, run);
  const Shape& shape = inequality.problem.shape();
  std::vector<Partners> all(shape.size());
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    for (const std::size_t index : indices_to_try(axis, inequality, slacks, bounds)) {
      all[axis].points.emplace_back(index, shares.heights[axis][index]);
    }
  }
  const auto find = [&](std::size_t k, std::vector<Cell>& found) {
    const auto& [index, height] = all[0].points[k];
    PartnerWalk(inequality, slacks, shares, found).choose(0, index, shares.base + height, all);
  };
  std::vector<Cell> cells =
      cells_of_rows(all[0].points.size(), 1 + pairs_per_task / index_count(shape), inequality.enough, run, find);
  std::ranges::sort(cells);
  return cells;
}

}  // namespace axial::checker
