// How the indices and the cells of a plain problem become the rows and the multisets of multiset_oracle.hpp.
#pragma once

#include <algorithm>

#include "axial/problem.hpp"
#include "model/base/shape.hpp"

namespace axial::guided {

class MultisetRows {
 public:
  MultisetRows(const Shape& shape, bool is_symmetric) : offsets_(axis_offsets(shape)), is_symmetric_(is_symmetric) {}

  [[nodiscard]] bool is_symmetric() const { return is_symmetric_; }
  [[nodiscard]] std::size_t axes() const { return offsets_.size() - 1; }
  [[nodiscard]] std::size_t count() const { return is_symmetric_ ? offsets_[1] : offsets_.back(); }

  [[nodiscard]] Cell multiset_of(Cell cell) const {
    for (std::size_t axis = 0; axis < cell.size() && !is_symmetric_; ++axis) cell[axis] += offsets_[axis];
    std::ranges::sort(cell);
    return cell;
  }
  [[nodiscard]] std::vector<Cell> multisets_of(std::vector<Cell> cells) const {
    for (Cell& cell : cells) cell = multiset_of(std::move(cell));
    return cells;
  }
  [[nodiscard]] Cell cell_of(Cell multiset) const {
    for (std::size_t axis = 0; axis < multiset.size() && !is_symmetric_; ++axis) multiset[axis] -= offsets_[axis];
    return multiset;
  }

  /// Turns one number for each row into one for each index, axis after axis.
  template <class Number>
  [[nodiscard]] std::vector<Number> by_index(const std::vector<Number>& by_row) const {
    std::vector<Number> all;
    while (all.size() < offsets_.back()) all.insert(all.end(), by_row.begin(), by_row.end());
    return all;
  }
  /// Gives each row the sum of the numbers of its indices.
  template <class Number>
  [[nodiscard]] std::vector<Number> by_row(const std::vector<Number>& by_index) const {
    std::vector<Number> sums(count());
    for (std::size_t k = 0; k < by_index.size(); ++k) sums[k % sums.size()] += by_index[k];
    return sums;
  }

 private:
  std::vector<std::size_t> offsets_;
  bool is_symmetric_;
};

}  // namespace axial::guided
