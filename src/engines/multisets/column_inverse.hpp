// The explicit inverse of a basis of multisets, stored by columns. B^-1 times a multiset is then a sum of a few whole
// columns, and one pass over the matrix both updates it and gives what the steepest edge rule needs.
#pragma once

#include "axial/problem.hpp"
#include "engines/factor/vectors.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

class ColumnInverse {
 public:
  /// By row, what a pivot has found out about the old inverse.
  struct Products {
    double pivot_row = 0;  // the entry in the row of the leaving position
    double overlap = 0;    // the product of the inverse's column with the image
  };

  /// It starts as the identity.
  ColumnInverse(std::size_t size, Run& run) : size_(size), width_(width_for(size)), run_(run) { reset(); }

  void reset() {
    entries_.assign(size_ * width_, 0);
    for (std::size_t row = 0; row < size_; ++row) column(row)[row] = 1;
  }

  /// Sets `image` to B^-1 times the multiset's column.
  void find_image(const Cell& multiset, DenseVector& image) const {
    image.assign(width_, 0);
    for (const std::size_t row : multiset) add_column(row, 1, image);
  }
  void add_column(std::size_t row, double factor, DenseVector& by_position) const {
    kernels::subtract_scaled(by_position.data(), column(row), -factor, width_);
  }
  /// The entry of by_position * B^-1 at this row.
  [[nodiscard]] double product_at(std::size_t row, const DenseVector& by_position) const {
    return kernels::dot(column(row), by_position.data(), width_);
  }

  /// Replaces the basic column at `position` by the one that has this image.
  void exchange(std::size_t position, const DenseVector& image, std::vector<Products>& products) {
    constexpr std::size_t entries_per_task = 1 << 17;
    run_.parallel_ranges(size_, 1 + entries_per_task / width_, [&](std::size_t first, std::size_t end) {
      for (std::size_t row = first; row < end; ++row) {
        double* const entries = column(row);
        const double factor = entries[position] / image[position];
        // Where the pivot row has a 0, the overlap still counts, as the multisets sum it over their rows.
        products[row] = {entries[position], product_at(row, image)};
        if (factor == 0) continue;
        kernels::subtract_scaled(entries, image.data(), factor, width_);
        entries[position] = factor;
      }
    });
  }

 private:
  [[nodiscard]] double* column(std::size_t row) { return &entries_[row * width_]; }
  [[nodiscard]] const double* column(std::size_t row) const { return &entries_[row * width_]; }

  std::size_t size_;
  std::size_t width_;
  Run& run_;
  DenseVector entries_;
};

}  // namespace axial::guided
