// The least slack over all cells of a sum of tables, by minimising out one axis after another (variable elimination).
// Tables that do not use an axis are constant along it. So the minimum along that axis needs only the others, and the
// table of those minima can take their place. When no axis is left, the sum of the constants is the least slack.
//
// Long integers are first added by their leading bits alone, which shows that most sums cannot be the least.
#include <algorithm>
#include <cmath>
#include <set>
#include <span>
#include <utility>

#include "check/cells/inequality.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::checker {
namespace {

constexpr std::size_t steps_per_task = 1 << 15;  // the least work that is worth a thread

template <class Value>
struct Table {
  std::vector<std::size_t> axes;
  std::vector<std::optional<Value>> values;  // empty where forbidden
  std::vector<std::int64_t> heads;           // see `set_heads`
};

/// The common denominator of all entries of the terms, or nothing if it is so long that separate fractions are shorter.
std::optional<Int> common_denominator(const Problem& problem) {
  constexpr unsigned most_bits = 1200;  // enough for any doubles
  Int denominator = 1;
  for (const auto& term : problem.parts().terms) {
    for (std::size_t k = 0; k < term.costs.size(); ++k) {
      if (const auto entry = entry_of(term.costs, k)) make_common(denominator, *entry);
      if (msb(denominator) > most_bits) return std::nullopt;
    }
  }
  return denominator;
}

/// Tables whose sum at a cell is its slack, times `scale`, times the potentials' denominator. `convert` must not round.
template <class Value, class Convert>
std::vector<Table<Value>> slack_tables(const Inequality& inequality, const Int& scale, Convert convert) {
  const Int factor = inequality.weight * inequality.potentials.denominator * scale;
  std::vector<Table<Value>> tables;
  for (const auto& term : inequality.problem.parts().terms) {
    auto& table = tables.emplace_back(Table<Value>{term.axes, std::vector<std::optional<Value>>(term.costs.size())});
    for (std::size_t k = 0; k < term.costs.size(); ++k) {
      if (const auto entry = entry_of(term.costs, k)) {
        table.values[k] = convert({entry->numerator * factor, entry->denominator});
      }
    }
  }
  for (const auto& [term, position, numerator] : inequality.rebates) {
    if (std::optional<Value>& value = tables[term].values[position]) *value += convert({-numerator * scale});
  }
  for (std::size_t axis = 0; axis < inequality.problem.shape().size(); ++axis) {
    auto& table = tables.emplace_back(Table<Value>{{axis}, {}});
    for (const Int& u : inequality.potentials.numerators[axis]) table.values.emplace_back(convert({-u * scale}));
  }
  return tables;
}

/// The same tables in machine integers, if all their numbers are whole, and so short that no sum of them overflows.
std::optional<std::vector<Table<std::int64_t>>> short_slack_tables(const Inequality& inequality) {
  constexpr std::int64_t largest = std::int64_t{1} << 48;
  if (inequality.potentials.denominator != 1) return std::nullopt;
  bool is_short = true;
  const auto shortened = [&](const auto& whole) {
    is_short &= -largest < whole && whole < largest;
    return is_short ? static_cast<std::int64_t>(whole) : 0;
  };
  const std::int64_t weight = shortened(inequality.weight);
  if (std::abs(weight) > 1) return std::nullopt;
  std::vector<Table<std::int64_t>> tables;
  for (const auto& term : inequality.problem.parts().terms) {
    auto& values = tables.emplace_back(Table<std::int64_t>{term.axes, {}}).values;
    values.reserve(term.costs.size());
    const auto add = [&]<class Stored>(const Stored& cost) {
      if constexpr (std::is_integral_v<Stored>) {
        values.emplace_back(weight * shortened(std::int64_t{cost}));
      } else if constexpr (std::is_floating_point_v<Stored>) {
        is_short &= cost == std::floor(cost);
        values.push_back(std::isinf(cost) ? std::nullopt : std::optional(weight * shortened(cost)));
      } else {
        is_short &= cost.is_whole() || cost.kind == PackedCost::Kind::forbidden;
        values.push_back(cost.is_whole() ? std::optional(weight * shortened(cost.numerator)) : std::nullopt);
      }
    };
    std::visit(
        [&](auto costs) {
          for (std::size_t k = 0; k < costs.size() && is_short; ++k) add(widened(costs[k]));
        },
        CostStorage::of(term.costs).values);
    if (!is_short) return std::nullopt;
  }
  for (const auto& [term, position, numerator] : inequality.rebates) {
    if (std::optional<std::int64_t>& value = tables[term].values[position]) {
      value = shortened(*value - shortened(numerator));
    }
  }
  for (std::size_t axis = 0; axis < inequality.problem.shape().size(); ++axis) {
    auto& table = tables.emplace_back(Table<std::int64_t>{{axis}, {}});
    for (const Int& u : inequality.potentials.numerators[axis]) table.values.emplace_back(-shortened(u));
  }
  return is_short ? std::optional(std::move(tables)) : std::nullopt;
}

/// Gives each value a *head*: the value divided by one common power of 2, and cut to a whole number. A head is off by
/// less than 1, so a sum of n heads is off by less than n. Fractions all get the head 0, and a machine
/// integer is its own.
template <class Value>
void set_heads(std::vector<Table<Value>>& tables) {
  constexpr std::size_t head_bits = 44;  // so that the heads of all tables can be added in 64 bits
  std::size_t bits = head_bits;
  for (auto& table : tables) table.heads.resize(table.values.size());
  if constexpr (std::is_same_v<Value, std::int64_t>) {
    for (auto& [axes, values, heads] : tables) {
      std::ranges::transform(values, heads.begin(), [](const auto& value) { return value.value_or(0); });
    }
  } else if constexpr (std::is_same_v<Value, Int>) {
    for (const auto& table : tables) {
      for (const auto& value : table.values) bits = std::max<std::size_t>(bits, value ? msb(abs(*value) + 1) + 1 : 0);
    }
    for (auto& [axes, values, heads] : tables) {
      for (std::size_t k = 0; k < values.size(); ++k) {
        if (values[k]) heads[k] = values[k]->sign() * static_cast<std::int64_t>(abs(*values[k]) >> (bits - head_bits));
      }
    }
  }
}

/// The least sum of the tables along one axis.
template <class Value>
class Minimizer {
 public:
  Minimizer(std::size_t axis, const std::vector<Table<Value>>& tables, const Shape& shape)
      : axis_(axis), tables_(tables), shape_(shape), starts_(tables.size()) {
    for (const auto& table : tables) strides_.push_back(strides_of(table.axes, shape)[axis]);
  }

