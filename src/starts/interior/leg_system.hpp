// The normal equations of one transportation problem with the weights D on its cells:
//
//   R u + D v = p,   D^T u + C v = q,
//
// where the diagonal matrices R and C hold the sums of the rows and of the columns of D. Eliminating v leaves S u = g,
// with the Laplacian S = R - D C^-1 D^T and g = p - D C^-1 q. As S is singular, one node is grounded. The inverse M
// that results gives a solution u = M g whenever the entries of g sum to 0.
//
// M is kept as a diagonal plus W^T W, by factoring the Laplacian on the shorter axis. If that is the rows', S = U^T U
// and W = U^-T. If it is the columns', C - D^T R^-1 D = U^T U, and Woodbury's formula gives the diagonal R^-1 and W =
// U^-T D^T R^-1.
#pragma once

#include "starts/interior/dense_matrix.hpp"

namespace axial::guided {

class LegSystem {
 public:
  LegSystem(std::size_t rows, std::size_t columns);

  /// About how many multiplications `factor` and `add_inverse_to` take together.
  static double steps(std::size_t rows, std::size_t columns);

  /// The weights are given row after row, and are all above 0.
  void factor(std::span<const double> weights);
  [[nodiscard]] const std::vector<double>& column_sums() const { return column_sums_; }
  /// Adds M to one block of rows of a square matrix, from the diagonal on.
  void add_inverse_to(DenseMatrix& sum, std::size_t first_row) const;
  /// Returns M g.
  [[nodiscard]] std::vector<double> solved(std::span<const double> g) const;

 private:
  [[nodiscard]] bool factors_columns() const { return column_sums_.size() <= row_sums_.size(); }

  std::vector<double> row_sums_;
  std::vector<double> column_sums_;
  std::size_t order_;    // the length of the shorter axis
  std::size_t w_start_;  // the column of `factors_` at which W starts
  DenseMatrix scaled_;   // E, where the Laplacian is a diagonal less E^T E
  DenseMatrix factors_;  // U, the column of the grounded node, and W
};

}  // namespace axial::guided
