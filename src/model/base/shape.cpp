#include "model/base/shape.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <limits>
#include <numeric>

#include "axial/error.hpp"
#include "model/base/limits.hpp"

namespace axial {

std::uint64_t cell_count(const Shape& shape) {
  std::uint64_t count = 1;
  for (const std::uint64_t size : shape) {
    if (__builtin_mul_overflow(count, size, &count)) count = std::numeric_limits<std::uint64_t>::max();
  }
  return count;
}

mpz_class exact_cell_count(const Shape& shape) {
  mpz_class count = 1;
  for (const auto size : shape) count *= size;
  return count;
}

double multiset_count(std::size_t size, std::size_t axes) {
  double count = 1;
  for (std::size_t k = 1; k <= axes; ++k) count *= static_cast<double>(size - 1 + k) / static_cast<double>(k);
  return count;
}

std::size_t index_count(const Shape& shape) { return std::accumulate(shape.begin(), shape.end(), std::size_t{0}); }

std::size_t basis_size(const Shape& shape) { return index_count(shape) - shape.size() + 1; }

std::vector<std::size_t> axis_offsets(const Shape& shape) {
  std::vector<std::size_t> offsets(shape.size() + 1);
  std::partial_sum(shape.begin(), shape.end(), offsets.begin() + 1);
  return offsets;
}

Shape sizes_of(const std::vector<std::size_t>& axes, const Shape& shape) {
  Shape sizes;
  for (const auto axis : axes) sizes.push_back(shape[axis]);
  return sizes;
}

std::vector<std::size_t> all_axes(std::size_t count) {
  std::vector<std::size_t> axes(count);
  std::iota(axes.begin(), axes.end(), 0);
  return axes;
}

std::vector<std::size_t> strides_of(const std::vector<std::size_t>& axes, const Shape& shape) {
  std::vector<std::size_t> strides(shape.size());
  std::size_t stride = 1;
  for (auto axis = axes.rbegin(); axis != axes.rend(); ++axis) {
    strides[*axis] = stride;
    stride *= shape[*axis];
  }
  return strides;
}

std::size_t position_in(const std::vector<std::size_t>& axes, const Shape& shape, const Cell& cell) {
  std::size_t position = 0;
  for (const auto axis : axes) position = position * shape[axis] + cell[axis];
  return position;
}

bool next_cell(Cell& cell, const Shape& shape) {
  for (std::size_t axis = shape.size(); axis-- > 0;) {
    if (++cell[axis] < shape[axis]) return true;
    cell[axis] = 0;
  }
  return false;
}

Cell cell_at(std::uint64_t position, const Shape& shape) {
  Cell cell(shape.size());
  for (std::size_t axis = shape.size(); axis-- > 0;) {
    cell[axis] = position % shape[axis];
    position /= shape[axis];
  }
  return cell;
}

void require_valid_shape(const Shape& shape) {
  if (shape.size() < 2) throw InputError(fmt::format("a problem needs at least 2 axes, not {}", shape.size()));
  if (shape.size() > limits::axes) {
    throw InputError(fmt::format("{} axes are past the limit of {}", shape.size(), limits::axes));
  }
  std::size_t indices = 0;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    if (shape[axis] == 0) throw InputError(fmt::format("axis {} is empty", axis));
    if (shape[axis] > limits::indices - indices) {
      throw InputError(fmt::format("the shape {} is past the limit of {} indices", shape_text(shape), limits::indices));
    }
    indices += shape[axis];
  }
}

std::string shape_text(const Shape& shape) { return fmt::format("{}", fmt::join(shape, "x")); }

std::string cell_text(const Cell& cell) { return fmt::format("({})", fmt::join(cell, ", ")); }

}  // namespace axial
