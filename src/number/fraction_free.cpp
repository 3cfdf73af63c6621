#include "number/fraction_free.hpp"

namespace axial {

void eliminate(Matrix<Integer>& rows, const std::vector<Integer>& column, std::size_t pivot, const Integer& determinant) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (i == pivot) continue;
    for (std::size_t j = 0; j < rows[i].size(); ++j) {
      Integer& entry = rows[i][j];
      entry *= column[pivot];
      entry.subtract_product(column[i], rows[pivot][j]);
      entry.divide_exactly(determinant);
    }
  }
}

void eliminate(Matrix<Polynomial>& rows, const std::vector<Polynomial>& column, std::size_t pivot, const Polynomial& determinant) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (i == pivot) continue;
    for (std::size_t j = 0; j < rows[i].size(); ++j) {
      Polynomial& entry = rows[i][j];
      entry *= column[pivot];
      entry.subtract_product(column[i], rows[pivot][j]);
      fmpz_poly_div(entry.raw(), entry.raw(), determinant.raw());
    }
  }
}

}  // namespace axial
