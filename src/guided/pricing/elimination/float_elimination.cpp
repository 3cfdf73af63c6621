// Floating-point pricing of cost terms, by bucket elimination. The axis that goes last gets the best cell of each of
// its slices. So that every index has its offer, there is one order for each axis, where that is affordable.
#include "guided/pricing/elimination/buckets.hpp"
#include "guided/pricing/elimination/elimination.hpp"
#include "guided/pricing/slice_best.hpp"
#include "model/limits.hpp"

namespace axial::guided {
namespace {

class FloatElimination final : public FloatPricer {
 public:
  FloatElimination(const FloatCosts& costs, const EliminationOrder& best, Run& run)
      : problem_(costs.problem()), offsets_(axis_offsets(problem_.shape())), run_(run) {
    double entries = 0;
    const auto add = [&](const EliminationOrder& order) {
      orders_.emplace_back(problem_, order.axes,
                           [&](std::size_t term, std::size_t position) { return costs.entry(term, position); });
      steps_ += order.steps;
      entries += order.entries;
    };
    add(best);
    for (std::size_t axis = 0; axis < problem_.shape().size(); ++axis) {
      if (axis == best.axes.back()) continue;
      const EliminationOrder order = elimination_order(problem_, axis);
      if (order.steps <= tuned::extra_order_effort * best.steps && entries + order.entries <= limits::priced_entries) {
        add(order);
      }
    }
  }

  [[nodiscard]] double steps() const override { return steps_; }

  Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) override {
    std::vector<double> gains(potentials.size());
    std::ranges::transform(potentials, gains.begin(), std::negate());
    std::vector<std::vector<double>> least(orders_.size());
    std::vector<std::vector<Cell>> cells(orders_.size());
    const std::size_t orders_per_task = steps_ > tuned::threaded_elimination_steps ? 1 : orders_.size();
    run_.parallel_for(orders_.size() / orders_per_task, [&](std::size_t task) {
      for (std::size_t k = task; k < task + orders_per_task; ++k) {
        orders_[k].eliminate(gains);
        least[k] = orders_[k].line(orders_[k].last_axis(), Cell(problem_.shape().size()));
        cells[k] = best_cells(orders_[k], least[k], per_slice, threshold);
      }
    });
    Offer offer{{}, std::vector<double>(potentials.size(), *std::ranges::min_element(least[0]))};
    for (std::size_t k = 0; k < orders_.size(); ++k) {
      std::ranges::copy(least[k], &offer.slice_least[offsets_[orders_[k].last_axis()]]);
      std::ranges::move(cells[k], std::back_inserter(offer.cells));
    }
    return offer;
  }

 private:
  /// For each index of the last axis, the best cells that differ in the axis before it.
  std::vector<Cell> best_cells(const Buckets<double>& buckets, const std::vector<double>& least, std::size_t per_slice,
                               double threshold) const {
    std::vector<Cell> cells;
    Cell cell(problem_.shape().size());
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

  const Problem& problem_;
  std::vector<std::size_t> offsets_;
  Run& run_;
  std::vector<Buckets<double>> orders_;
  double steps_ = 0;
};

}  // namespace

std::unique_ptr<FloatPricer> make_float_elimination(const FloatCosts& costs, const EliminationOrder& best, Run& run) {
  return std::make_unique<FloatElimination>(costs, best, run);
}

}  // namespace axial::guided
