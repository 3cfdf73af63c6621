// The cells that an auction may use, as the arcs of a graph. Its *rows* send mass, and its *columns* receive it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace axial::guided {

struct PoolArc {
  std::uint32_t row;
  std::uint32_t column;
  double cost;
};

class ArcPool {
 public:
  ArcPool(std::size_t rows, std::size_t columns) : row_starts_(rows + 1), column_starts_(columns + 1) {}

  [[nodiscard]] std::size_t rows() const { return row_starts_.size() - 1; }
  [[nodiscard]] std::size_t columns() const { return column_starts_.size() - 1; }

  /// Adds those of the arcs that the pool lacks. This copies the whole pool.
  void add(std::vector<PoolArc> arcs);

  [[nodiscard]] std::span<const PoolArc> all() const { return by_row_; }
  [[nodiscard]] std::span<const PoolArc> of_row(std::size_t row) const {
    return std::span(by_row_).subspan(row_starts_[row], row_starts_[row + 1] - row_starts_[row]);
  }
  [[nodiscard]] std::span<const PoolArc> of_column(std::size_t column) const {
    return std::span(by_column_).subspan(column_starts_[column], column_starts_[column + 1] - column_starts_[column]);
  }

 private:
  // Both lists hold all arcs, so that a walk in either direction reads memory in order.
  std::vector<PoolArc> by_row_;
  std::vector<PoolArc> by_column_;
  std::vector<std::size_t> row_starts_;
  std::vector<std::size_t> column_starts_;
};

}  // namespace axial::guided
