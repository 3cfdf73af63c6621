// The dense linear algebra of the interior point method: Gram matrices, and Cholesky's factors.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace axial::guided {

/// A matrix that is padded with zeros to whole blocks of rows and of columns.
class DenseMatrix {
 public:
  static constexpr std::size_t block = 16;
  static constexpr std::size_t padded(std::size_t count) { return (count + block - 1) / block * block; }

  DenseMatrix() = default;
  DenseMatrix(std::size_t rows, std::size_t columns)
      : rows_(rows), width_(padded(columns)), stride_(width_ + 8), entries_(padded(rows) * stride_) {}

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] double* operator[](std::size_t row) { return &entries_[row * stride_]; }
  [[nodiscard]] const double* operator[](std::size_t row) const { return &entries_[row * stride_]; }
  void clear();

  /// Adds factor * S^T S to the block of rows that starts at `first_row`, from the diagonal on. S is the part of
  /// `source` that starts at `first_column`, and has as many columns as this matrix has rows.
  void add_gram_rows(std::size_t first_row, double factor, const DenseMatrix& source, std::size_t first_column);

  /// Turns (A | B) into (U | U^-T B), where A = U^T U is square and positive definite, and U is upper triangular. Only
  /// the upper triangle of A is read. A pivot that rounding has wiped out is made huge, so that its unknown becomes 0.
  void factor();
  /// The same for the Laplacian A of a graph, of which one more node is grounded. The column after A has the entries of
  /// that node. Each pivot is found as the negated sum of the other entries of its row, so that no digits cancel (the
  /// method of Grassmann, Taksar and Heyman).
  void factor_laplacian();
  /// Replaces x by A^-1 x, after `factor`.
  void solve(std::span<double> x) const;

 private:
  template <class Pivot>
  void eliminate(Pivot pivot_of);

  std::size_t rows_ = 0;
  std::size_t width_ = 0;
  std::size_t stride_ =
      0;  // An odd number of cache lines keeps the rows from competing for the same places in the cache.
  std::vector<double> entries_;
};

}  // namespace axial::guided
