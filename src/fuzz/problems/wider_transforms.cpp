#include "fuzz/problems/wider_transforms.hpp"

#include <algorithm>

#include "lab/brute_force.hpp"
#include "model/base/predicates.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/rationals.hpp"

namespace axial::fuzz {
namespace {

/// The limits of the problem, with the costs and capacities of these cells.
ProblemParts parts_on(const Problem& problem, const std::vector<Cell>& cells) {
  std::vector<Cost> costs;
  std::vector<Limit> capacities;
  for (const Cell& cell : cells) {
    costs.push_back(problem.cost(cell));
    capacities.push_back(problem.capacity(cell));
  }
  const ProblemParts& given = problem.parts();
  ProblemParts parts{.marginals = given.marginals,
                     .maxima = given.maxima,
                     .total = given.total,
                     .costs = CostTable(costs),
                     .sense = given.sense,
                     .integer = given.integer};
  if (given.capacities) parts.capacities = CostTable(capacities);
  return parts;
}

/// Capacities become the maxima of one more axis, which has an index for each allowed cell, and one for none.
Problem with_capacity_axis(const Problem& problem) {
  std::vector<Cell> cells = allowed_cells(problem);
  ProblemParts parts = parts_on(problem, cells);
  parts.capacities.reset();
  std::vector<Limit>& maxima = parts.maxima.emplace_back(1);
  for (Cell& cell : cells) {
    const Limit capacity = problem.capacity(cell);
    cell.push_back(capacity ? maxima.size() : 0);
    if (capacity) maxima.push_back(capacity);
  }
  parts.marginals.emplace_back(maxima.size());
  parts.cells = CellList(cells);
  return Problem::from_parts(std::move(parts));
}

Rational most_mass(const Problem& problem) {
  Limit most = problem.parts().total;
  for (std::size_t axis = 0; !most; ++axis) most = total_of_maxima(problem, axis);
  return *most;
}

/// The listed problem has no capacities. Index i becomes 2i, which takes the min, and 2i + 1, which takes the rest or
/// leaves it to the cell that is a dummy on all other axes.
Problem balanced_by_dummies(const Problem& problem) {
  const std::size_t axes = problem.shape().size();
  ProblemParts parts{.marginals = Marginals(axes), .sense = problem.sense()};
  Cell dummies;
  for (const std::size_t size : problem.shape()) dummies.push_back(2 * size);
  std::vector<Cell> cells;
  std::vector<Cost> costs;
  const auto add = [&](Cell cell, Cost cost) {
    cells.push_back(std::move(cell));
    costs.push_back(std::move(cost));
  };
  Rational all_maxima;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    for (std::size_t index = 0; index < problem.shape()[axis]; ++index) {
      const Rational& least = problem.marginals()[axis][index];
      const Rational* most = max_of(problem, axis, index);
      parts.marginals[axis].push_back(least);
      parts.marginals[axis].push_back(most != nullptr ? Rational(*most - least) : most_mass(problem));
      add(dummies, 0);
      cells.back()[axis] = 2 * index + 1;
    }
    all_maxima += sum_of(parts.marginals[axis]);
  }
  const CellList& list = problem.parts().cells.value();
  for (std::size_t entry = 0; entry < list.size(); ++entry) {
    for_each_cell(Shape(axes, 2), [&](Cell cell) {
      bool has_room = true;
      for (std::size_t axis = 0; axis < axes; ++axis) {
        cell[axis] += 2 * list.at(entry)[axis];
        has_room &= parts.marginals[axis][cell[axis]] > 0;
      }
      if (has_room) add(cell, problem.cost(list.at(entry)));
    });
  }
  // If the real cells hold T, the cell of dummies must hold (s - 1)(T - total). Closing it fixes the total.
  const Limit& total = problem.parts().total;
  if (!total) add(dummies, 0);
  const Rational grand_total = all_maxima - (axes - 1) * total.value_or(0);
  for (auto& marginal : parts.marginals) marginal.emplace_back(grand_total - sum_of(marginal));
  if (std::ranges::any_of(parts.marginals, [](const auto& marginal) { return marginal.back() < 0; })) {
    return {{{1}, {0}}, {0}};  // the total is out of reach, so there is no plan
  }
  parts.cells = CellList(cells);
  parts.costs = CostTable(costs);
  return Problem::from_parts(std::move(parts));
}

}  // namespace

std::vector<Cost> entries_of(const CostTable& table) {
  std::vector<Cost> entries;
  for (std::size_t k = 0; k < table.size(); ++k) entries.push_back(table.at(k));
  return entries;
}

Problem bounded(ProblemParts parts) {
  const auto is_limited = [](const std::vector<Limit>& maxima) { return std::ranges::all_of(maxima, holds_value); };
  if (!parts.total && std::ranges::none_of(parts.maxima, is_limited)) {
    for (std::size_t index = 0; index < parts.maxima[0].size(); ++index) {
      parts.maxima[0][index] = parts.maxima[0][index].value_or(parts.marginals[0][index] + 2);
    }
  }
  return Problem::from_parts(std::move(parts));
}

Problem as_list(const Problem& problem, const std::vector<Cell>& cells) {
  ProblemParts parts = parts_on(problem, cells);
  parts.cells = CellList(cells);
  return Problem::from_parts(std::move(parts));
}

Problem as_table(const Problem& problem) {
  return Problem::from_parts(parts_on(problem, lab::all_cells(problem.shape())));
}

Problem with_dummy_indices(const Problem& problem) {
  return balanced_by_dummies(problem.parts().capacities ? with_capacity_axis(problem)
                                                        : as_list(problem, allowed_cells(problem)));
}

}  // namespace axial::fuzz
