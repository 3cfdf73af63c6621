// The inner loop of dense_matrix.cpp, vectorised with Highway for the processor found at run time.
#pragma once

#include <cstddef>

namespace axial::guided::kernels {

/// Describes target[i][j] += factor * (the sum of left[k][i] * right[k][j] over all k below `depth`). The left and the
/// right matrix are parts of one, and so have the same stride from row to row.
struct Products {
  const double* left;
  const double* right;
  std::size_t stride;
  std::size_t depth;
  double* target;
  std::size_t target_stride;
  std::size_t rows;     // a multiple of 4
  std::size_t columns;  // a multiple of 8
  double factor;
};

void add_products(const Products& products);

}  // namespace axial::guided::kernels
