// With costs that come from geometry, the best cells of each index crowd on a few partners until the potentials are
// nearly right, and column generation crawls. The smoothed problem has no such trouble. At a temperature t its plan is
//
//   x(cell) = the product of the cell's shares * exp((potentials - cost) / t),
//
// and Sinkhorn's method finds it by scaling one axis after another to its marginal. As t falls, the potentials tend to
// optimal ones. We lower t step by step, and at each step work on a small random sample of the cells, drawn by the last
// plan and weighted to stand for all (importance sampling). So a step costs one pass over the tensor. Cost terms need
// no sample (smoothed_terms.hpp).
#include "guided/floating/start/entropic_start.hpp"

#include <algorithm>
#include <cmath>

#include "guided/floating/start/sketch.hpp"
#include "guided/floating/start/smoothed_points.hpp"
#include "guided/floating/start/smoothed_terms.hpp"
#include "guided/pricing/elimination/elimination_order.hpp"

namespace axial::guided {
namespace {

std::optional<Start> if_usable(std::optional<Start> start) {
  const auto is_usable = [](double potential) { return std::abs(potential) < tuned::largest_cost; };
  return start && std::ranges::all_of(start->potentials, is_usable) ? std::move(start) : std::nullopt;
}

/// Gives the share of the mass that stays misplaced.
template <class Smoothed>
double balance(Smoothed& plan, std::size_t sweeps) {
  double relaxation = tuned::relaxation;
  double error = infinity;
  for (std::size_t sweep = 0; sweep < sweeps && error > tuned::smoothed_term_error; ++sweep) {
    const bool relaxes = sweep > 1 && sweep + 2 < sweeps;
    const double before = std::exchange(error, plan.sweep(relaxes ? relaxation : std::min(relaxation, 1.0)));
    // Where the buckets branch, each branch corrects the same error, and together they may overshoot.
    if (sweep > 2 && error > before) relaxation *= tuned::relaxation_cut;
  }
  return error;
}

/// Drops the repeats, and gives the share that is left.
double keep_distinct(std::vector<Cell>& cells) {
  const auto count = static_cast<double>(cells.size());
  std::ranges::sort(cells);
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return static_cast<double>(cells.size()) / count;
}

/// The smoothed plan is scaled to a total of 1, which leaves a constant in its potentials open.
void make_tight(Start& start, const FloatPoints& points) {
  double least = infinity;
  for (const Cell& cell : start.cells) {
    double reduced = points.cost(cell);
    for (std::size_t axis = 0, first = 0; axis < cell.size(); first += points.size(axis++)) {
      reduced -= start.potentials[first + cell[axis]];
    }
    least = std::min(least, reduced);
  }
  for (double& potential : std::span(start.potentials).first(points.size(0))) potential += least;
}

}  // namespace

double misplaced_mass(const Start& start, const FloatCosts& costs, const Targets& targets, const Tuning& tuning,
                      Run& run) {
  Sketch sketch(costs, targets, start.cells.size(), tuning, run);
  sketch.take(start.cells);
  sketch.potentials = start.potentials;
  sketch.set_temperature(start.unit);
  return sketch.balance(tuned::trial_sweeps);
}

std::optional<Start> entropic_start(const FloatCosts& costs, const Targets& targets, double cap, FloatPricer& pricer,
                                    const Tuning& tuning, Run& run) {
  const Shape& shape = costs.problem().shape();
  const std::size_t long_indices = std::ranges::max(shape);
  const std::size_t other_indices = targets.shares().size() - long_indices;
  // With more axes a sample needs more cells to hold a plan. On a large tensor more are cheap beside the pass.
  const std::size_t wanted =
      std::max(tuned::drawn_per_long_index * long_indices + tuned::drawn_per_index * (shape.size() - 1) * other_indices,
               static_cast<std::size_t>(pricer.steps() / tuned::steps_per_drawn_cell));
  Sketch sketch(costs, targets, wanted, tuning, run);
  sketch.draw_evenly(cap);
  if (2 * sketch.size() < wanted) return std::nullopt;
  double temperature = sketch.centre();
  if (!(temperature > cap * tuned::least_temperature)) return std::nullopt;

  const double few_cells = tuned::cold_cells * static_cast<double>(other_indices) +
                           tuned::cold_long_cells * static_cast<double>(long_indices);
  bool repeats = false;
  std::optional<Start> last_good;
  for (std::size_t level = 0;; ++level) {
    sketch.set_temperature(temperature);
    const double error = sketch.balance(tuned::sweeps);
    const double excess = sketch.excess_cells();
    const bool is_last = level == tuned::most_levels || excess < few_cells;
    if (error <= tuned::failed_error) {
      last_good = {sketch.potentials, is_last ? sketch.heavy_cells() : std::vector<Cell>(), temperature};
    }
    if (is_last) break;
    // A sample that would not balance was drawn by a poor plan, so the next is drawn at the same temperature.
    repeats = error > tuned::poor_error && !repeats;
    temperature /= repeats ? 1 : tuned::cooling;
    sketch.set_temperature(temperature);
    sketch.balance(tuned::sweeps_before_draw);
    if (!sketch.redraw(pricer, cap)) break;
    if (sketch.size() < tuned::thinned_excess * wanted) continue;
    sketch.set_temperature(temperature);
    sketch.balance(tuned::sweeps_before_thinning);
    sketch.thin_out();
  }
  return if_usable(std::move(last_good));
}

std::optional<Start> entropic_start_on_terms(const FloatCosts& costs, const Targets& targets, double cap, Run& run) {
  SmoothedTerms plan(costs, elimination_order(costs.problem()).axes, targets, cap, run);
  double temperature = tuned::first_term_temperature * plan.spread();
  if (!(temperature > cap * tuned::least_temperature)) return std::nullopt;
  Random random(1);
  std::optional<SmoothedTerms> last_good;
  for (std::size_t level = 0; level < tuned::most_levels; ++level, temperature /= tuned::term_cooling) {
    plan.set_temperature(temperature);
    const double error = balance(plan, tuned::term_sweeps);
    if (!(error <= tuned::failed_error)) break;
    last_good.emplace(plan);
    std::vector<Cell> trial = plan.draw(1, random);
    if (keep_distinct(trial) < tuned::cold_distinct_share) break;
  }
  if (!last_good) return std::nullopt;
  Start start{last_good->potentials(), last_good->draw(tuned::drawn_term_cells, random), last_good->temperature()};
  keep_distinct(start.cells);
  return if_usable(std::move(start));
}

std::optional<Start> entropic_start_on_points(const FloatPoints& points, const Targets& targets, Run& run) {
  SmoothedPoints plan(points, targets, run);
  Random random(1);
  std::optional<Start> start;
  for (std::size_t level = 0; level < tuned::most_point_levels && plan.temperature() > 0; ++level) {
    const double error = balance(plan, tuned::point_sweeps);
    if (!(error <= tuned::failed_error)) break;
    std::vector<Cell> cells = plan.draw(tuned::trial_point_cells, random);
    const double distinct = keep_distinct(cells);
    const bool is_last = distinct < tuned::cold_point_share;
    // A level may be so much colder than the one before that its own cells hold no plan.
    if (distinct < tuned::cool_point_share) cells = plan.draw(tuned::drawn_point_cells, random);
    if (start && is_last) std::ranges::move(start->cells, std::back_inserter(cells));
    start = {plan.potentials(), std::move(cells), plan.temperature() * points.unit};
    if (is_last || !plan.cool()) break;
  }
  if (!start) return std::nullopt;
  keep_distinct(start->cells);
  make_tight(*start, points);
  for (double& potential : start->potentials) potential *= points.unit;
  return if_usable(std::move(start));
}

}  // namespace axial::guided