  /// Returns the least sum along the line through `cell`, and moves `cell` to where it is reached.
  std::optional<Value> operator()(Cell& cell) {
    cell[axis_] = 0;
    heads_.assign(shape_[axis_], 0);
    for (std::size_t t = 0; t < tables_.size(); ++t) {
      starts_[t] = position_in(tables_[t].axes, shape_, cell);
      const std::int64_t* const line = &tables_[t].heads[starts_[t]];
      for (std::size_t index = 0; index < heads_.size(); ++index) heads_[index] += line[index * strides_[t]];
    }
    // With n tables, an index whose heads sum to 2n more than those of an allowed index has the greater true sum, and
    // can be skipped.
    const auto doubt = 2 * std::ssize(tables_);
    const auto likeliest = static_cast<std::size_t>(std::ranges::min_element(heads_) - heads_.begin());
    std::optional<Value> least = sum_at(cell[axis_] = likeliest);
    for (std::size_t index = 0; index < heads_.size(); ++index) {
      if (index == likeliest || (least && heads_[index] >= heads_[cell[axis_]] + doubt)) continue;
      if (auto sum = sum_at(index); sum && (!least || *sum < *least)) {
        least = std::move(sum);
        cell[axis_] = index;
      }
    }
    return least;
  }

  /// The exact sum at one index of the current line.
  [[nodiscard]] std::optional<Value> sum_at(std::size_t index) const {
    Value sum{};
    for (std::size_t t = 0; t < tables_.size(); ++t) {
      const auto& value = tables_[t].values[starts_[t] + index * strides_[t]];
      if (!value) return std::nullopt;
      sum += *value;
    }
    return sum;
  }

