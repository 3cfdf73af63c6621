// With costs that come from geometry, the best cells of each index crowd on a few partners until the potentials are
// nearly right, and column generation crawls. The smoothed problem has no such trouble. At a temperature t its plan is
//
//   x(cell) = the product of the cell's shares * exp((potentials - cost) / t),
//
// and Sinkhorn's method finds it by scaling one axis after another to its marginal. As t falls, the potentials tend to
// optimal ones. We lower t step by step, and at each step work on a small random sample of the cells, drawn by the last
// plan and weighted to stand for all (importance sampling). So a step costs one pass
// over the tensor.
#include "guided/floating/start/entropic_start.hpp"

#include <algorithm>
#include <cmath>

#include "guided/floating/start/sketch.hpp"

namespace axial::guided {

double misplaced_mass(const Start& start, const FloatCosts& costs, const std::vector<double>& shares) {
  Sketch sketch(costs.problem().shape(), shares);
  for (const Cell& cell : start.cells) sketch.add(cell, costs.at(cell), 0);
  sketch.potentials = start.potentials;
  sketch.set_temperature(start.unit);
  return sketch.balance(tuned::trial_sweeps);
}

std::optional<Start> entropic_start(const FloatCosts& costs, const std::vector<double>& shares, double cap,
                                    FloatPricer& pricer, Run& run) {
  const Shape& shape = costs.problem().shape();
  Sketch sketch(shape, shares);
  // With more axes a sample needs more cells to hold a plan. On a large tensor more are cheap beside the pass.
  const std::size_t wanted = std::max(tuned::drawn_per_long_index * sketch.long_indices() +
                                          tuned::drawn_per_index * (shape.size() - 1) * sketch.other_indices(),
                                      static_cast<std::size_t>(pricer.steps() / tuned::steps_per_drawn_cell));
  const double log_weight = std::log(static_cast<double>(cell_count(shape)) / static_cast<double>(wanted));
  Random random(1);
  Cell cell(shape.size());
  for (std::size_t k = 0; k < wanted; ++k) {
    for (std::size_t axis = 0; axis < shape.size(); ++axis)
      cell[axis] = axis == sketch.long_axis() ? k % shape[axis] : random.below(shape[axis]);
    if (const double cost = costs.at(cell); std::abs(cost) <= cap) sketch.add(cell, cost, log_weight);
  }
  if (2 * sketch.size() < wanted) return std::nullopt;
  double temperature = sketch.centre();
  if (!(temperature > cap * tuned::least_temperature)) return std::nullopt;

  const double few_cells = tuned::cold_cells * static_cast<double>(sketch.other_indices()) +
                           tuned::cold_long_cells * static_cast<double>(sketch.long_indices());
  bool repeats = false;
  std::optional<Start> last_good;
  for (std::size_t level = 0;; ++level) {
    sketch.set_temperature(temperature);
    const double error = sketch.balance(tuned::sweeps);
    run.heartbeat();
    const double excess = sketch.excess_cells();
    const bool is_last = level == tuned::most_levels || excess < few_cells;
    if (error <= tuned::failed_error)
      last_good = {sketch.potentials, is_last ? sketch.heavy_cells() : std::vector<Cell>(), temperature};
    if (is_last) break;
    // A sample that would not balance was drawn by a poor plan, so the next is drawn at the same temperature.
    repeats = error > tuned::poor_error && !repeats;
    temperature /= repeats ? 1 : tuned::cooling;
    sketch.set_temperature(temperature);
    sketch.balance(tuned::sweeps_before_draw);
    if (!sketch.redraw(pricer, wanted, cap)) break;
    if (sketch.size() < tuned::thinned_excess * wanted) continue;
    sketch.set_temperature(temperature);
    sketch.balance(tuned::sweeps_before_thinning);
    sketch.thin_out(wanted, random);
  }
  const auto is_usable = [](double potential) { return std::abs(potential) < tuned::largest_cost; };
  return last_good && std::ranges::all_of(last_good->potentials, is_usable) ? last_good : std::nullopt;
}

}  // namespace axial::guided
