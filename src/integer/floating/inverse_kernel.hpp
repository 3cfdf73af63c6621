#pragma once

#include <cstddef>

namespace axial::integer::kernels {

/// Each row of `inverse` loses its factor times `pivot_row`, and its weight becomes its squared length. Rows with the
/// factor 0 are skipped. `stride` is a padded length.
void eliminate(double* inverse, std::size_t rows, std::size_t stride, const double* pivot_row, const double* factors,
               double* weights);

}  // namespace axial::integer::kernels
