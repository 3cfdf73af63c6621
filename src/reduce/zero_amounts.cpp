#include "reduce/zero_amounts.hpp"

#include <algorithm>

#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/tables.hpp"
#include "reduce/leaf_potentials.hpp"

namespace axial {
namespace {

/// The copy may take up to a gigabyte.
constexpr std::uint64_t most_kept_cells = 1 << 27;

bool pays_to_copy(const Problem& problem, const Shape& kept, double kept_share) {
  if (kept == problem.shape() || std::ranges::min(kept) == 0) return false;
  std::uint64_t entries = 0;
  std::uint64_t kept_entries = 0;
  for (const CostTerm& term : problem.parts().terms) {
    entries += term.costs.size();
    kept_entries += cell_count(sizes_of(term.axes, kept));
  }
  // With several terms, each dropped index also spares the simplex method a row that only causes degenerate pivots.
  const bool spares_enough = static_cast<double>(kept_entries) <= kept_share * static_cast<double>(entries) ||
                             problem.parts().terms.size() > 1;
  return entries < no_entry && kept_entries <= most_kept_cells && spares_enough;
}

Problem on_kept_indices(const Problem& problem, const KeptIndices& kept) {
  const ProblemParts& given = problem.parts();
  ProblemParts parts{.total = given.total, .sense = given.sense};
  for (std::size_t axis = 0; axis < kept.size(); ++axis) {
    std::vector<Rational>& minima = parts.marginals.emplace_back();
    std::vector<Limit>& maxima = parts.maxima.emplace_back();
    minima.reserve(kept[axis].size());
    for (const std::size_t index : kept[axis]) {
      minima.push_back(given.marginals[axis][index]);
      if (has_ranges(problem, axis)) maxima.push_back(given.maxima[axis][index]);
    }
  }
  for (const CostTerm& term : given.terms) {
    parts.terms.push_back({term.axes, gathered(term.costs, kept_positions(term.axes, problem.shape(), kept))});
  }
  if (given.capacities) {
    parts.capacities = gathered(*given.capacities, kept_positions(all_axes(kept.size()), problem.shape(), kept));
  }
  return Problem::from_parts(std::move(parts));
}

/// Gives a cell of the smaller problem its indices in the whole one. A spare index stays the spare index.
void widen(Cell& cell, const KeptIndices& kept, const Shape& shape) {
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    cell[axis] = cell[axis] < kept[axis].size() ? kept[axis][cell[axis]] : shape[axis];
  }
}

/// The inverse of `widen`. It gives false for a cell with a dropped index.
bool narrow(Cell& cell, const KeptIndices& kept, const Shape& shape) {
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    const auto place = std::ranges::lower_bound(kept[axis], cell[axis]);
    if (cell[axis] != (place == kept[axis].end() ? shape[axis] : *place)) return false;
    cell[axis] = static_cast<std::size_t>(place - kept[axis].begin());
  }
  return true;
}

Hint narrowed(const Hint& hint, const KeptIndices& kept, const Shape& shape) {
  Hint own{.basis = {.unit = hint.basis.unit}};
  const std::vector<std::size_t> offsets = axis_offsets(shape);
  for (std::size_t axis = 0; axis < kept.size(); ++axis) {
    for (const std::size_t index : kept[axis]) own.potentials.push_back(hint.potentials[offsets[axis] + index]);
  }
  for (std::size_t k = 0; k < hint.cells.size(); ++k) {
    if (Cell cell = hint.cells[k]; narrow(cell, kept, shape)) {
      own.cells.push_back(std::move(cell));
      own.amounts.push_back(hint.amounts[k]);
    }
  }
  for (Column column : hint.basis.columns) {
    if (narrow(column.cell, kept, shape)) own.basis.columns.push_back(std::move(column));
  }
  for (Cell cell : hint.basis.full) {
    if (narrow(cell, kept, shape)) own.basis.full.push_back(std::move(cell));
  }
  return own;
}

/// The dropped indices get the potential 0.
void widen(Potentials& potentials, const KeptIndices& kept, const Shape& shape) {
  for (std::size_t axis = 0; axis < kept.size(); ++axis) {
    std::vector<Rational> all(shape[axis]);
    for (std::size_t k = 0; k < kept[axis].size(); ++k) all[kept[axis][k]].swap(potentials[axis][k]);
    potentials[axis] = std::move(all);
  }
}

/// In a proof of infeasibility each cell's potentials must sum to at most 0, so a dropped index outweighs all others.
void outweigh(Infeasible& proof, const KeptIndices& dropped) {
  Rational most = std::max<Rational>(proof.total_potential.value_or(0), 0);
  for (const std::vector<Rational>& axis : proof.potentials) most += std::max<Rational>(std::ranges::max(axis), 0);
  for (std::size_t axis = 0; axis < dropped.size(); ++axis) {
    for (const std::size_t index : dropped[axis]) proof.potentials[axis][index] = -most;
  }
}

}  // namespace

std::optional<Answer> solve_without_zero_amounts(const Problem& problem, const Hint* hint, const Solver& solve,
                                                 double kept_share, const PotentialFitter& fit) {
  const Shape& shape = problem.shape();
  const std::vector<CostTerm>& terms = problem.parts().terms;
  const bool is_tensor = terms.size() == 1 && terms[0].axes.size() == shape.size();
  if (is_tensor && std::holds_alternative<std::span<const PackedCost>>(CostStorage::of(terms[0].costs).values)) {
    return std::nullopt;
  }
  if (!is_tensor && problem.parts().capacities) return std::nullopt;
  KeptIndices kept(shape.size());
  KeptIndices dropped(shape.size());
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    const bool can_drop = is_tensor || term_of_leaf(problem, axis) != nullptr;
    for (std::size_t index = 0; index < shape[axis]; ++index) {
      const Rational* most = max_of(problem, axis, index);
      (can_drop && most != nullptr && sgn(*most) == 0 ? dropped : kept)[axis].push_back(index);
    }
  }
  if (!pays_to_copy(problem, shape_of(kept), kept_share)) return std::nullopt;

  const auto own_hint = hint != nullptr ? std::optional(narrowed(*hint, kept, shape)) : std::nullopt;
  Answer answer = solve(on_kept_indices(problem, kept), own_hint ? &*own_hint : nullptr);
  for (Column& column : answer.basis.columns) widen(column.cell, kept, shape);
  for (Cell& cell : answer.basis.full) widen(cell, kept, shape);
  std::visit([&](auto& claim) { widen(claim.potentials, kept, shape); }, answer.certificate);
  if (auto* optimal = std::get_if<Optimal>(&answer.certificate)) {
    for (PlanEntry& entry : optimal->plan) widen(entry.cell, kept, shape);
    if (is_tensor) fit(*optimal, dropped);
    for (std::size_t axis = 0; axis < shape.size() && !is_tensor; ++axis) {
      if (!dropped[axis].empty()) {
        fit_leaf_potentials(optimal->potentials[axis], problem, axis, kept[axis], dropped[axis]);
      }
    }
  } else {
    outweigh(std::get<Infeasible>(answer.certificate), dropped);
  }
  return answer;
}

}  // namespace axial
