// Costs that depend only on a cell's *outcome*: the sum, or the largest, of one whole value for each of its indices.
#pragma once

#include <algorithm>
#include <string_view>

#include "model/storage/tables.hpp"

namespace axial {

/// Throws InputError unless the outcome fits the shape, and is within the limits.
void require_fitting_outcome(const OutcomeCosts& outcome, const Shape& shape);

/// An entry of a user's table as the value of this index. Throws InputError unless it is whole, and within the limits.
std::uint64_t outcome_value(const Cost& entry, std::size_t axis, std::size_t index);

inline std::string_view name_of(OutcomeCosts::Of of) { return of == OutcomeCosts::Of::sum ? "sum" : "max"; }

/// How outcomes add up. All outcomes from `last` on have the same cost or do not occur, so each counts as `last`.
struct OutcomeRule {
  explicit OutcomeRule(const OutcomeCosts& outcome);

  [[nodiscard]] std::size_t cut(std::uint64_t value) const { return std::min<std::uint64_t>(value, last); }
  /// The outcome of two groups of indices together.
  [[nodiscard]] std::size_t joined(std::size_t first, std::size_t second) const {
    return cut(of == OutcomeCosts::Of::sum ? first + second : std::max(first, second));
  }

  OutcomeCosts::Of of;
  std::size_t last;
};

/// The place of a cell's cost in `outcome.costs`.
std::size_t outcome_of(const OutcomeCosts& outcome, const Cell& cell);

/// The same costs on some indices of each axis.
OutcomeCosts gathered(const OutcomeCosts& outcome, const KeptIndices& kept);

/// The costs of all cells, with the last index fastest. Throws InputError if the cells are past the limit for a table.
CostTable table_of(const OutcomeCosts& outcome);

}  // namespace axial
