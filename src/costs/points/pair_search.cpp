#include "costs/points/pair_search.hpp"

#include <atomic>

#include "costs/points/point_tree.hpp"
#include "costs/slice_best.hpp"

namespace axial::guided {
namespace {

/// The searches for this many points take a few tenths of a millisecond, which is worth a thread.
constexpr std::size_t points_per_task = 256;
/// Looking at one coordinate of a point in a tree takes as long as scanning this many cells.
constexpr double steps_per_point = 2;

class PairSearch final : public PointSearch {
 public:
  PairSearch(const FloatPoints& points, Run& run)
      : points_(points), run_(run), trees_{PointTree(points, 0), PointTree(points, 1)} {}

  Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) override {
    // If no cells are asked for, the caller wants only each slice's least reduced cost, so the threshold does not
    // apply.
    if (per_slice == 0) threshold = infinity;
    SliceBest best(potentials.size(), std::max<std::size_t>(per_slice, 1), threshold);
    std::vector<double> least(potentials.size(), threshold);
    std::atomic<std::size_t> looked_at = 0;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      trees_[1 - axis].set_potentials(on_axis(1 - axis, potentials));
      run_.parallel_ranges(size(axis), points_per_task, [&](std::size_t first, std::size_t last) {
        for (const std::size_t index : std::span(trees_[axis].order()).subspan(first, last - first)) {
          const std::size_t slice = axis * size(0) + index;
          if (axis == 1 && !is_wanted_[index]) continue;
          const double own = potentials[slice];
          looked_at += search(axis, index, potentials, threshold + own, [&](std::size_t other, double value) {
            least[slice] = std::min(least[slice], value - own);
            best.consider(slice, value - own, axis == 0 ? index * size(1) + other : other * size(1) + index);
            return best.bar(slice) + own;
          });
        }
      });
      if (axis == 0) want_columns(best, threshold);
    }
    steps_ = steps_per_point * static_cast<double>(looked_at * points_.dimension);
    Offer offer{.slice_least = std::move(least)};
    for (const std::uint64_t item : per_slice == 0 ? std::vector<std::uint64_t>() : best.items()) {
      offer.cells.push_back({item / size(1), item % size(1)});
    }
    return offer;
  }

  void each_below(const std::vector<double>& potentials, double threshold, const Visit& visit) override {
    trees_[1].set_potentials(on_axis(1, potentials));
    Cell cell(2);
    for (const std::size_t row : trees_[0].order()) {
      if (row % points_per_task == 0) run_.heartbeat();
      cell[0] = row;
      search(0, row, potentials, threshold + potentials[row], [&](std::size_t column, double value) {
        cell[1] = column;
        threshold = visit(cell, value - potentials[row]);
        return threshold + potentials[row];
      });
    }
  }

  [[nodiscard]] double steps() const override { return steps_; }

 private:
  [[nodiscard]] std::size_t size(std::size_t axis) const { return trees_[axis].order().size(); }
  [[nodiscard]] std::span<const double> on_axis(std::size_t axis, const std::vector<double>& values) const {
    return std::span(values).subspan(axis * size(0), size(axis));
  }

  /// `PointTree::search` for the partners of one point. If distances are rounded, the tree looks half a resolution
  /// further, and `found` gets the values of the rounded distances.
  template <class Found>
  std::size_t search(std::size_t axis, std::size_t index, const std::vector<double>& potentials, double bar,
                     Found found) const {
    const double margin = points_.resolution / 2;
    return trees_[1 - axis].search(points_.point(axis, index), bar + margin, [&](std::size_t other, double value) {
      if (margin > 0) {
        value = (axis == 0 ? points_.cost(index, other) : points_.cost(other, index)) -
                on_axis(1 - axis, potentials)[other];
      }
      if (value < bar) bar = found(other, value);
      return bar + margin;
    });
  }

  /// Decides which columns need a search of their own. None does if the rows' searches kept every cell below the
  /// threshold.
  void want_columns(const SliceBest& best, double threshold) {
    bool is_crowded = threshold == infinity;
    for (std::size_t row = 0; row < size(0); ++row) is_crowded |= best.bar(row) < threshold;
    is_wanted_.assign(size(1), is_crowded);
    if (is_crowded) return;
    for (const std::uint64_t item : best.items()) is_wanted_[item % size(1)] = true;
  }

  const FloatPoints& points_;
  Run& run_;
  std::array<PointTree, 2> trees_;
  std::vector<bool> is_wanted_;  // by column
  double steps_ = 0;
};

}  // namespace

std::unique_ptr<PointSearch> make_pair_search(const FloatPoints& points, Run& run) {
  return std::make_unique<PairSearch>(points, run);
}

}  // namespace axial::guided
