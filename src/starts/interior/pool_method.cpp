// Let A have a column for each cell, with a 1 in the row of each of its indices. Let the diagonal matrix E hold the
// shares a divided by the reach. The point has the residuals p = a - A x - E u and d = c - A^T u - z. A Newton step
// that changes each product x z by r has dz = d - A^T du and dx = r / z - D dz, with the weights D = x / z, where
//
//   (A D A^T + E) du = p - A (r / z - D d).
//
// As p has both x and u, these two take steps of the same length.
#include "starts/interior/pool_method.hpp"

#include <cmath>
#include <numeric>

#include "starts/interior/dense_matrix.hpp"

namespace axial::guided {
namespace {

constexpr std::size_t most_pool_steps = 60;
/// The method goes on until the residuals have shrunk to this share of their first size.
constexpr double last_residual_share = 1e-3;

class PoolMethod {
 public:
  PoolMethod(const PoolLp& lp, double unit, Run& run)
      : lp_(lp),
        run_(run),
        cells_{first_point(unit)},
        potentials_(lp.shares.size()),
        residuals_(lp.costs.size()),
        weights_(lp.costs.size()),
        normal_(lp.shares.size(), lp.shares.size()) {}

  /// Returns false if the point is good enough after the step, or if rounding errors leave no step.
  bool step(double last_gap) {
    factor();
    find_direction(0, false);
    const double gap = cells_.gap_after(0, 0);
    const double share =
        cells_.gap_after(1 / std::max(cells_.primal_rate, 1.0), 1 / std::max(cells_.dual_rate, 1.0)) / gap;
    find_direction(std::max(share * share * gap, last_gap / 2) / static_cast<double>(weights_.size()), true);
    const double step = step_share / std::max({cells_.primal_rate, cells_.dual_rate, step_share});
    const double next_gap = cells_.gap_after(step, step);
    if (!std::isfinite(next_gap)) return false;
    cells_.move(step, step);
    add_multiple(potentials_, step, change_);
    residual_share_ *= 1 - step;
    return next_gap > last_gap || residual_share_ > last_residual_share;
  }

  PoolPoint point() && { return {std::move(cells_.point), std::move(potentials_)}; }

 private:
  [[nodiscard]] std::size_t axes() const { return lp_.offsets.size() - 1; }
  [[nodiscard]] std::span<const std::uint32_t> rows_of(std::size_t cell) const {
    return std::span(lp_.rows).subspan(cell * axes(), axes());
  }
  [[nodiscard]] double sum_at(const std::vector<double>& values, std::size_t cell) const {
    double sum = 0;
    for (const std::uint32_t row : rows_of(cell)) sum += values[row];
    return sum;
  }

  /// All products x z are equal at this point, and the amounts sum to 1.
  [[nodiscard]] Complements first_point(double unit) const {
    Complements point;
    for (const double cost : lp_.costs) point.amounts.push_back(1 / point.slacks.emplace_back(std::abs(cost) + unit));
    const double total = std::reduce(point.amounts.begin(), point.amounts.end());
    for (double& amount : point.amounts) amount /= total;
    return point;
  }

  void factor() {
    for (std::size_t cell = 0; cell < weights_.size(); ++cell) {
      weights_[cell] = cells_.point.amounts[cell] / cells_.point.slacks[cell];
      residuals_[cell] = lp_.costs[cell] - sum_at(potentials_, cell) - cells_.point.slacks[cell];
    }
    normal_.clear();
    run_.parallel_for(axes(), [&](std::size_t axis) {
      for (std::size_t cell = 0; cell < weights_.size(); ++cell) {
        const std::span<const std::uint32_t> rows = rows_of(cell).subspan(axis);
        double* entries = normal_[rows[0]];
        for (const double weight = weights_[cell]; const std::uint32_t column : rows) entries[column] += weight;
      }
    });
    for (std::size_t row = 0; row < lp_.shares.size(); ++row) normal_[row][row] += lp_.shares[row] / lp_.reach;
    normal_.factor();
  }

  void find_direction(double target, bool corrects) {
    Complements& change = cells_.change;
    change_ = lp_.shares;
    for (std::size_t row = 0; row < change_.size(); ++row) change_[row] *= 1 - potentials_[row] / lp_.reach;
    for (std::size_t cell = 0; cell < weights_.size(); ++cell) {
      change.amounts[cell] = cells_.wanted_change(cell, target, corrects) / cells_.point.slacks[cell];
      const double amount = cells_.point.amounts[cell] + change.amounts[cell] - weights_[cell] * residuals_[cell];
      for (const std::uint32_t row : rows_of(cell)) change_[row] -= amount;
    }
    normal_.solve(change_);
    for (std::size_t cell = 0; cell < weights_.size(); ++cell) {
      change.slacks[cell] = residuals_[cell] - sum_at(change_, cell);
      change.amounts[cell] -= weights_[cell] * change.slacks[cell];
    }
    cells_.measure();
  }

  const PoolLp& lp_;
  Run& run_;
  Moving cells_;
  std::vector<double> potentials_;
  std::vector<double> change_;     // du
  std::vector<double> residuals_;  // d
  std::vector<double> weights_;
  DenseMatrix normal_;
  double residual_share_ = 1;  // what is left of the first residuals p and d
};

}  // namespace

PoolPoint nearly_optimal_pool(const PoolLp& lp, double unit, double last_gap, Run& run) {
  PoolMethod method(lp, unit, run);
  std::size_t steps = 0;
  while (++steps < most_pool_steps && method.step(last_gap)) run.heartbeat();
  return std::move(method).point();
}

}  // namespace axial::guided
