// A Newton step wants each product x z to change by r, so dx = r / z + D (du + dv) with the weights D = x / z. On each
// leg, the sums of the rows and columns then give du = M (g + db) + a constant, as leg_system.hpp explains. With t for
// the sum of those constants, the centre's own condition s db + b ds = r becomes
//
//   (the sum of all M + s / b) db = r / b - (the sum of all M g) - t.
//
// This is the only system that links the legs. The constant t is chosen so that b + db sums to 1.
#include "starts/interior/star_method.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "starts/interior/leg_system.hpp"

namespace axial::guided {
namespace {

/// The method ends when the sum of all products x z is below this for each leg, or after the second number of steps.
constexpr double last_gap = 1e-10;
constexpr std::size_t most_newton_steps = 80;
/// At the start, each index of a leg has this share of an even amount on top of its own. That keeps tiny amounts away
/// from the boundary.
constexpr double first_surplus = 0.1;

double sum_of_all(std::span<const double> values) { return std::reduce(values.begin(), values.end()); }

Complements first_cells(const StarLeg& leg, std::size_t rows, double first_potential) {
  const std::size_t columns = leg.amounts.size();
  Complements cells;
  for (std::size_t k = 0; k < leg.costs.size(); ++k) {
    cells.amounts.push_back((leg.amounts[k % columns] + first_surplus / static_cast<double>(columns)) /
                            static_cast<double>(rows));
    cells.slacks.push_back(leg.costs[k] - 1 - first_potential);
  }
  return cells;
}

class MovingLeg {
 public:
  MovingLeg(const StarLeg& leg, std::size_t rows)
      : amounts_(leg.amounts),
        u_(rows, 1),
        v_(amounts_.size(), std::ranges::min(leg.costs) - 2),
        cells_{first_cells(leg, rows, v_[0])},
        weights_(leg.costs.size()),
        system_(rows, amounts_.size()) {}

  [[nodiscard]] const Moving& cells() const { return cells_; }
  [[nodiscard]] const LegSystem& system() const { return system_; }
  /// M g after `begin_direction`, and du after `end_direction`.
  [[nodiscard]] const std::vector<double>& du() const { return du_; }

  void factor() {
    std::ranges::transform(cells_.point.amounts, cells_.point.slacks, weights_.begin(), std::divides());
    system_.factor(weights_);
  }

  /// Takes r / z as the first part of dx, and finds what the sums of the rows and columns then lack.
  void begin_direction(const std::vector<double>& centre, double target, bool corrects) {
    g_ = centre;
    dv_ = amounts_;
    for (std::size_t row = 0, k = 0; row < g_.size(); ++row) {
      for (double& column_lack : dv_) {
        cells_.change.amounts[k] = cells_.wanted_change(k, target, corrects) / cells_.point.slacks[k];
        const double amount = cells_.point.amounts[k] + cells_.change.amounts[k];
        g_[row] -= amount;
        column_lack -= amount;
        ++k;
      }
    }
    std::ranges::transform(dv_, system_.column_sums(), dv_.begin(), std::divides());
    for (std::size_t row = 0; row < g_.size(); ++row) {
      g_[row] -= std::transform_reduce(dv_.begin(), dv_.end(), &weights_[row * dv_.size()], 0.0);
    }
    du_ = system_.solved(g_);
  }

  void end_direction(const std::vector<double>& centre_change, double constant) {
    const std::size_t columns = dv_.size();
    add_multiple(g_, 1, centre_change);
    du_ = system_.solved(g_);
    std::vector<double> sums(columns);
    for (std::size_t row = 0; row < du_.size(); ++row) {
      const double change = du_[row] += constant;
      for (std::size_t column = 0; column < columns; ++column) {
        sums[column] += weights_[row * columns + column] * change;
      }
    }
    for (std::size_t column = 0; column < columns; ++column) {
      dv_[column] -= sums[column] / system_.column_sums()[column];
    }
    for (std::size_t row = 0, k = 0; row < du_.size(); ++row) {
      for (std::size_t column = 0; column < columns; ++column, ++k) {
        cells_.change.slacks[k] = -du_[row] - dv_[column];
        cells_.change.amounts[k] -= weights_[k] * cells_.change.slacks[k];
      }
    }
    cells_.measure();
  }

  void move(double primal_step, double dual_step) {
    cells_.move(primal_step, dual_step);
    add_multiple(u_, dual_step, du_);
    add_multiple(v_, dual_step, dv_);
  }

  LegPoint point() && { return {std::move(cells_.point), std::move(u_), std::move(v_)}; }

