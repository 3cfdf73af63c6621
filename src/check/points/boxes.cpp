// Every cell of any number of axes of points, by boxes in space. proofs/PointStatements.v states the argument.
//
// A cell's rounded slack is H - |S|^2, where H sums its points' heights and S their places (rounded_points.hpp). For
// any centre c, define its value at y as
//
//   H - 2 y.S + 2 y.c - |c|^2.
//
// At y = S that is the slack less |S - c|^2. It is affine in y, so if the slack is negative and a box holds S, then the
// value is negative at some corner of that box. And at one corner, the value is a sum with one part for each axis.
// Hence the rule: a box drops a point if at no corner it gives a negative value, even with the least parts of the other
// axes.
//
// A box is halved until it keeps few combinations of points, or its halves would keep about the same. Those are then
// tried one by one, and each whose rounded slack is negative is decided exactly.
#include <algorithm>
#include <limits>

#include "check/points/rounded_points.hpp"

namespace axial::checker {
namespace {

constexpr std::uint64_t few_cells = 64;
// The first box is halved this often before the threads share the work.
constexpr std::size_t shared_levels = 6;
constexpr std::uint64_t steps_per_turn = 1 << 20;

struct Box {
  Place low;
  Place high;  // the upper corner, which belongs to the box
  std::vector<const RoundedPoint*> points;
  std::vector<std::size_t> starts;  // where each axis's points start, and then the end
};

/// Searches some boxes depth first, in turns of limited work.
class BoxWalk {
 public:
  BoxWalk(const PointSlacks& slacks, std::int64_t blur, bool wants_one, Box box)
      : slacks_(slacks), blur_(blur), wants_one_(wants_one) {
    waiting_.push_back(std::move(box));
  }

  void take_turn(std::uint64_t length) {
    for (const std::uint64_t end = steps + length; steps < end && !is_done() && (!wants_one_ || found.empty());) {
      choice_.empty() ? open_box() : try_cell();
    }
  }

  /// If the walk has a single unopened box, returns one walk for each half of it. Otherwise returns the walk itself.
  std::vector<BoxWalk> divided() && {
    if (waiting_.size() == 1 && choice_.empty()) open_box();
    std::vector<BoxWalk> walks;
    for (; choice_.empty() && !waiting_.empty(); waiting_.pop_back()) {
      walks.emplace_back(slacks_, blur_, wants_one_, std::move(waiting_.back()));
    }
    if (!choice_.empty()) walks.push_back(std::move(*this));
    return walks;
  }

  [[nodiscard]] bool is_done() const { return waiting_.empty() && choice_.empty(); }

  std::vector<Cell> found;
  std::uint64_t steps = 0;

 private:
  void open_box() {
    box_ = std::move(waiting_.back());
    waiting_.pop_back();
    steps += box_.points.size();
    drop_points();
    std::uint64_t cells = 1;
    for (std::size_t axis = 0; axis + 1 < box_.starts.size(); ++axis) {
      cells = std::min(cells, few_cells + 1) * (box_.starts[axis + 1] - box_.starts[axis]);
    }
    if (cells == 0) return;
    std::size_t widest = 0;
    for (std::size_t j = 0; j < slacks_.dimension; ++j) widest = width(j) > width(widest) ? j : widest;
    if (cells <= few_cells || width(widest) <= blur_ || is_deep(width(widest))) return start_trying();
    const std::int64_t middle = box_.low[widest] + width(widest) / 2;
    waiting_.emplace_back(box_).high[widest] = middle;
    waiting_.emplace_back(std::move(box_)).low[widest] = middle + 1;
  }

  [[nodiscard]] std::int64_t width(std::size_t j) const { return box_.high[j] - box_.low[j]; }

  /// Whether the least value is so far below 0 that no move within the box matters beside it.
  [[nodiscard]] bool is_deep(std::int64_t length) const {
    if (depth_ <= Int128{length} * length) return false;
    std::int64_t spread = length;
    for (std::size_t axis = 0, k = 0; axis + 1 < box_.starts.size(); ++axis) {
      for (const Place& first = box_.points[k]->place; k < box_.starts[axis + 1]; ++k) {
        for (std::size_t j = 0; j < first.size(); ++j) {
          spread = std::max(spread, std::abs(box_.points[k]->place[j] - first[j]));
        }
      }
    }
    return depth_ / length / 8 > spread;
  }

  /// Starts to try the box's cells one by one. The points with the least parts go first, as their cell is the likeliest
  /// to be negative.
  void start_trying() {
    choice_.assign(box_.starts.begin(), box_.starts.end() - 1);
    for (std::size_t axis = 0; axis < choice_.size(); ++axis) {
      std::size_t least = choice_[axis];
      for (std::size_t k = least; k < box_.starts[axis + 1]; ++k) least = parts_[k] < parts_[least] ? k : least;
      std::swap(box_.points[choice_[axis]], box_.points[least]);
    }
  }

  void drop_points() {
    is_kept_.assign(box_.points.size(), 0);
    depth_ = -keep_negative_at(0);
    for (unsigned corner = 1; corner < 1U << slacks_.dimension; ++corner) {
      depth_ = std::min(depth_, -keep_negative_at(corner));
    }
    std::size_t kept = 0;
    for (std::size_t axis = 0, k = 0; axis + 1 < box_.starts.size(); ++axis) {
      for (; k < box_.starts[axis + 1]; ++k) {
        box_.points[kept] = box_.points[k];
        parts_[kept] = parts_[k];
        kept += is_kept_[k];
      }
      box_.starts[axis + 1] = kept;
    }
    box_.points.resize(kept);
  }

