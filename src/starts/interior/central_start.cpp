// With many axes, a pool's optimal vertex has extreme potentials, under which pricing finds cells that no good plan
// will use. The simplex method then needs hundreds of rounds. An interior point method that stops early gives
// potentials from the middle of the pool's dual region, and far fewer rounds suffice (Gondzio, González-Brevis and
// Munari, 2013).
//
// A pool may hold no plan at all. So each round keeps the potentials near the last ones by a penalty, and meets the
// amounts only roughly (`PoolLp::reach`). The reach grows for as long as pricing finds no cell that is violated by
// much.
#include "starts/interior/central_start.hpp"

#include <algorithm>
#include <cmath>

#include "model/base/shape.hpp"
#include "starts/interior/pool_method.hpp"

namespace axial::guided {
namespace {

/// Each Newton step factors a dense matrix with a row for each index, which takes about half a second at this size.
constexpr std::size_t most_central_rows = 4000;
constexpr std::size_t most_central_rounds = 200;
/// For each index, the pool keeps the first number of cells from round to round, and pricing offers the second.
constexpr std::size_t kept_per_index = 12;
constexpr std::size_t offered_centrally = 6;
/// The reach is doubled if no cell is violated by the first number of units, and halved if one is by the second.
constexpr double calm_violation = 30;
constexpr double wild_violation = 100;
/// The potentials are good enough for the simplex method when this share of the mass is misplaced, and no cell is
/// violated by the second number of units.
constexpr double last_misplaced_share = 1e-4;
constexpr double last_violation = 0.1;
/// Up to so many further rounds try to tell the optimal cells from all others, which takes the second misplaced share.
constexpr std::size_t most_closing_rounds = 12;
constexpr double closed_misplaced_share = 1e-8;
/// In those rounds, the reach grows by this factor.
constexpr double closing_growth = 4;
/// A cell whose amount is below this share of its slack in units carries no part of the plan.
constexpr double least_heavy_ratio = 1e-7;
/// A pool is solved to a gap of this many units times the misplaced share, but at least of the second share of the last
/// violation, and of the third number of units.
constexpr double gap_per_misplaced_share = 100;
constexpr double gap_per_violation = 0.02;
constexpr double least_central_gap = 1e-7;
/// If the optimum is degenerate, the simplex method moves the potentials until more cells are tight. Its pool gets up
/// to the first number of cells for each index that could stop them, with slacks below the second number of units.
constexpr std::size_t stopping_cells = 40;
constexpr double stopping_slack = 100;
/// The simplex method's unit, as a share of the first one.
constexpr double last_unit_share = 0.1;

class CentralStart {
 public:
  CentralStart(const StartInputs& inputs, Start start)
      : inputs_(inputs),
        start_(std::move(start)),
        lp_{.offsets = inputs.problem.offsets,
            .shares = mass_shares(inputs.problem.given().marginals()),
            .reach = start_.unit} {}

  Start finish() && {
    const double unit = start_.unit;
    double violation = unit;
    double gap = unit;
    for (std::size_t round = 0, closing_rounds = 0; round < most_central_rounds; ++round) {
      set_pool();
      const PoolPoint point = nearly_optimal_pool(lp_, violation, gap, inputs_.run);
      add_multiple(start_.potentials, 1, point.potentials);
      std::vector<Cell> support = heavy_cells(point.cells);
      keep_best_cells(point.cells.slacks);
      violation = std::max(gap, -add_offered_cells(offered_centrally, 0));
      inputs_.run.progress.round = ++inputs_.run.statistics.rounds;
      const double misplaced = misplaced_share(point.potentials);
      if (misplaced < closed_misplaced_share && violation <= 2 * least_central_gap * unit) {
        start_.support = std::move(support);
        break;
      }
      closing_rounds += misplaced < last_misplaced_share && violation < last_violation * unit;
      if (closing_rounds == most_closing_rounds) break;
      // A gap that rose again would push the potentials away from the optimum, the more so the longer the reach is.
      gap = std::min(gap, std::max({gap_per_misplaced_share * misplaced * unit, gap_per_violation * violation,
                                    least_central_gap * unit}));
      if (violation < calm_violation * unit && misplaced > last_misplaced_share) lp_.reach *= 2;
      if (violation < last_violation * unit && misplaced > closed_misplaced_share) lp_.reach *= closing_growth;
      if (violation > wild_violation * unit) lp_.reach = std::max(lp_.reach / 2, unit);
    }
    add_offered_cells(stopping_cells, stopping_slack * unit);
    start_.unit *= last_unit_share;
    start_.is_anchor = true;
    return std::move(start_);
  }

