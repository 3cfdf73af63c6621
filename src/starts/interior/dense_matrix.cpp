#include "starts/interior/dense_matrix.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engines/factor/simplex_kernels.hpp"
#include "starts/interior/matrix_kernels.hpp"

namespace axial::guided {
namespace {

/// A pivot below this share of its entry on the diagonal has no correct digits left.
constexpr double wiped_out_share = 1e-15;
constexpr double huge_pivot = 1e100;

}  // namespace

void DenseMatrix::clear() { std::ranges::fill(entries_, 0); }

void DenseMatrix::add_gram_rows(std::size_t first_row, double factor, const DenseMatrix& source,
                                std::size_t first_column) {
  const double* corner = source[0] + first_column + first_row;
  kernels::add_products({corner, corner, source.stride_, source.rows_, (*this)[first_row] + first_row, stride_, block,
                         padded(rows_) - first_row, factor});
}

// Each block of rows first takes the updates of all earlier rows at once, and is then eliminated row by row.
template <class Pivot>
void DenseMatrix::eliminate(Pivot pivot_of) {
  for (std::size_t first = 0; first < rows_; first += block) {
    const double* above = (*this)[0] + first;
    const std::size_t width = width_ - first;
    kernels::add_products({above, above, stride_, first, (*this)[first] + first, stride_, block, width, -1});
    const std::size_t last = std::min(first + block, rows_);
    for (std::size_t k = first; k < last; ++k) {
      double* row = (*this)[k];
      const double root = std::sqrt(pivot_of(k));
      std::for_each(row + k, row + width_, [factor = 1 / root](double& entry) { entry *= factor; });
      row[k] = root;
      for (std::size_t i = k + 1; i < last; ++i) {
        kernels::subtract_scaled((*this)[i] + first, row + first, row[i], width);
      }
    }
  }
}

void DenseMatrix::factor() {
  std::vector<double> diagonal(rows_);
  for (std::size_t k = 0; k < rows_; ++k) diagonal[k] = (*this)[k][k];
  eliminate([&](std::size_t k) { return (*this)[k][k] > wiped_out_share * diagonal[k] ? (*this)[k][k] : huge_pivot; });
}

void DenseMatrix::factor_laplacian() {
  eliminate([&](std::size_t k) { return -std::reduce((*this)[k] + k + 1, (*this)[k] + rows_ + 1); });
}

void DenseMatrix::solve(std::span<double> x) const {
  for (std::size_t k = 0; k < rows_; ++k) {
    const double* row = (*this)[k];
    const double value = x[k] /= row[k];
    for (std::size_t j = k + 1; j < rows_; ++j) x[j] -= value * row[j];
  }
  for (std::size_t k = rows_; k-- > 0;) {
    const double* row = (*this)[k];
    x[k] = (x[k] - std::transform_reduce(row + k + 1, row + rows_, x.data() + k + 1, 0.0)) / row[k];
  }
}

}  // namespace axial::guided
