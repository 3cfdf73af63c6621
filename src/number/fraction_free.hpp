// One step of fraction-free (Bareiss) elimination. It keeps a matrix over Q or Q(ε) as numerators over one
// determinant, with no gcd.
#pragma once

#include <functional>
#include <vector>

#include "number/integer.hpp"
#include "number/polynomial.hpp"
#include "number/series.hpp"

namespace axial {

template <class Ring>
using Matrix = std::vector<std::vector<Ring>>;

/// Runs task(0) ... task(count - 1), perhaps on several threads. `work` estimates the word products in one task.
using ForEach = std::function<void(std::size_t count, std::size_t work, const std::function<void(std::size_t)>& task)>;

/// For each i but `pivot`: rows[i] = (rows[i] * column[pivot] - column[i] * rows[pivot]) / determinant.
/// The division must be exact.
void eliminate(Matrix<Integer>& rows, const std::vector<Integer>& column, std::size_t pivot, const Integer& determinant,
               const ForEach& for_each);
void eliminate(Matrix<Polynomial>& rows, const std::vector<Polynomial>& column, std::size_t pivot,
               const Polynomial& determinant, const ForEach& for_each);
void eliminate(Matrix<Series>& rows, const std::vector<Series>& column, std::size_t pivot, const Series& determinant,
               const ForEach& for_each);

}  // namespace axial
