#include "model/outcome.hpp"

#include <fmt/format.h>

#include <set>

#include "axial/error.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/storage/rationals.hpp"

namespace axial {

OutcomeRule::OutcomeRule(const OutcomeCosts& outcome) : of(outcome.of), last(outcome.costs.size() - 1) {
  std::size_t greatest = 0;
  for (const auto& values : outcome.values) greatest = joined(greatest, cut(std::ranges::max(values)));
  last = greatest;
}

void require_fitting_outcome(const OutcomeCosts& outcome, const Shape& shape) {
  if (outcome.values.size() != shape.size()) {
    throw InputError(
        fmt::format("the outcome has values for {} axes, but there are {}", outcome.values.size(), shape.size()));
  }
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    const std::vector<std::uint64_t>& values = outcome.values[axis];
    if (values.size() != shape[axis]) {
      throw InputError(
          fmt::format("the outcome has {} values for the {} indices of axis {}", values.size(), shape[axis], axis));
    }
    if (std::ranges::max(values) > limits::outcome_value) {
      throw InputError(
          fmt::format("a value of the outcome on axis {} is past the limit of {}", axis, limits::outcome_value));
    }
  }
  if (outcome.costs.size() == 0) throw InputError("the outcome needs at least one cost");

  const OutcomeRule rule(outcome);
  std::uint64_t distinct_values = 0;
  for (const auto& values : outcome.values) {
    std::set<std::size_t> distinct;
    for (const std::uint64_t value : values) distinct.insert(rule.cut(value));
    distinct_values += distinct.size();
  }
  const std::uint64_t outcomes = rule.last + 1;
  if (outcomes * shape.size() > limits::outcome_entries || outcomes * distinct_values > limits::outcome_steps) {
    throw InputError(fmt::format(
        "{} outcomes are too many for {} axes with {} distinct values in all: the outcomes times the axes may be {}, "
        "and the outcomes times the values {}; count the values in a larger unit",
        outcomes, shape.size(), distinct_values, limits::outcome_entries, limits::outcome_steps));
  }
}

std::uint64_t outcome_value(const Cost& entry, std::size_t axis, std::size_t index) {
  if (entry && is_one(entry->get_den()) && *entry >= 0 && *entry <= rational_of_unsigned(limits::outcome_value)) {
    return entry->get_num().get_ui();
  }
  throw InputError(fmt::format("the outcome's values[{}][{}] is {}, but must be a whole number from 0 to {}", axis,
                               index, entry ? decimal_text(*entry, 20) : "missing", limits::outcome_value));
}

std::size_t outcome_of(const OutcomeCosts& outcome, const Cell& cell) {
  const std::uint64_t last = outcome.costs.size() - 1;
  std::uint64_t result = 0;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    const std::uint64_t value = outcome.values[axis][cell[axis]];
    result = std::min(outcome.of == OutcomeCosts::Of::sum ? result + value : std::max(result, value), last);
  }
  return result;
}

OutcomeCosts gathered(const OutcomeCosts& outcome, const KeptIndices& kept) {
  OutcomeCosts result{outcome.of, std::vector<std::vector<std::uint64_t>>(kept.size()), outcome.costs};
  for (std::size_t axis = 0; axis < kept.size(); ++axis) {
    for (const std::size_t index : kept[axis]) result.values[axis].push_back(outcome.values[axis][index]);
  }
  return result;
}

CostTable table_of(const OutcomeCosts& outcome) {
  const Shape shape = shape_of(outcome.values);
  if (cell_count(shape) > limits::written_cells) {
    throw InputError(fmt::format("this needs the cost of every cell, and {} cells are past the limit of {} for a table",
                                 exact_cell_count(shape).get_str(), limits::written_cells));
  }
  std::vector<std::uint32_t> places;
  for_each_cell(shape,
                [&](const Cell& cell) { places.push_back(static_cast<std::uint32_t>(outcome_of(outcome, cell))); });
  return gathered(outcome.costs, places);
}

}  // namespace axial
