// One step of fraction-free (Bareiss) elimination. It keeps a matrix over Q or Q(ε) as numerators over one
// determinant, with no gcd.
#pragma once

#include <vector>

#include "number/integer.hpp"
#include "number/polynomial.hpp"

namespace axial {

template <class Ring>
using Matrix = std::vector<std::vector<Ring>>;

/// For each i but `pivot`: rows[i] = (rows[i] * column[pivot] - column[i] * rows[pivot]) / determinant.
/// The division must be exact.
void eliminate(Matrix<Integer>& rows, const std::vector<Integer>& column, std::size_t pivot, const Integer& determinant);
void eliminate(Matrix<Polynomial>& rows, const std::vector<Polynomial>& column, std::size_t pivot, const Polynomial& determinant);

}  // namespace axial