  /// Gives the least value there.
  Int128 keep_negative_at(unsigned corner) {
    Place twice{};
    Int128 least_value = 0;
    for (std::size_t j = 0; j < slacks_.dimension; ++j) {
      const std::int64_t centre = box_.low[j] + width(j) / 2;
      twice[j] = 2 * ((corner >> j & 1) != 0 ? box_.high[j] : box_.low[j]);
      least_value += Int128{twice[j] - centre} * centre;
    }
    parts_.resize(box_.points.size());
    least_parts_.clear();
    for (std::size_t axis = 0; axis + 1 < box_.starts.size(); ++axis) {
      Int128 least = Int128{1} << 126;
      for (std::size_t k = box_.starts[axis]; k < box_.starts[axis + 1]; ++k) {
        Int128 part = box_.points[k]->height;
        for (std::size_t j = 0; j < twice.size(); ++j) part -= Int128{twice[j]} * box_.points[k]->place[j];
        least = std::min(least, parts_[k] = part);
      }
      least_value += least_parts_.emplace_back(least);
    }
    for (std::size_t axis = 0; least_value < 0 && axis < least_parts_.size(); ++axis) {
      const Int128 bar = least_parts_[axis] - least_value;
      for (std::size_t k = box_.starts[axis]; k < box_.starts[axis + 1]; ++k) is_kept_[k] |= parts_[k] < bar;
    }
    return least_value;
  }

  /// When all negative cells are listed, each counts only in the box that holds its sum of places S.
  void try_cell() {
    ++steps;
    Int128 slack = 0;
    Place sum{};
    for (const std::size_t k : choice_) {
      slack += box_.points[k]->height;
      for (std::size_t j = 0; j < sum.size(); ++j) sum[j] += box_.points[k]->place[j];
    }
    bool is_inside = true;
    for (std::size_t j = 0; j < sum.size(); ++j) {
      slack -= Int128{sum[j]} * sum[j];
      is_inside &= box_.low[j] <= sum[j] && sum[j] <= box_.high[j];
    }
    if ((is_inside || wants_one_) && slack < 0) decide_exactly();
    std::size_t axis = 0;
    for (; axis < choice_.size() && ++choice_[axis] == box_.starts[axis + 1]; ++axis) choice_[axis] = box_.starts[axis];
    if (axis == choice_.size()) choice_.clear();
  }

  void decide_exactly() {
    constexpr std::uint64_t steps_per_pair = 8;
    steps += steps_per_pair * choice_.size() * choice_.size();
    Cell cell;
    for (const std::size_t k : choice_) cell.push_back(box_.points[k]->index);
    if (slacks_.is_negative(cell)) found.push_back(std::move(cell));
  }

  const PointSlacks& slacks_;
  std::int64_t blur_;
  bool wants_one_;
  std::vector<Box> waiting_;
  Box box_;
  Int128 depth_ = 0;                 // by how much the box's least value is below 0 at every corner
  std::vector<std::size_t> choice_;  // the next cell of `box_` to try, as places in its points; empty if there is none
  // Only to spare allocations:
  std::vector<Int128> parts_;
  std::vector<Int128> least_parts_;
  std::vector<std::uint8_t> is_kept_;
};

/// A box that holds the sum of places S of every cell.
Box first_box(const RoundedPoints& points) {
  Box box{.low = {}, .high = {}, .starts = {0}};
  for (const std::vector<RoundedPoint>& axis : points.axes) {
    Place least = axis[0].place;
    Place most = least;
    for (const RoundedPoint& point : axis) {
      box.points.push_back(&point);
      for (std::size_t j = 0; j < least.size(); ++j) {
        least[j] = std::min(least[j], point.place[j]);
        most[j] = std::max(most[j], point.place[j]);
      }
    }
    box.starts.push_back(box.points.size());
    for (std::size_t j = 0; j < least.size(); ++j) {
      box.low[j] += least[j];
      box.high[j] += most[j];
    }
  }
  return box;
}

}  // namespace

std::optional<std::vector<Cell>> negative_by_boxes(const Inequality& inequality, std::uint64_t most_steps, Run& run) {
  const PointSlacks slacks(inequality);
  const RoundedPoints points = rounded_points(inequality, slacks);
  std::vector<BoxWalk> walks;
  walks.emplace_back(slacks, points.blur, inequality.enough == 1, first_box(points));
  for (std::size_t level = 0; level < shared_levels; ++level) {
    for (BoxWalk& walk : std::exchange(walks, {})) {
      for (BoxWalk& half : std::move(walk).divided()) walks.push_back(std::move(half));
    }
  }
  const std::uint64_t turn = std::min(steps_per_turn, (most_steps >> shared_levels) + 1);
  std::vector<Cell> cells;
  while (cells.size() < inequality.enough && !std::ranges::all_of(walks, &BoxWalk::is_done)) {
    std::uint64_t steps = 0;
    for (const BoxWalk& walk : walks) steps += walk.steps;
    if (steps > most_steps) return std::nullopt;
    run.parallel_for(walks.size(), [&](std::size_t k) { walks[k].take_turn(turn); });
    for (BoxWalk& walk : walks) std::ranges::move(std::exchange(walk.found, {}), std::back_inserter(cells));
  }
  std::ranges::sort(cells);
  return cells;
}

}  // namespace axial::checker
