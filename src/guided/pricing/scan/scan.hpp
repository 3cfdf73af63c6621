// Pricing by visiting every cell. One pass keeps only minima of the reduced costs: that of each segment of a row, and
// that of each column. A pricer then goes back to the few segments that matter to it.
//
// The rows are cut into bands by the shape alone, so the number of threads cannot change the result.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "guided/pricing/pricer.hpp"
#include "guided/pricing/scan/row_layout.hpp"
#include "model/shape.hpp"

namespace axial::guided {

class Scan {
 public:
  Scan(const FloatCosts& costs, const Tuning& tuning, Run& run);

  [[nodiscard]] const FloatCosts& costs() const { return costs_; }
  [[nodiscard]] const RowLayout& layout() const { return layout_; }
  [[nodiscard]] std::size_t segments_per_row() const { return segments_; }

  [[nodiscard]] std::size_t bands() const { return bands_; }

  struct Row {
    std::size_t band;
    std::uint64_t number;
    Cell& cell;          // its indices on the head axes are set; the others are the visitor's to use
    double head;         // the potentials that the whole row shares
    const double* tail;  // those of each column
  };

  /// Calls visit(row, costs) for each row, in order within a band, and for the bands on several threads.
  template <class Visit>
  void for_each_row(const std::vector<double>& potentials, Visit visit) {
    set_tail(potentials);
    const std::size_t bands_per_task = threaded_ ? 1 : bands_;
    run_.parallel_for(bands_ / bands_per_task, [&](std::size_t task) {
      std::vector<double> buffer;
      for (std::size_t band = task; band < task + bands_per_task; ++band) {
        const std::uint64_t first = layout_.rows() * band / bands_;
        const std::uint64_t last = layout_.rows() * (band + 1) / bands_;
        Cell cell = layout_.cell_at(first, 0);
        for (std::uint64_t number = first; number < last; ++number, step_along(layout_.head(), shape_, cell)) {
          const Row row{band, number, cell, sum_over(layout_.head(), cell, potentials), tail_.data()};
          std::visit([&](auto costs) { visit(row, costs); }, layout_.row(number, 0, layout_.columns(), buffer));
        }
      }
    });
  }

  /// Calls task(first, last) for ranges of a list of segments, on several threads where that is worth it.
  void in_parts(std::size_t segments, const std::function<void(std::size_t, std::size_t)>& task) const {
    run_.parallel_ranges(segments, segments_per_task_, task);
  }

  /// A cell's reduced cost is weight * cost - potentials. All that follows speaks of the last pass.
  void pass(const std::vector<double>& potentials, int weight);

  /// By row, and by segment in it.
  [[nodiscard]] const std::vector<double>& segment_least() const { return segment_least_; }
  /// By band and column.
  [[nodiscard]] const std::vector<double>& column_least() const { return column_least_; }
  /// Where an entry of `column_least` is reached.
  [[nodiscard]] Cell column_cell(std::size_t entry) const {
    return layout_.cell_at(static_cast<std::uint64_t>(column_row_[entry]), entry % layout_.columns());
  }
  [[nodiscard]] Cell cell_at(std::uint64_t segment, std::size_t column) const {
    return layout_.cell_at(segment / segments_, column);
  }
  void place(Cell& cell, std::uint64_t segment, std::size_t column) const {
    layout_.place(cell, layout_.head(), segment / segments_);
    layout_.place(cell, layout_.tail(), column);
  }

  /// Calls visit(column, reduced cost, cost) for each cell of a segment. `buffer` is the calling thread's own.
  template <class Visit>
  void for_each_in(std::uint64_t segment, const std::vector<double>& potentials, std::vector<double>& buffer,
                   Visit visit) const {
    const double head = sum_over(layout_.head(), cell_at(segment, 0), potentials);
    const std::size_t start = segment_start(segment % segments_);
    const std::size_t end = segment_start(segment % segments_ + 1);
    std::visit(
        [&](auto costs) {
          for (std::size_t j = start; j < end; ++j) {
            const auto cost = static_cast<double>(costs[j]);
            visit(j, cost == infinity ? cost : cost * weight_ - tail_[j] - head, cost);
          }
        },
        layout_.row(segment / segments_, start, end, buffer));
  }

 private:
  [[nodiscard]] double sum_over(const std::vector<std::size_t>& axes, const Cell& cell,
                                const std::vector<double>& potentials) const {
    double sum = 0;
    for (const std::size_t axis : axes) sum += potentials[offsets_[axis] + cell[axis]];
    return sum;
  }
  [[nodiscard]] std::size_t segment_start(std::size_t part) const { return layout_.columns() * part / segments_; }
  void set_tail(const std::vector<double>& potentials);

  const FloatCosts& costs_;
  const Shape& shape_;
  std::vector<std::size_t> offsets_;
  RowLayout layout_;
  Run& run_;
  std::size_t bands_;
  std::size_t segments_ = 1;  // in each row
  std::size_t segments_per_task_;
  bool threaded_;
  double weight_ = 1;
  std::vector<double> tail_;  // the potentials of each column
  std::vector<double> segment_least_;
  std::vector<double> column_least_;
  std::vector<double> column_row_;  // doubles, so that the kernel needs one kind of vector
};

/// The two pricers take turns on one scan, and so share its memory.
std::unique_ptr<FloatPricer> make_float_scan(std::shared_ptr<Scan> scan);
std::unique_ptr<ExactPricer> make_exact_scan(std::shared_ptr<Scan> scan);

}  // namespace axial::guided
