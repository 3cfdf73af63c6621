// The least slack over all cells of a sum of tables, by minimising out one axis after another (variable elimination).
// Tables that do not use an axis are constant along it. So the minimum along that axis needs only the others, and the
// table of those minima can take their place. When no axis is left, the sum of the constants is the least slack.
#include <algorithm>
#include <set>
#include <utility>

#include "check/inequality.hpp"
#include "model/shape.hpp"

namespace axial::checker {
namespace {

template <class Value>
struct Table {
  std::vector<std::size_t> axes;
  std::vector<std::optional<Value>> values;  // empty where forbidden
};

/// That of all entries of the terms, unless it is so long that fractions are shorter.
std::optional<Int> common_denominator(const Problem& problem) {
  constexpr unsigned most_bits = 1200;  // enough for any doubles
  Int denominator = 1;
  for (const auto& term : problem.terms()) {
    for (std::size_t k = 0; k < term.costs.size(); ++k) {
      if (const auto entry = entry_of(term.costs, k)) make_common(denominator, *entry);
      if (msb(denominator) > most_bits) return std::nullopt;
    }
  }
  return denominator;
}

/// Tables that sum to the slack times `scale` times the potentials' denominator. `convert` must keep a value.
template <class Value, class Convert>
std::vector<Table<Value>> slack_tables(const Inequality& inequality, const Int& scale, Convert convert) {
  const Int factor = inequality.weight * inequality.potentials.denominator * scale;
  std::vector<Table<Value>> tables;
  for (const auto& term : inequality.problem.terms()) {
    auto& table = tables.emplace_back(Table<Value>{term.axes, std::vector<std::optional<Value>>(term.costs.size())});
    for (std::size_t k = 0; k < term.costs.size(); ++k) {
      if (const auto entry = entry_of(term.costs, k)) {
        table.values[k] = convert({entry->numerator * factor, entry->denominator});
      }
    }
  }
  for (std::size_t axis = 0; axis < inequality.problem.shape().size(); ++axis) {
    auto& table = tables.emplace_back(Table<Value>{{axis}, {}});
    for (const Int& u : inequality.potentials.numerators[axis]) table.values.emplace_back(convert({-u * scale}));
  }
  return tables;
}

/// The least sum of the tables along `axis` through `cell`, which is moved to where that is reached.
template <class Value>
std::optional<Value> minimize_along(std::size_t axis, const std::vector<Table<Value>>& tables, const Shape& shape,
                                    Cell& cell) {
  std::vector<std::pair<const std::optional<Value>*, std::size_t>> lines;  // first entry and stride
  cell[axis] = 0;
  for (const auto& table : tables) {
    lines.emplace_back(&table.values[position_in(table.axes, shape, cell)], strides_of(table.axes, shape)[axis]);
  }
  std::optional<Value> least;
  Value sum{};
  for (std::size_t index = 0; index < shape[axis]; ++index) {
    sum = Value{};
    const bool allowed = std::ranges::all_of(lines, [&](const auto& line) {
      const auto& value = line.first[index * line.second];
      if (value) sum += *value;
      return value.has_value();
    });
    if (allowed && (!least || sum < *least)) {
      least = sum;
      cell[axis] = index;
    }
  }
  return least;
}

/// A cell where the sum of the tables is least, if that sum is negative.
template <class Value>
std::optional<Cell> negative_cell(std::vector<Table<Value>> open, const Shape& shape, const Elimination& plan,
                                  Run& run) {
  std::vector<std::vector<Table<Value>>> used(shape.size());
  Cell cell(shape.size());
  for (const auto axis : plan.order) {
    std::set<std::size_t> others;
    for (auto& table : std::exchange(open, {})) {
      const bool touches = std::ranges::count(table.axes, axis) > 0;
      if (touches) others.insert(table.axes.begin(), table.axes.end());
      (touches ? used[axis] : open).push_back(std::move(table));
    }
    others.erase(axis);
    auto& minima = open.emplace_back(Table<Value>{{others.begin(), others.end()}, {}});
    for_each_cell(sizes_of(minima.axes, shape), [&](const Cell& part) {
      for (std::size_t k = 0; k < part.size(); ++k) cell[minima.axes[k]] = part[k];
      minima.values.push_back(minimize_along(axis, used[axis], shape, cell));
      if (minima.values.size() % 256 == 0) run.heartbeat();
    });
  }
  Value least{};
  for (const auto& constant : open) {
    if (!constant.values[0]) return std::nullopt;  // no cell is allowed
    least += *constant.values[0];
  }
  if (!(least < Value{})) return std::nullopt;
  for (auto axis = plan.order.rbegin(); axis != plan.order.rend(); ++axis) {
    minimize_along(*axis, used[*axis], shape, cell);
  }
  return cell;
}

}  // namespace

Elimination plan_elimination(const Problem& problem) {
  const Shape& shape = problem.shape();
  Elimination plan;
  std::vector<std::set<std::size_t>> linked(shape.size());  // each axis, with those that share a table with it
  for (std::size_t axis = 0; axis < shape.size(); ++axis) linked[axis].insert(axis);
  for (const auto& term : problem.terms()) {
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
    linked[axis].erase(axis);
    for (const auto other : linked[axis]) {
      linked[other].erase(axis);
      linked[other].insert(linked[axis].begin(), linked[axis].end());
    }
  }
  return plan;
}

std::optional<Cell> violation_by_elimination(const Inequality& inequality, const Elimination& plan, Run& run) {
  const Shape& shape = inequality.problem.shape();
  if (const auto scale = common_denominator(inequality.problem)) {
    const auto whole = [](const Fraction& value) {
      return value.denominator == 1 ? value.numerator : value.numerator / value.denominator;
    };
    return negative_cell(slack_tables<Int>(inequality, *scale, whole), shape, plan, run);
  }
  return negative_cell(slack_tables<Fraction>(inequality, 1, [](const Fraction& value) { return value; }), shape, plan,
                       run);
}

}  // namespace axial::checker
