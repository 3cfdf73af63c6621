#include "guided/floating/room.hpp"

#include <algorithm>

#include "model/rationals.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

class Room {
 public:
  Room(Start& start, FloatProblem& problem, const Targets& targets)
      : start_(start),
        problem_(problem),
        shape_(problem.costs.problem().shape()),
        offsets_(axis_offsets(shape_)),
        capacity_(problem.capacities()),
        lacking_(targets.shares()) {
    const Rational total = sum_of(problem.balance.marginals()[0]);
    const double scale = total == 0 ? 0 : share_of(problem.balance.most_total(), total);
    for (double& share : lacking_) share *= tuned::first_room * scale;
  }

  void make(Run& run) {
    std::vector<Cell> added = std::exchange(start_.cells, {});
    for (std::size_t pass = 0; !added.empty(); ++pass) {
      std::ranges::sort(added);
      added.erase(std::unique(added.begin(), added.end()), added.end());
      problem_.costs.hide_too(added);
      for (Cell& cell : added) add(std::move(cell));
      const double share = share_of_lacking_slices();
      if (pass == tuned::room_passes || share == 0) return;
      if (share <= tuned::walked_share && !problem_.costs.problem().parts().cells) return walk_lacking_slices(run);
      added = problem_.pricers.floating->offer(start_.potentials, tuned::first_cells_per_index, infinity).cells;
      std::erase_if(added, [&](const Cell& cell) { return !helps(cell); });
      run.heartbeat();
    }
  }

 private:
  void add(Cell cell) {
    const double room = capacity_(cell);
    for (std::size_t axis = 0; axis < cell.size(); ++axis) lacking_[offsets_[axis] + cell[axis]] -= room;
    start_.cells.push_back(std::move(cell));
  }

  [[nodiscard]] bool helps(const Cell& cell) const {
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      if (lacking_[offsets_[axis] + cell[axis]] > 0) return true;
    }
    return false;
  }

  /// Among all cells, where one counts once for each such slice.
  [[nodiscard]] double share_of_lacking_slices() const {
    double share = 0;
    for (std::size_t axis = 0; axis < shape_.size(); ++axis) {
      const auto own = std::span(lacking_).subspan(offsets_[axis], shape_[axis]);
      share += static_cast<double>(std::ranges::count_if(own, [](double lack) { return lack > 0; })) /
               static_cast<double>(own.size());
    }
    return share;
  }

  void walk_lacking_slices(Run& run) {
    for (std::size_t axis = 0; axis < shape_.size(); ++axis) {
      for (std::size_t index = 0; index < shape_[axis]; ++index) {
        if (lacking_[offsets_[axis] + index] <= 0) continue;
        walk(axis, index);
        run.heartbeat();
      }
    }
  }

  void walk(std::size_t axis, std::size_t index) {
    Shape slice = shape_;
    slice[axis] = 1;
    const std::vector<std::size_t> axes = all_axes(slice.size());
    const std::uint64_t count = cell_count(slice);
    std::vector<std::pair<double, std::uint64_t>> by_cost;
    Cell cell(slice.size());
    for (std::uint64_t place = 0; place < count; ++place) {
      cell[axis] = index;
      double reduced = problem_.costs.shown(cell);
      for (const std::size_t k : axes) reduced -= start_.potentials[offsets_[k] + cell[k]];
      if (reduced < infinity) by_cost.emplace_back(reduced, place);
      cell[axis] = 0;
      step_along(axes, slice, cell);
    }
    std::make_heap(by_cost.begin(), by_cost.end(), std::greater());
    for (; !by_cost.empty() && lacking_[offsets_[axis] + index] > 0; by_cost.pop_back()) {
      std::pop_heap(by_cost.begin(), by_cost.end(), std::greater());
      cell = cell_at(by_cost.back().second, slice);
      cell[axis] = index;
      problem_.costs.hide_too({&cell, 1});
      add(cell);
    }
  }

  Start& start_;
  FloatProblem& problem_;
  const Shape& shape_;
  std::vector<std::size_t> offsets_;
  RestrictedLp::Capacities capacity_;
  std::vector<double> lacking_;  // by index, as a share of the total
};

}  // namespace

void make_room(Start& start, FloatProblem& problem, const Targets& targets, Run& run) {
  Room(start, problem, targets).make(run);
}

}  // namespace axial::guided
