// Column generation is slow on such a star. The cells of one index of the centre combine its partners on all legs, so
// an optimal plan needs thousands of particular cells out of a vast number that nearly tie. Written with one plan for
// each leg, the problem is small enough for an interior point method. The corner rule then joins the legs' plans into
// cells.
#include "starts/interior/star_start.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "costs/slice_best.hpp"
#include "model/base/shape.hpp"
#include "model/corner_rule.hpp"
#include "model/parts.hpp"
#include "model/storage/rationals.hpp"
#include "starts/interior/leg_system.hpp"
#include "starts/interior/star_method.hpp"

namespace axial::guided {
namespace {

/// One Newton step may take this many multiplications, which is a few seconds. The legs may have the second number of
/// entries in all, each of which takes about 80 bytes.
constexpr double most_newton_work = 1e11;
constexpr std::size_t most_leg_entries = 15'000'000;
/// A cell of a leg counts as used if its amount is above this share of its slack.
constexpr double used_share = 1e-4;
/// On each leg, each index and each index of the centre bring this many of their cheapest cells into the pool.
constexpr std::size_t near_cells_per_index = 3;
/// The start's unit, as a share of a leg's mean cost.
constexpr double star_unit_share = 1e-2;

/// The axis that all terms share, if each other axis has exact amounts and is in one term, and nothing else limits a
/// plan.
std::optional<std::size_t> free_centre(const Problem& problem) {
  const ProblemParts& parts = problem.parts();
  const std::size_t axes = problem.shape().size();
  if (axes < 3 || parts.terms.size() + 1 != axes || parts.capacities || parts.total) return std::nullopt;
  std::size_t centre = 0;
  while (centre < axes && !has_ranges(problem, centre)) ++centre;
  if (centre == axes) return std::nullopt;
  std::vector<bool> is_leg(axes);
  for (const CostTerm& term : parts.terms) {
    if (term.axes.size() != 2 || std::ranges::count(term.axes, centre) != 1) return std::nullopt;
    const std::size_t other = term.axes[0] + term.axes[1] - centre;
    if (is_leg[other] || has_ranges(problem, other) || CostStorage::of(term.costs).forbidden_entries > 0) {
      return std::nullopt;
    }
    is_leg[other] = true;
  }
  const Rational total = sum_of(problem.marginals()[centre == 0 ? 1 : 0]);
  for (std::size_t y = 0; y < problem.shape()[centre]; ++y) {
    const Rational* most = max_of(problem, centre, y);
    if (problem.marginals()[centre][y] != 0 || (most != nullptr && *most < total)) return std::nullopt;
  }
  return total > 0 ? std::optional(centre) : std::nullopt;
}

class StarStart {
 public:
  StarStart(const StartInputs& inputs, const TableOracle& oracle, std::size_t centre)
      : inputs_(inputs), oracle_(oracle), centre_(centre), size_(inputs.shape()[centre]) {
    const Problem& problem = oracle.problem();
    for (const CostTerm& term : problem.parts().terms) {
      const std::size_t axis = axes_.emplace_back(term.axes[0] + term.axes[1] - centre);
      std::vector<std::size_t>& kept = indices_.emplace_back();
      StarLeg& leg = legs_.emplace_back();
      const Rational total = sum_of(problem.marginals()[axis]);
      for (std::size_t index = 0; const Rational& amount : problem.marginals()[axis]) {
        if (const double share = share_of(amount, total); share > 0) {
          kept.push_back(index);
          leg.amounts.push_back(share);
        }
        ++index;
      }
    }
  }

  [[nodiscard]] bool has_fitting_size() const {
    std::size_t rows = 0;
    double work = std::pow(static_cast<double>(size_), 3) / 6;
    for (const StarLeg& leg : legs_) {
      rows += leg.amounts.size();
      work += LegSystem::steps(size_, leg.amounts.size());
    }
    return rows >= inputs_.tuning.interior_rows && rows * size_ <= most_leg_entries && work <= most_newton_work;
  }

  std::optional<Start> start() {
    read_costs();
    if (!(mean_cost_ > 1 / largest_cost && mean_cost_ < largest_cost)) return std::nullopt;
    const std::vector<LegPoint> points = nearly_optimal_star(legs_, size_, inputs_.run);
    std::vector<Cell> cells;
    for (std::size_t y = 0; y < size_; ++y) add_joined_cells(y, points, cells);
    std::vector<double> potentials = potentials_from(points);
    add_near_cells(potentials, cells);
    Start start = start_with(inputs_, std::move(potentials), std::move(cells));
    start.unit = star_unit_share * mean_cost_;
    return start;
  }

 private:
  [[nodiscard]] double cost(std::size_t leg, std::size_t y, std::size_t index) const {
    const bool is_centre_first = oracle_.problem().parts().terms[leg].axes[0] == centre_;
    return oracle_.tables().entry(leg, is_centre_first ? y * inputs_.shape()[axes_[leg]] + index : index * size_ + y);
  }