 private:
  const std::vector<double>& amounts_;
  std::vector<double> u_;
  std::vector<double> v_;
  Moving cells_;
  std::vector<double> weights_;
  LegSystem system_;
  std::vector<double> g_;
  std::vector<double> du_;
  std::vector<double> dv_;
};

class InteriorPoint {
 public:
  InteriorPoint(const std::vector<StarLeg>& legs, std::size_t size, Run& run)
      : run_(run),
        centre_{
            {std::vector(size, 1 / static_cast<double>(size)), std::vector(size, static_cast<double>(legs.size()))}},
        linking_(size, size),
        variables_(size) {
    legs_.reserve(legs.size());
    for (const StarLeg& leg : legs) {
      legs_.emplace_back(leg, size);
      variables_ += leg.costs.size();
    }
  }

  /// Returns false if the point is nearly optimal after the step, or if rounding errors leave no step.
  bool step() {
    factor();
    find_direction(0, false);
    const auto [predicted_primal, predicted_dual] = longest_steps(1);
    const double gap = gap_after(0, 0);
    const double share = gap_after(predicted_primal, predicted_dual) / gap;
    find_direction(share * share * gap / static_cast<double>(variables_), true);
    const auto [primal_step, dual_step] = longest_steps(step_share);
    const double next_gap = gap_after(primal_step, dual_step);
    if (!std::isfinite(next_gap)) return false;
    centre_.move(primal_step, dual_step);
    for (MovingLeg& leg : legs_) leg.move(primal_step, dual_step);
    return next_gap > last_gap * static_cast<double>(legs_.size());
  }

  std::vector<LegPoint> points() && {
    std::vector<LegPoint> points;
    for (MovingLeg& leg : legs_) points.push_back(std::move(leg).point());
    return points;
  }

 private:
  [[nodiscard]] std::size_t size() const { return linking_.rows(); }

  void factor() {
    run_.parallel_for(legs_.size(), [&](std::size_t k) { legs_[k].factor(); });
    linking_.clear();
    run_.parallel_ranges(size(), DenseMatrix::block, [&](std::size_t first, std::size_t /*last*/) {
      for (const MovingLeg& leg : legs_) leg.system().add_inverse_to(linking_, first);
    });
    for (std::size_t y = 0; y < size(); ++y) linking_[y][y] += centre_.point.slacks[y] / centre_.point.amounts[y];
    linking_.factor();
    solved_ones_.assign(size(), 1);
    linking_.solve(solved_ones_);
  }

  void find_direction(double target, bool corrects) {
    const std::vector<double>& amounts = centre_.point.amounts;
    run_.parallel_for(legs_.size(), [&](std::size_t k) { legs_[k].begin_direction(amounts, target, corrects); });
    std::vector<double>& change = centre_.change.amounts;
    for (std::size_t y = 0; y < size(); ++y) change[y] = centre_.wanted_change(y, target, corrects) / amounts[y];
    for (const MovingLeg& leg : legs_) add_multiple(change, -1, leg.du());
    linking_.solve(change);
    const double constant = (sum_of_all(amounts) + sum_of_all(change) - 1) / sum_of_all(solved_ones_);
    add_multiple(change, -constant, solved_ones_);
    run_.parallel_for(legs_.size(), [&](std::size_t k) {
      legs_[k].end_direction(change, constant / static_cast<double>(legs_.size()));
    });
    std::ranges::fill(centre_.change.slacks, 0);
    for (const MovingLeg& leg : legs_) add_multiple(centre_.change.slacks, 1, leg.du());
    centre_.measure();
  }

  /// The primal and the dual step that go this share of the way to the boundary, but no further than the Newton step.
  [[nodiscard]] std::pair<double, double> longest_steps(double share) const {
    double primal_rate = std::max(centre_.primal_rate, share);
    double dual_rate = std::max(centre_.dual_rate, share);
    for (const MovingLeg& leg : legs_) {
      primal_rate = std::max(primal_rate, leg.cells().primal_rate);
      dual_rate = std::max(dual_rate, leg.cells().dual_rate);
    }
    return {share / primal_rate, share / dual_rate};
  }

  [[nodiscard]] double gap_after(double primal_step, double dual_step) const {
    double gap = centre_.gap_after(primal_step, dual_step);
    for (const MovingLeg& leg : legs_) gap += leg.cells().gap_after(primal_step, dual_step);
    return gap;
  }

  Run& run_;
  Moving centre_;
  std::vector<MovingLeg> legs_;
  DenseMatrix linking_;
  std::vector<double> solved_ones_;  // the inverse of `linking_` times a vector of ones
  std::size_t variables_;
};

}  // namespace

std::vector<LegPoint> nearly_optimal_star(const std::vector<StarLeg>& legs, std::size_t centre_size, Run& run) {
  InteriorPoint method(legs, centre_size, run);
  std::size_t steps = 0;
  while (++steps < most_newton_steps && method.step()) run.heartbeat();
  return std::move(method).points();
}

}  // namespace axial::guided
