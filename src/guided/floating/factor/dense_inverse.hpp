// The explicit inverse of the dual simplex's basis, updated by one step of Gauss-Jordan elimination for each pivot. It
// fits in the cache at common sizes, its update is one vector loop a row, and that loop gives the steepest-edge
// weights, the squared lengths of the rows, at no extra cost.
#pragma once

#include <hwy/aligned_allocator.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "guided/floating/factor/simplex_kernels.hpp"
#include "guided/tuning.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

inline std::size_t padded(std::size_t count) {
  return (count + kernels::padding - 1) / kernels::padding * kernels::padding;
}

class DenseInverse {
 public:
  /// Has one more column than rows, always 0, for the rows of (2) that are left out.
  DenseInverse(std::size_t size, std::size_t entries_per_task)
      : size_(size),
        tasks_(size * size < tuned::threaded_inverse_tasks * entries_per_task ? 1 : tuned::inverse_parts),
        width_(padded(size + 1)),
        values_(hwy::AllocateAligned<double>((size + 1) * width_)),
        weights_(size) {
    if (!values_) throw std::bad_alloc();
    reset();
  }

  void reset() {
    std::fill_n(values_.get(), size_ * width_, 0.0);
    for (std::size_t i = 0; i < size_; ++i) row(i)[i] = weights_[i] = 1;
  }

  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] double* row(std::size_t i) { return &values_[i * width_]; }
  [[nodiscard]] const double* row(std::size_t i) const { return &values_[i * width_]; }
  /// The squared length of a row.
  [[nodiscard]] double weight(std::size_t i) const { return weights_[i]; }

  void subtract_row(std::size_t target, std::size_t source, double factor) {
    weights_[target] = kernels::subtract_scaled(row(target), row(source), factor, width_);
  }

  void scale_row(std::size_t i, double factor) {
    for (double& value : std::span(row(i), width_)) value *= factor;
    weights_[i] *= factor * factor;
  }

  /// The column whose image is `image` takes the place `position`.
  void replace(std::size_t position, std::span<const double> image, Run& run) {
    scale_row(position, 1 / image[position]);
    // The direction alternates, so that an inverse larger than the cache starts where the cache is warm.
    backward_ = !backward_;
    const auto update = [&](std::size_t task) {
      for (std::size_t k = size_ * task / tasks_, end = size_ * (task + 1) / tasks_; k < end; ++k) {
        const std::size_t i = backward_ ? size_ - 1 - k : k;
        if (i != position && std::abs(image[i]) > tuned::negligible_entry) subtract_row(i, position, image[i]);
      }
    };
    if (tasks_ == 1) return update(0);
    run.parallel_for(tasks_, update);
  }

 private:
  std::size_t size_;
  std::size_t tasks_;
  std::size_t width_;
  hwy::AlignedFreeUniquePtr<double[]> values_;  // NOLINT(modernize-avoid-c-arrays): Highway's type
  std::vector<double> weights_;
  bool backward_ = false;
};

}  // namespace axial::guided
