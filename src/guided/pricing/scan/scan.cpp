#include "guided/pricing/scan/scan.hpp"

#include <algorithm>

#include "guided/pricing/scan/scan_kernels.hpp"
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
  segments_per_task_ = 1 + tuning.cells_per_task / (layout_.columns() / segments_ + tuned::cells_per_segment);
  segment_least_.resize(layout_.rows() * segments_);
  column_least_.resize(bands_ * layout_.columns());
  column_row_.resize(column_least_.size());
}

void Scan::set_tail(const std::vector<double>& potentials) {
  tail_.clear();
  for (Cell cell(shape_.size()); tail_.size() < layout_.columns(); step_along(layout_.tail(), shape_, cell)) {
    tail_.push_back(sum_over(layout_.tail(), cell, potentials));
  }
}

void Scan::pass(const std::vector<double>& potentials, int weight) {
  weight_ = weight;
  std::ranges::fill(column_least_, infinity);
  for_each_row(potentials, [&](const Row& row, auto costs) {
    double* const least = &column_least_[row.band * layout_.columns()];
    double* const rows = &column_row_[row.band * layout_.columns()];
    for (std::size_t part = 0, start = 0; part < segments_; ++part) {
      const std::size_t end = segments_ == 1 ? costs.size() : segment_start(part + 1);
      segment_least_[row.number * segments_ + part] =
          kernels::scan_row(&costs[start], {end - start, weight_, row.head, row.tail + start,
                                            static_cast<double>(row.number), least + start, rows + start});
      start = end;
    }
  });
}

}  // namespace axial::guided
