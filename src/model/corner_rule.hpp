// The north-west corner rule on s axes: the paper's algorithm for a basic plan.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "axial/problem.hpp"

namespace axial {

/// Calls visit(cell, amount, the axis on which the next cell differs) for exactly Theorem 4's number of cells, of which
/// some may have the amount 0. The last cell comes with no axis. The marginals must have equal totals (3).
template <class Amount, class Visit>
void for_each_corner_cell(std::vector<std::vector<Amount>> left, Visit visit) {
  Cell cell(left.size());
  while (true) {
    // An axis at its last index holds all the mass that is left, so it never runs out before another.
    std::optional<std::size_t> scarcest;
    for (std::size_t axis = 0; axis < left.size(); ++axis) {
      if (cell[axis] + 1 == left[axis].size()) continue;
      if (!scarcest || left[axis][cell[axis]] < left[*scarcest][cell[*scarcest]]) scarcest = axis;
    }
    const Amount amount = std::move(scarcest ? left[*scarcest][cell[*scarcest]] : left[0].back());
    visit(std::as_const(cell), amount, scarcest);
    if (!scarcest) return;
    for (std::size_t axis = 0; axis < left.size(); ++axis) {
      if (axis != *scarcest) left[axis][cell[axis]] -= amount;
    }
    ++cell[*scarcest];
  }
}

/// The same cells and amounts as a list.
template <class Amount>
std::vector<std::pair<Cell, Amount>> corner_rule(std::vector<std::vector<Amount>> marginals) {
  std::vector<std::pair<Cell, Amount>> plan;
  std::size_t indices = 0;
  for (const std::vector<Amount>& axis : marginals) indices += axis.size();
  plan.reserve(indices);  // A growing vector would copy its fractions.
  for_each_corner_cell(std::move(marginals), [&](const Cell& cell, const Amount& amount, std::optional<std::size_t>) {
    plan.emplace_back(cell, amount);
  });
  return plan;
}

}  // namespace axial
