// The least reduced cost over all cells, by bucket elimination, which on a chain is the shortest path by stages. Tables
// are added, and an axis is reduced to its minimum. Going back through the axes in reverse finds a cell that attains
// it. It runs in doubles or in exact integers.
#pragma once

#include <functional>

#include "guided/pricing/elimination/bucket_tables.hpp"
#include "guided/pricing/float_costs.hpp"
#include "guided/tuning.hpp"

namespace axial::guided {

template <class Value>
class Buckets {
 public:
  /// entry(term, position) gives a term's values.
  template <class Entry>
  Buckets(const Problem& problem, std::vector<std::size_t> order, Entry entry) : tables_(problem, std::move(order)) {
    tables_.fill(entry);
  }

  [[nodiscard]] std::size_t last_axis() const { return tables_.order().back(); }
  [[nodiscard]] std::size_t second_last_axis() const { return tables_.inner_axes().back(); }

  /// `gains` are the negated potentials. `between` is called now and then.
  template <class Between>
  void eliminate(std::span<const Value> gains, Between between) {
    tables_.set_own(gains);
    for (const std::size_t axis : tables_.inner_axes()) {
      Value* const message = tables_.message_of(axis).values.data();
      std::size_t reported = 0;
      tables_.for_each_line(axis, [&](const Cell& cell, std::size_t start) {
        if constexpr (std::is_same_v<Value, double>) {
          kernels::least_sums(tables_.batch(axis, cell, std::plus(), infinity), message + start);
        } else {
          least_sums(axis, cell, message + start);
        }
        if (start - reported < tuned::minima_per_heartbeat) return;
        reported = start;
        between();
      });
    }
  }

  /// For each index of `axis`, the least sum of its bucket, given the indices in `cell` of the axes that go later.
  [[nodiscard]] std::vector<Value> line(std::size_t axis, const Cell& cell) const {
    std::vector<Value> sums;
    tables_.line(
        axis, cell, [](Value sum, const Value& value) { return sum += value; }, sums);
    return sums;
  }

  /// Fills in the best indices for all but the last `given` axes of the order.
  void complete(Cell& cell, std::size_t given) const {
    const std::vector<std::size_t>& order = tables_.order();
    for (std::size_t k = order.size() - given; k-- > 0;) {
      const std::vector<Value> sums = line(order[k], cell);
      cell[order[k]] = static_cast<std::size_t>(std::min_element(sums.begin(), sums.end()) - sums.begin());
    }
  }

  /// One term for each axis, on it and on those of its message: how far its bucket's sum lies above that message. The
  /// terms add up to the reduced cost, and only the last axis's can be negative, so nothing large cancels in that sum.
  template <class Between, class Round>
  [[nodiscard]] std::vector<CostTerm> excesses(Between between, Round round) {
    std::vector<CostTerm> terms;
    for (const std::size_t axis : tables_.order()) {
      const bool is_last = axis == last_axis();
      std::vector<std::size_t> axes = is_last ? std::vector<std::size_t>() : tables_.message_of(axis).axes;
      std::vector<double> entries;
      Cell cell(tables_.shape().size());
      for (std::size_t k = 0; k < (is_last ? 1 : tables_.message_of(axis).size); ++k) {
        for (Value& sum : line(axis, cell)) {
          entries.push_back(round(is_last ? sum : sum -= tables_.message_of(axis).values[k]));
        }
        step_along(axes, tables_.shape(), cell);
        between();
      }
      axes.push_back(axis);
      terms.push_back({std::move(axes), CostTable(std::move(entries))});
    }
    return terms;
  }

 private:
  void least_sums(std::size_t axis, const Cell& cell, Value* least) const {
    const auto& bucket = tables_.bucket(axis);
    const std::size_t fastest = tables_.message_place(axis).first;
    std::vector<const Value*> lines;
    for (const auto& table : bucket) lines.push_back(&table.values[table.line_at(cell)]);
    Value sum;
    for (std::size_t k = 0; k < tables_.shape()[fastest]; ++k) {
      for (std::size_t t = 0; k > 0 && t < lines.size(); ++t) lines[t] += bucket[t].strides[fastest];
      for (std::size_t index = 0; index < tables_.shape()[axis]; ++index) {
        sum = lines[0][index];
        for (const Value* values : std::span(lines).subspan(1)) sum += values[index];
        if (index == 0 || sum < least[k]) std::swap(least[k], sum);
      }
    }
  }

  BucketTables<Value> tables_;
};

}  // namespace axial::guided