 private:
  std::size_t axis_;
  const std::vector<Table<Value>>& tables_;
  const Shape& shape_;
  std::vector<std::size_t> strides_;
  std::vector<std::size_t> starts_;
  std::vector<std::int64_t> heads_;  // for each index, the sum of the tables' heads
};

/// Lists negative cells by going back through the axes, of which `left` are still free. `least` is the least sum of any
/// cell with the indices chosen so far. Choosing an index adds to it the excess of that index's bucket sum over the
/// bucket's least sum.
template <class Value>
void add_negative_cells(const std::vector<std::vector<Table<Value>>>& used, const Inequality& inequality,
                        std::span<const std::size_t> left, Cell& cell, const Value& least, std::vector<Cell>& found,
                        Run& run) {
  if (left.empty()) return found.push_back(cell);
  run.heartbeat();
  const Shape& shape = inequality.problem.shape();
  const std::size_t axis = left.back();
  Minimizer<Value> line(axis, used[axis], shape);
  const Value rest = least - line(cell).value();
  const std::size_t best = cell[axis];
  for (std::size_t step = 0; step < shape[axis] && found.size() < inequality.enough; ++step) {
    const auto sum = line.sum_at(cell[axis] = (best + step) % shape[axis]);
    if (sum && rest + *sum < Value{}) {
      add_negative_cells<Value>(used, inequality, left.first(left.size() - 1), cell, rest + *sum, found, run);
    }
  }
}

/// The cells where the sum of the tables is negative.
template <class Value>
std::vector<Cell> negative_sums(std::vector<Table<Value>> open, const Inequality& inequality, const Elimination& plan,
                                Run& run) {
  const Shape& shape = inequality.problem.shape();
  std::vector<std::vector<Table<Value>>> used(shape.size());
  for (const auto axis : plan.order) {
    std::set<std::size_t> others;
    for (auto& table : std::exchange(open, {})) {
      const bool touches = std::ranges::count(table.axes, axis) > 0;
      if (touches) others.insert(table.axes.begin(), table.axes.end());
      (touches ? used[axis] : open).push_back(std::move(table));
    }
    others.erase(axis);
    auto& minima = open.emplace_back(Table<Value>{{others.begin(), others.end()}, {}});
    minima.values.resize(cell_count(sizes_of(minima.axes, shape)));
    set_heads(used[axis]);
    run.parallel_ranges(minima.values.size(), 1 + steps_per_task / shape[axis],
                        [&](std::size_t first, std::size_t last) {
                          Minimizer<Value> minimize(axis, used[axis], shape);
                          Cell cell(shape.size());
                          const Cell part = cell_at(first, sizes_of(minima.axes, shape));
                          for (std::size_t k = 0; k < part.size(); ++k) cell[minima.axes[k]] = part[k];
                          for (std::size_t k = first; k < last; ++k, step_along(minima.axes, shape, cell)) {
                            minima.values[k] = minimize(cell);
                          }
                        });
  }
  Value least{};
  for (const auto& constant : open) {
    if (!constant.values[0]) return {};  // no cell is allowed
    least += *constant.values[0];
  }
  std::vector<Cell> found;
  Cell cell(shape.size());
  if (least < Value{}) add_negative_cells(used, inequality, plan.order, cell, least, found, run);
  return found;
}

}  // namespace

Elimination plan_elimination(const Problem& problem) {
  const Shape& shape = problem.shape();
  Elimination plan;
  std::vector<std::set<std::size_t>> linked(shape.size());  // each axis, with those that share a table with it
  for (std::size_t axis = 0; axis < shape.size(); ++axis) linked[axis].insert(axis);
  for (const auto& term : problem.parts().terms) {
    for (const auto axis : term.axes) linked[axis].insert(term.axes.begin(), term.axes.end());
    plan.table_entries += static_cast<double>(term.costs.size());
  }
  const auto steps = [&](std::size_t axis) {
    double product = 1;
    for (const auto other : linked[axis]) product *= static_cast<double>(shape[other]);
    return product;
  };
  for (auto left = all_axes(shape.size()); !left.empty();) {
    const std::size_t axis = *std::ranges::min_element(left, {}, steps);
    std::erase(left, axis);
    plan.order.push_back(axis);
    plan.steps += steps(axis);
    plan.table_entries += steps(axis) / static_cast<double>(shape[axis]);
    if (plan.steps > limits::checked_steps) break;  // The plan is refused, and the links could grow to millions.
    linked[axis].erase(axis);
    for (const auto other : linked[axis]) {
      linked[other].erase(axis);
      linked[other].insert(linked[axis].begin(), linked[axis].end());
    }
  }
  return plan;
}

std::vector<Cell> negative_by_elimination(const Inequality& inequality, const Elimination& plan, Run& run) {
  if (auto tables = short_slack_tables(inequality)) return negative_sums(std::move(*tables), inequality, plan, run);
  if (const auto scale = common_denominator(inequality.problem)) {
    const auto whole = [](const Fraction& value) {
      return value.denominator == 1 ? value.numerator : value.numerator / value.denominator;
    };
    return negative_sums(slack_tables<Int>(inequality, *scale, whole), inequality, plan, run);
  }
  return negative_sums(slack_tables<Fraction>(inequality, 1, [](const Fraction& value) { return value; }), inequality,
                       plan, run);
}

}  // namespace axial::checker
