// Counting and naming cells.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "axial/problem.hpp"

namespace axial {

/// The number of cells. It saturates at 2^64 - 1, so that it can be compared with any limit.
std::uint64_t cell_count(const Shape& shape);
mpz_class exact_cell_count(const Shape& shape);
/// About how many cells have their indices in rising order, if each axis has this size.
double multiset_count(std::size_t size, std::size_t axes);
std::size_t index_count(const Shape& shape);
/// The size n_1 + ... + n_s - s + 1 of a basis. It is the rank of (2), and Theorem 4's bound on the positive cells of a
/// vertex.
std::size_t basis_size(const Shape& shape);
/// Where each axis starts when all indices stand in one list; the last entry is the list's length.
std::vector<std::size_t> axis_offsets(const Shape& shape);

template <class Number>
Shape shape_of(const std::vector<std::vector<Number>>& marginals) {
  Shape shape;
  for (const auto& marginal : marginals) shape.push_back(marginal.size());
  return shape;
}

Shape sizes_of(const std::vector<std::size_t>& axes, const Shape& shape);
std::vector<std::size_t> all_axes(std::size_t count);
/// How far one step along each axis moves in a table over `axes`; 0 for the other axes.
std::vector<std::size_t> strides_of(const std::vector<std::size_t>& axes, const Shape& shape);
std::size_t position_in(const std::vector<std::size_t>& axes, const Shape& shape, const Cell& cell);

/// Advances to the next cell, last index fastest. After the last cell it wraps round to the first, and returns false.
bool next_cell(Cell& cell, const Shape& shape);
Cell cell_at(std::uint64_t position, const Shape& shape);

/// Steps only the indices of `axes`, the last of them fastest, and wraps round at the end.
inline void step_along(std::span<const std::size_t> axes, const Shape& shape, Cell& cell) {
  for (auto axis = axes.rbegin(); axis != axes.rend() && ++cell[*axis] == shape[*axis]; ++axis) cell[*axis] = 0;
}

template <class Visit>
void for_each_cell(const Shape& shape, Visit visit) {
  Cell cell(shape.size());
  do {
    visit(static_cast<const Cell&>(cell));
  } while (next_cell(cell, shape));
}

/// Throws InputError unless the shape is within the limits on axes and indices.
void require_valid_shape(const Shape& shape);
std::string shape_text(const Shape& shape);
std::string cell_text(const Cell& cell);

}  // namespace axial
