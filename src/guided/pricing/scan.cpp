#include "guided/pricing/scan.hpp"

#include <algorithm>

#include "guided/pricing/scan_kernels.hpp"
#include "model/shape.hpp"

namespace axial::guided {

Scan::Scan(const FloatCosts& costs, const Tuning& tuning, Run& run)
    : costs_(costs),
      shape_(costs.problem().shape()),
      offsets_(axis_offsets(shape_)),
      layout_(costs, tuning.row_length),
      run_(run) {
  const std::uint64_t cells = cell_count(shape_);
  bands_ = std::min(layout_.rows(), std::clamp(cells / tuned::cells_per_band, tuned::fewest_bands, tuned::most_bands));
  threaded_ = cells >= 2 * tuning.cells_per_task;
  // Where a slice has few rows, parts of rows must offer their own cells.
  if (layout_.head().size() <= 1) {
    segments_ = std::clamp<std::size_t>(layout_.columns() / tuning.segment_length, 1, tuned::most_segments);
  }
  segment_least_.resize(layout_.rows() * segments_);
  column_least_.resize(bands_ * layout_.columns());
  column_row_.resize(column_least_.size());
}

void Scan::pass(const std::vector<double>& potentials, int weight) {
  weight_ = weight;
  tail_.clear();
  for (Cell cell(shape_.size()); tail_.size() < layout_.columns(); step_along(layout_.tail(), shape_, cell)) {
    tail_.push_back(sum_over(layout_.tail(), cell, potentials));
  }
  const std::size_t bands_per_task = threaded_ ? 1 : bands_;
  run_.parallel_for(bands_ / bands_per_task, [&](std::size_t task) {
    for (std::size_t k = 0; k < bands_per_task; ++k) scan_band(task + k, potentials);
  });
}

void Scan::scan_band(std::size_t band, const std::vector<double>& potentials) {
  double* const least = &column_least_[band * layout_.columns()];
  double* const rows = &column_row_[band * layout_.columns()];
  std::fill_n(least, layout_.columns(), infinity);
  const std::uint64_t first = layout_.rows() * band / bands_;
  const std::uint64_t last = layout_.rows() * (band + 1) / bands_;
  std::vector<double> buffer;
  Cell cell = layout_.cell_at(first, 0);
  for (std::uint64_t row = first; row < last; ++row, step_along(layout_.head(), shape_, cell)) {
    const double head = sum_over(layout_.head(), cell, potentials);
    std::visit(
        [&](auto costs) {
          for (std::size_t part = 0, start = 0; part < segments_; ++part) {
            const std::size_t end = segments_ == 1 ? costs.size() : segment_start(part + 1);
            segment_least_[row * segments_ + part] = kernels::scan_row(
                &costs[start],
                {end - start, weight_, head, &tail_[start], static_cast<double>(row), least + start, rows + start});
            start = end;
          }
        },
        layout_.row(row, buffer));
  }
}

}  // namespace axial::guided
