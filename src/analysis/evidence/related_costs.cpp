#include "analysis/evidence/related_costs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "axial/error.hpp"
#include "model/base/shape.hpp"
#include "model/names.hpp"
#include "model/parts.hpp"

namespace axial::analysis {
namespace {

/// The problem with cost_of(place, cell) as the cost of each cell.
template <class CostOf>
Problem with_costs_by_cell(const Problem& problem, CostOf cost_of) {
  require_few_cells(problem);
  CostTableBuilder costs;
  for (std::size_t place = 0, count = place_count(problem); place < count; ++place) {
    costs.add(Cost(cost_of(place, cell_at_place(problem, place))));
  }
  ProblemParts parts = without_formula(problem.parts());
  parts.costs = std::move(costs).finish();
  return Problem::from_parts(std::move(parts));
}

Cost mixed_cost(const Cost& first, const Cost& last, const Rational& t) {
  return first && last ? Cost(*first + t * (*last - *first)) : std::nullopt;
}

CostTable mixed_table(const CostTable& first, const CostTable& last, const Rational& t) {
  CostTableBuilder mixed;
  for (std::size_t k = 0; k < first.size(); ++k) mixed.add(mixed_cost(first.at(k), last.at(k), t));
  return std::move(mixed).finish();
}

}  // namespace

Variable variable_of(const Problem& problem, const Cell& cell) {
  if (!problem.cost(cell)) {
    throw InputError(fmt::format("the cell ({}) is {}", labels_of(problem, cell),
                                 place_of(problem, cell) ? "forbidden" : "not listed"));
  }
  require_few_cells(problem);
  return static_cast<Variable>(row_count(problem) + place_of(problem, cell).value());
}

Cell cell_of(const Problem& problem, Variable variable) {
  return cell_at_place(problem, variable - row_count(problem));
}

std::pair<std::size_t, std::size_t> index_of(const Problem& problem, Variable row) {
  std::size_t axis = 0;
  std::size_t index = row;
  while (index >= problem.shape()[axis]) index -= problem.shape()[axis++];
  return {axis, index};
}

std::string name_of(const Problem& problem, Variable variable) {
  if (variable >= row_count(problem)) return fmt::format("({})", labels_of(problem, cell_of(problem, variable)));
  if (variable == index_count(problem.shape())) return "the total";
  const auto [axis, index] = index_of(problem, variable);
  return index_name(problem, axis, index);
}

Values values_of(const Problem& problem, const Plan& plan) {
  const std::vector<std::size_t> offsets = axis_offsets(problem.shape());
  const std::size_t rows = row_count(problem);
  Values values;
  for (const auto& [cell, amount] : plan) {
    values[static_cast<Variable>(rows + place_of(problem, cell).value())] = amount;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      values[static_cast<Variable>(offsets[axis] + cell[axis])] += amount;
    }
    if (problem.parts().total) values[static_cast<Variable>(offsets.back())] += amount;
  }
  return values;
}

Rational amount_in(const Plan& plan, const Cell& cell) {
  const auto entry = std::ranges::find(plan, cell, &PlanEntry::cell);
  return entry != plan.end() ? entry->amount : 0;
}

Problem with_added_costs(const Problem& problem, const Values& added, bool keeps_costs) {
  const std::vector<std::size_t> offsets = axis_offsets(problem.shape());
  const std::size_t rows = row_count(problem);
  return with_costs_by_cell(problem, [&](std::size_t place, const Cell& cell) {
    Cost cost = problem.cost(cell);
    if (!cost) return cost;
    if (!keeps_costs) *cost = 0;
    const auto add = [&](std::size_t variable) {
      const auto found = added.find(static_cast<Variable>(variable));
      if (found != added.end()) *cost += sign_of(problem) * found->second;
    };
    add(rows + place);
    for (std::size_t axis = 0; axis < cell.size(); ++axis) add(offsets[axis] + cell[axis]);
    return cost;
  });
}

bool have_like_terms(const Problem& first, const Problem& last) {
  return !first.parts().cells && !last.parts().cells &&
         std::ranges::equal(first.terms(), last.terms(), {}, &CostTerm::axes, &CostTerm::axes);
}

bool have_like_outcomes(const Problem& first, const Problem& last) {
  const auto& before = first.parts().outcome;
  const auto& after = last.parts().outcome;
  return before && after && before->of == after->of && before->values == after->values &&
         before->costs.size() == after->costs.size();
}

Problem with_mixed_costs(const Problem& first, const Problem& last, const Rational& t) {
  if (have_like_outcomes(first, last)) {
    ProblemParts parts = first.parts();
    CostTable& costs = parts.outcome.value().costs;
    costs = mixed_table(costs, last.parts().outcome.value().costs, t);
    return Problem::from_parts(std::move(parts));
  }
  if (!have_like_terms(first, last)) {
    return with_costs_by_cell(
        first, [&](std::size_t, const Cell& cell) { return mixed_cost(first.cost(cell), last.cost(cell), t); });
  }
  ProblemParts parts = without_formula(first.parts());
  parts.terms = first.terms();
  for (std::size_t term = 0; term < parts.terms.size(); ++term) {
    parts.terms[term].costs = mixed_table(parts.terms[term].costs, last.terms()[term].costs, t);
  }
  return Problem::from_parts(std::move(parts));
}

Problem on_cells(const Problem& problem, CellList cells) {
  CostTableBuilder costs;
  CostTableBuilder capacities;
  for (std::size_t entry = 0; entry < cells.size(); ++entry) {
    const Cell cell = cells.at(entry);
    costs.add(problem.cost(cell));
    if (problem.parts().capacities) capacities.add(problem.capacity(cell));
  }
  ProblemParts parts = without_formula(problem.parts());
  parts.cells = std::move(cells);
  parts.costs = std::move(costs).finish();
  if (parts.capacities) parts.capacities = std::move(capacities).finish();
  return Problem::from_parts(std::move(parts));
}

}  // namespace axial::analysis
