#include "starts/interior/leg_system.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axial::guided {

LegSystem::LegSystem(std::size_t rows, std::size_t columns)
    : row_sums_(rows),
      column_sums_(columns),
      order_(std::min(rows, columns)),
      w_start_(DenseMatrix::padded(order_ + 1)),
      scaled_(std::max(rows, columns), order_),
      factors_(order_, w_start_ + rows) {}

double LegSystem::steps(std::size_t rows, std::size_t columns) {
  const auto shorter = static_cast<double>(std::min(rows, columns));
  const auto longer = static_cast<double>(std::max(rows, columns));
  const auto length = static_cast<double>(rows);
  return shorter * (shorter * (longer + length + shorter / 3) + length * length) / 2;
}

void LegSystem::factor(std::span<const double> weights) {
  const std::size_t columns = column_sums_.size();
  std::ranges::fill(column_sums_, 0);
  for (std::size_t row = 0; row < row_sums_.size(); ++row) {
    const std::span<const double> own = weights.subspan(row * columns, columns);
    row_sums_[row] = std::reduce(own.begin(), own.end());
    std::ranges::transform(column_sums_, own, column_sums_.begin(), std::plus());
  }
  factors_.clear();
  for (std::size_t k = 0; k < scaled_.rows(); ++k) {
    const double inverse = 1 / (factors_columns() ? row_sums_[k] : column_sums_[k]);
    const double root = std::sqrt(inverse);
    for (std::size_t node = 0; node < order_; ++node) {
      const double weight = factors_columns() ? weights[k * columns + node] : weights[node * columns + k];
      scaled_[k][node] = weight * root;
      if (factors_columns()) factors_[node][w_start_ + k] = weight * inverse;
    }
  }
  for (std::size_t node = 0; node < order_ && !factors_columns(); ++node) factors_[node][w_start_ + node] = 1;
  for (std::size_t first = 0; first < order_; first += DenseMatrix::block) {
    factors_.add_gram_rows(first, -1, scaled_, 0);
  }
  // A weak link to the ground would add a huge constant to all of M. So the heaviest node gets a link of its own
  // weight.
  const std::vector<double>& sums = factors_columns() ? column_sums_ : row_sums_;
  const auto heaviest = std::ranges::max_element(sums);
  factors_[static_cast<std::size_t>(heaviest - sums.begin())][order_] = -*heaviest;
  factors_.factor_laplacian();
}

void LegSystem::add_inverse_to(DenseMatrix& sum, std::size_t first_row) const {
  sum.add_gram_rows(first_row, 1, factors_, w_start_);
  const std::size_t last_row = std::min(first_row + DenseMatrix::block, row_sums_.size());
  for (std::size_t row = first_row; row < last_row && factors_columns(); ++row) sum[row][row] += 1 / row_sums_[row];
}

std::vector<double> LegSystem::solved(std::span<const double> g) const {
  std::vector<double> u(g.size());
  if (factors_columns()) std::ranges::transform(g, row_sums_, u.begin(), std::divides());
  for (std::size_t node = 0; node < order_; ++node) {
    const double* w = factors_[node] + w_start_;
    const double product = std::transform_reduce(g.begin(), g.end(), w, 0.0);
    for (std::size_t row = 0; row < u.size(); ++row) u[row] += product * w[row];
  }
  return u;
}

}  // namespace axial::guided