  /// The legs get their costs less the least of each index, and in units of the mean of what is left.
  void read_costs() {
    double sum = 0;
    double count = 0;
    for (std::size_t k = 0; k < legs_.size(); ++k) {
      const std::size_t columns = indices_[k].size();
      std::vector<double>& costs = legs_[k].costs;
      std::vector<double> least(columns, infinity);
      for (std::size_t y = 0; y < size_; ++y) {
        for (std::size_t j = 0; j < columns; ++j) {
          least[j] = std::min(least[j], costs.emplace_back(cost(k, y, indices_[k][j])));
        }
      }
      for (std::size_t place = 0; place < costs.size(); ++place) sum += costs[place] -= least[place % columns];
      count += static_cast<double>(costs.size());
    }
    mean_cost_ = sum / count;
    for (StarLeg& leg : legs_) {
      for (double& own : leg.costs) own /= mean_cost_;
    }
  }

  /// The centre gets the potentials 0. Each index of a leg gets the highest potential that u allows, also if its amount
  /// is 0.
  [[nodiscard]] std::vector<double> potentials_from(const std::vector<LegPoint>& points) const {
    const std::vector<std::size_t> offsets = axis_offsets(inputs_.shape());
    std::vector<double> potentials(offsets.back());
    for (std::size_t k = 0; k < legs_.size(); ++k) {
      for (std::size_t index = 0; index < inputs_.shape()[axes_[k]]; ++index) {
        double least = infinity;
        for (std::size_t y = 0; y < size_; ++y) {
          least = std::min(least, cost(k, y, index) - mean_cost_ * points[k].centre_potentials[y]);
        }
        potentials[offsets[axes_[k]] + index] = least;
      }
    }
    return potentials;
  }

  /// Adds the cells of the corner rule on the partners that one index of the centre has on each leg.
  void add_joined_cells(std::size_t y, const std::vector<LegPoint>& points, std::vector<Cell>& cells) const {
    std::vector<std::vector<std::size_t>> partners(legs_.size());
    std::vector<std::vector<double>> shares(legs_.size());
    for (std::size_t k = 0; k < legs_.size(); ++k) {
      const std::size_t columns = indices_[k].size();
      const double* amounts = &points[k].cells.amounts[y * columns];
      for (std::size_t j = 0; j < columns; ++j) {
        if (amounts[j] > used_share * points[k].cells.slacks[y * columns + j]) partners[k].push_back(j);
      }
      if (partners[k].empty()) return;
      for (const std::size_t j : partners[k]) shares[k].push_back(amounts[j]);
      const double total = std::reduce(shares[k].begin(), shares[k].end());
      for (double& share : shares[k]) share /= total;
    }
    for_each_corner_cell(std::move(shares),
                         [&](const Cell& places, double /*amount*/, std::optional<std::size_t> /*next*/) {
                           Cell& cell = cells.emplace_back(legs_.size() + 1, y);
                           for (std::size_t k = 0; k < legs_.size(); ++k) {
                             cell[axes_[k]] = indices_[k][partners[k][places[k]]];
                           }
                         });
  }

  /// If the plan is degenerate, the simplex method moves the potentials until more cells are tight, and the pool must
  /// have the cells that stop them. Those differ on one leg from the cheapest cell of an index of the centre.
  void add_near_cells(const std::vector<double>& potentials, std::vector<Cell>& cells) const {
    const std::vector<std::size_t> offsets = axis_offsets(inputs_.shape());
    const auto net_cost = [&](std::size_t k, std::size_t y, std::size_t index) {
      return cost(k, y, index) - potentials[offsets[axes_[k]] + index];
    };
    std::vector<Cell> cheapest;
    std::vector<double> slacks(size_);
    for (std::size_t y = 0; y < size_; ++y) {
      Cell& cell = cheapest.emplace_back(legs_.size() + 1, y);
      for (std::size_t k = 0; k < legs_.size(); ++k) {
        cell[axes_[k]] = std::ranges::min(indices_[k], {}, [&](std::size_t index) { return net_cost(k, y, index); });
        slacks[y] += net_cost(k, y, cell[axes_[k]]);
      }
    }
    for (std::size_t k = 0; k < legs_.size(); ++k) {
      const std::size_t columns = inputs_.shape()[axes_[k]];
      SliceBest best(size_ + columns, near_cells_per_index, infinity);
      for (std::size_t y = 0; y < size_; ++y) {
        const double other_legs = slacks[y] - net_cost(k, y, cheapest[y][axes_[k]]);
        for (std::size_t index = 0; index < columns; ++index) {
          const double slack = other_legs + net_cost(k, y, index);
          best.consider(y, slack, y * columns + index);
          best.consider(size_ + index, slack, y * columns + index);
        }
      }
      for (const std::uint64_t item : best.items()) {
        cells.emplace_back(cheapest[item / columns])[axes_[k]] = item % columns;
      }
    }
    cells.insert(cells.end(), cheapest.begin(), cheapest.end());
  }

  const StartInputs& inputs_;
  const TableOracle& oracle_;
  std::size_t centre_;
  std::size_t size_;  // of the centre
  double mean_cost_ = 0;
  // By term:
  std::vector<std::size_t> axes_;
  std::vector<std::vector<std::size_t>> indices_;  // those whose amount is above 0
  std::vector<StarLeg> legs_;
};

}  // namespace

std::optional<Start> interior_start(const StartInputs& inputs, const TableOracle& oracle) {
  const std::optional<std::size_t> centre = free_centre(oracle.problem());
  if (!centre) return std::nullopt;
  StarStart star(inputs, oracle, *centre);
  return star.has_fitting_size() ? star.start() : std::nullopt;
}

}  // namespace axial::guided