 private:
  /// The pool's costs are the reduced costs at the present potentials.
  void set_pool() {
    std::vector<Cell>& cells = start_.cells;
    std::ranges::sort(cells);
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    lp_.rows.clear();
    lp_.costs.clear();
    for (const Cell& cell : cells) {
      for (std::size_t axis = 0; axis < cell.size(); ++axis) {
        lp_.rows.push_back(static_cast<std::uint32_t>(lp_.offsets[axis] + cell[axis]));
      }
      lp_.costs.push_back(inputs_.oracle().cost(cell) - inputs_.problem.sum_at(start_.potentials, cell));
    }
  }

  /// The cells that may carry the optimal plan, the likeliest first. Near the optimum, the ratios of amount to slack
  /// grow without end for the cells that do, and vanish for all others.
  [[nodiscard]] std::vector<Cell> heavy_cells(const Complements& point) const {
    const auto ratio_of = [&](std::size_t cell) { return point.amounts[cell] * start_.unit / point.slacks[cell]; };
    std::vector<std::size_t> order = all_axes(start_.cells.size());
    std::erase_if(order, [&](std::size_t cell) { return !(ratio_of(cell) > least_heavy_ratio); });
    std::ranges::stable_sort(order, std::greater(), ratio_of);
    std::vector<Cell> cells;
    cells.reserve(order.size());
    for (const std::size_t cell : order) cells.push_back(start_.cells[cell]);
    return cells;
  }

  void keep_best_cells(const std::vector<double>& slacks) {
    std::vector<std::size_t> order = all_axes(slacks.size());
    std::ranges::stable_sort(order, {}, [&](std::size_t cell) { return slacks[cell]; });
    order.resize(std::min(order.size(), kept_per_index * lp_.shares.size()));
    std::vector<Cell> kept;
    kept.reserve(order.size());
    for (const std::size_t cell : order) kept.push_back(std::move(start_.cells[cell]));
    start_.cells = std::move(kept);
  }

  /// Returns a lower bound on all reduced costs.
  double add_offered_cells(std::size_t per_index, double threshold) {
    CostOracle::Offer offer = inputs_.oracle().offer(start_.potentials, per_index, threshold);
    std::ranges::move(offer.cells, std::back_inserter(start_.cells));
    return std::ranges::min(offer.slice_least);
  }

  /// The share of an axis's mass by which the pool's plan misses the amounts, as a mean over the axes.
  [[nodiscard]] double misplaced_share(const std::vector<double>& moves) const {
    double sum = 0;
    for (std::size_t k = 0; k < moves.size(); ++k) sum += lp_.shares[k] * std::abs(moves[k]);
    return sum / lp_.reach / static_cast<double>(inputs_.shape().size());
  }

  const StartInputs& inputs_;
  Start start_;
  PoolLp lp_;
};

}  // namespace

bool pays_to_generate_centrally(const StartInputs& inputs) {
  return inputs.problem.given().is_plain() && inputs.problem.total > 0 &&
         inputs.shape().size() >= inputs.tuning.central_axes && index_count(inputs.shape()) <= most_central_rows;
}

Start improved_centrally(const StartInputs& inputs, Start start) {
  return CentralStart(inputs, std::move(start)).finish();
}

}  // namespace axial::guided
