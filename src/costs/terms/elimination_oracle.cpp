// Pricing of cost terms in doubles. Bucket elimination gives the best cell of each slice of the axis that goes last.
// So that every index gets an offer, the oracle keeps one order for each axis, where that is affordable.
#include "costs/terms/elimination_oracle.hpp"

#include <algorithm>

#include "costs/slice_best.hpp"
#include "model/base/limits.hpp"

namespace axial::guided {
namespace {

/// Each further order finds the best cells for the indices of one more axis. There are at most this many.
constexpr std::size_t most_extra_orders = 64;

/// Each order of elimination finds the best cells for the indices of its last axis. A further order, which ends in
/// another axis, is used if it takes at most this many times the steps of the best order.
constexpr double extra_order_effort = 4;
/// An elimination with fewer steps than this runs on one thread, as it takes less time than waking another.
constexpr double threaded_elimination_steps = 2e5;

/// For each index of the order's last axis, finds up to `per_slice` cheap cells, which differ on the axis before it.
/// `least` has the least reduced cost of each such index.
std::vector<Cell> best_cells(const Buckets<double>& buckets, const std::vector<double>& least, std::size_t axes,
                             std::size_t per_slice, double threshold) {
  std::vector<Cell> cells;
  Cell cell(axes);
  for (std::size_t index = 0; per_slice > 0 && index < least.size(); ++index) {
    if (!(least[index] < threshold)) continue;
    cell[buckets.last_axis()] = index;
    const std::vector<double> sums = buckets.line(buckets.second_last_axis(), cell);
    const double lowest = *std::ranges::min_element(sums);
    SliceBest best(1, per_slice, threshold);
    for (std::size_t other = 0; other < sums.size(); ++other) {
      best.consider(0, sums[other] - lowest + least[index], other);
    }
    for (const std::uint64_t other : best.items()) {
      cell[buckets.second_last_axis()] = other;
      buckets.complete(cell, 2);
      cells.push_back(cell);
    }
  }
  return cells;
}

}  // namespace

EliminationOracle::EliminationOracle(const Problem& problem, EliminationOrder best, const Tuning& tuning, Run& run)
    : TableOracle(problem), order_(std::move(best)), tuning_(tuning), run_(run) {
  double entries = 0;
  const auto add = [&](const EliminationOrder& order) {
    buckets_.emplace_back(problem, order.axes,
                          [&](std::size_t term, std::size_t position) { return tables().entry(term, position); });
    steps_ += order.steps;
    entries += order.entries;
  };
  add(order_);
  const std::size_t stride = (problem.shape().size() + most_extra_orders - 1) / most_extra_orders;
  for (std::size_t axis = 0; axis < problem.shape().size(); axis += stride) {
    if (axis == order_.axes.back()) continue;
    const EliminationOrder order = elimination_order(problem, axis);
    if (order.steps <= extra_order_effort * order_.steps && entries + order.entries <= limits::priced_entries) {
      add(order);
    }
  }
}

CostOracle::Offer EliminationOracle::offer(const std::vector<double>& potentials, std::size_t per_slice,
                                           double threshold) {
  const std::size_t axes = problem().shape().size();
  std::vector<double> gains(potentials.size());
  std::ranges::transform(potentials, gains.begin(), std::negate());
  std::vector<std::vector<double>> least(buckets_.size());
  std::vector<std::vector<Cell>> cells(buckets_.size());
  const std::size_t orders_per_task = steps_ > threaded_elimination_steps ? 1 : buckets_.size();
  run_.parallel_for(buckets_.size() / orders_per_task, [&](std::size_t task) {
    for (std::size_t k = task; k < task + orders_per_task; ++k) {
      buckets_[k].eliminate(gains);
      least[k] = buckets_[k].line(buckets_[k].last_axis(), Cell(axes));
      cells[k] = best_cells(buckets_[k], least[k], axes, per_slice, threshold);
    }
  });
  Offer offer{{}, std::vector<double>(potentials.size(), *std::ranges::min_element(least[0]))};
  const std::vector<std::size_t> offsets = axis_offsets(problem().shape());
  for (std::size_t k = 0; k < buckets_.size(); ++k) {
    std::ranges::copy(least[k], &offer.slice_least[offsets[buckets_[k].last_axis()]]);
    std::ranges::move(cells[k], std::back_inserter(offer.cells));
  }
  return offer;
}

void EliminationOracle::each_below(const std::vector<double>& potentials, double threshold, const Visit& visit) {
  std::vector<double> gains(potentials.size());
  std::ranges::transform(potentials, gains.begin(), std::negate());
  buckets_[0].eliminate(gains);
  Cell cell(order_.axes.size());
  descend(cell.size(), cell, 0, threshold, visit);
}

// The search goes back through the order of elimination. The first `open_axes` of that order have no index yet, and
// `least` is the least reduced cost of a cell with the indices so far. The best index goes first, so that a caller who
// wants the best few cells can lower the threshold soon.
void EliminationOracle::descend(std::size_t open_axes, Cell& cell, double least, double& threshold,
                                const Visit& visit) {
  if (open_axes == 0) {
    threshold = visit(cell, least);
    return;
  }
  run_.heartbeat();
  const std::size_t axis = order_.axes[open_axes - 1];
  const std::vector<double> sums = buckets_[0].line(axis, cell);
  const double counted = open_axes == cell.size() ? 0 : std::ranges::min(sums);  // This is in `least` already.
  std::vector<std::pair<double, std::size_t>> choices;
  for (std::size_t index = 0; index < sums.size(); ++index) {
    const double reduced = least + (sums[index] - counted);
    if (reduced < threshold) choices.emplace_back(reduced, index);
  }
  std::ranges::sort(choices);
  for (const auto& [reduced, index] : choices) {
    if (!(reduced < threshold)) return;
    cell[axis] = index;
    descend(open_axes - 1, cell, reduced, threshold, visit);
  }
}

}  // namespace axial::guided
