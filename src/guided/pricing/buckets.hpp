// The least reduced cost over all cells, where the cost is a sum of small tables: Dechter's bucket elimination, which
// on a chain is the shortest path by stages. To eliminate an axis, add the tables that use it and take the minimum
// along it. That gives a table on its neighbours, which stands in for them from then on. Going back through the axes in
// reverse finds a cell that attains the minimum. It runs in doubles or in exact integers.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "axial/problem.hpp"
#include "guided/pricing/scan_kernels.hpp"
#include "guided/tuning.hpp"
#include "model/shape.hpp"

namespace axial::guided {

/// Every table lies in the bucket of its first axis to go, and has that axis fastest, so a minimum reads whole lines.
template <class Value>
class Buckets {
 public:
  /// entry(term, position) gives a term's values.
  template <class Entry>
  Buckets(const Problem& problem, std::vector<std::size_t> order, Entry entry)
      : shape_(problem.shape()),
        offsets_(axis_offsets(shape_)),
        order_(std::move(order)),
        rank_(order_.size()),
        buckets_(order_.size()) {
    for (std::size_t k = 0; k < order_.size(); ++k) {
      rank_[order_[k]] = k;
      add_table({order_[k]});  // its potentials, so always the first in the bucket
    }
    Cell cell(shape_.size());
    for (std::size_t t = 0; t < problem.terms().size(); ++t) {
      const auto& axes = problem.terms()[t].axes;
      Table& table = add_table(axes);
      for (Value& value : table.values) {
        value = entry(t, position_in(axes, shape_, cell));
        step_along(table.axes, shape_, cell);
      }
    }
    for (const std::size_t axis : order_) {
      std::vector<std::size_t> others;
      for (const Table& table : buckets_[axis].tables) {
        others.insert(others.end(), table.axes.begin(), table.axes.end() - 1);
      }
      // An axis linked to no other passes its minimum to the last one, so that the last bucket holds whole sums.
      if (others.empty() && axis != last_axis()) others = {last_axis()};
      if (others.empty()) continue;
      const std::size_t receiver = add_table(others).axes.back();
      buckets_[axis].result = {receiver, buckets_[receiver].tables.size() - 1};
    }
  }

  [[nodiscard]] std::size_t last_axis() const { return order_.back(); }
  [[nodiscard]] std::size_t second_last_axis() const { return order_[order_.size() - 2]; }

  /// `gains` are the negated potentials. `between` is called now and then.
  template <class Between>
  void eliminate(std::span<const Value> gains, Between between) {
    for (const std::size_t axis : order_) {
      std::copy_n(&gains[offsets_[axis]], shape_[axis], buckets_[axis].tables[0].values.begin());
    }
    Cell cell(shape_.size());
    for (const std::size_t axis : std::span(order_).first(order_.size() - 1)) {
      const Bucket& bucket = buckets_[axis];
      Table& result = buckets_[bucket.result.first].tables[bucket.result.second];
      const std::size_t fastest = result.axes.back();
      const auto slower = std::span(result.axes).first(result.axes.size() - 1);
      for (std::size_t k = 0; k < result.values.size(); step_along(slower, shape_, cell)) {
        aim(axis, cell);
        for (std::size_t index = 0; index < shape_[fastest]; ++index) {
          for (std::size_t t = 0; index > 0 && t < lines_.size(); ++t) lines_[t] += bucket.tables[t].strides[fastest];
          result.values[k++] = least_sum(shape_[axis]);
          if (k % tuned::minima_per_heartbeat == 0) between();
        }
      }
    }
  }

  /// For each index of `axis`, the least sum of its bucket, given the indices in `cell` of the axes that go later.
  std::vector<Value> line(std::size_t axis, const Cell& cell) {
    aim(axis, cell);
    std::vector<Value> sums(lines_[0], lines_[0] + shape_[axis]);
    for (const Value* values : std::span(lines_).subspan(1)) {
      for (std::size_t index = 0; index < sums.size(); ++index) sums[index] += values[index];
    }
    return sums;
  }

  /// Fills in the best indices for all but the last `given` axes of the order.
  void complete(Cell& cell, std::size_t given) {
    for (std::size_t k = order_.size() - given; k-- > 0;) {
      const std::vector<Value> sums = line(order_[k], cell);
      cell[order_[k]] = static_cast<std::size_t>(std::min_element(sums.begin(), sums.end()) - sums.begin());
    }
  }

 private:
  struct Table {
    std::vector<std::size_t> axes;
    std::vector<std::size_t> strides;
    std::vector<Value> values;
  };
  struct Bucket {
    std::vector<Table> tables;
    std::pair<std::size_t, std::size_t> result;  // the bucket and the table that receive the minima
  };

  Table& add_table(std::vector<std::size_t> axes) {
    std::ranges::sort(axes, std::greater(), [&](std::size_t axis) { return rank_[axis]; });
    axes.erase(std::unique(axes.begin(), axes.end()), axes.end());
    return buckets_[axes.back()].tables.emplace_back(
        Table{axes, strides_of(axes, shape_), std::vector<Value>(cell_count(sizes_of(axes, shape_)))});
  }

  void aim(std::size_t axis, const Cell& cell) {
    lines_.clear();
    for (const Table& table : buckets_[axis].tables) {
      std::size_t position = 0;
      for (std::size_t k = 0; k + 1 < table.axes.size(); ++k) {
        position += table.strides[table.axes[k]] * cell[table.axes[k]];
      }
      lines_.push_back(&table.values[position]);
    }
  }

  [[nodiscard]] Value least_sum(std::size_t count) const {
    if constexpr (std::is_same_v<Value, double>) {
      return kernels::least_sum(lines_, count);
    } else {
      Value least;
      Value sum;
      for (std::size_t index = 0; index < count; ++index) {
        sum = lines_[0][index];
        for (const Value* values : std::span(lines_).subspan(1)) sum += values[index];
        if (index == 0 || sum < least) std::swap(least, sum);
      }
      return least;
    }
  }

  Shape shape_;
  std::vector<std::size_t> offsets_;
  std::vector<std::size_t> order_;
  std::vector<std::size_t> rank_;
  std::vector<Bucket> buckets_;  // by axis
  std::vector<const Value*> lines_;
};

}  // namespace axial::guided
