#include "starts/auction/arc_pool.hpp"

#include <algorithm>
#include <numeric>

namespace axial::guided {

void ArcPool::add(std::vector<PoolArc> arcs) {
  const auto ends = [](const PoolArc& arc) { return std::uint64_t{arc.row} << 32 | arc.column; };
  std::ranges::sort(arcs, {}, ends);
  const auto known = static_cast<std::ptrdiff_t>(by_row_.size());
  by_row_.insert(by_row_.end(), arcs.begin(), arcs.end());
  std::inplace_merge(by_row_.begin(), by_row_.begin() + known, by_row_.end(),
                     [&](const PoolArc& left, const PoolArc& right) { return ends(left) < ends(right); });
  const auto is_repeat = [&](const PoolArc& first, const PoolArc& next) { return ends(first) == ends(next); };
  by_row_.erase(std::unique(by_row_.begin(), by_row_.end(), is_repeat), by_row_.end());

  std::ranges::fill(row_starts_, 0);
  std::ranges::fill(column_starts_, 0);
  for (const PoolArc& arc : by_row_) {
    ++row_starts_[arc.row + 1];
    ++column_starts_[arc.column + 1];
  }
  std::partial_sum(row_starts_.begin(), row_starts_.end(), row_starts_.begin());
  std::partial_sum(column_starts_.begin(), column_starts_.end(), column_starts_.begin());
  by_column_.resize(by_row_.size());
  std::vector<std::size_t> next = column_starts_;
  for (const PoolArc& arc : by_row_) by_column_[next[arc.column]++] = arc;
}

}  // namespace axial::guided
