#include "integer/plans/remainder.hpp"

#include <algorithm>
#include <map>

#include "model/base/predicates.hpp"
#include "model/base/shape.hpp"
#include "model/outcome.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/points.hpp"
#include "model/storage/cell_storage.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/tables.hpp"

namespace axial::integer {

Remainder::Remainder(const Problem& whole, Plan placed, Context& context)
    : whole_(whole), placed_(merged(std::move(placed))), kept_(whole.shape().size()) {
  const ProblemParts& given = whole.parts();
  const Marginals sums = axial_sums(placed_, whole.shape());
  ProblemParts parts{.marginals = Marginals(sums.size()),
                     .maxima = std::vector<std::vector<Limit>>(sums.size()),
                     .sense = whole.sense()};
  for (std::size_t axis = 0; axis < sums.size(); ++axis) {
    for (std::size_t index = 0; index < sums[axis].size(); ++index) {
      const Rational* most = max_of(whole, axis, index);
      if (most != nullptr && *most == sums[axis][index]) continue;
      kept_[axis].push_back(index);
      is_met_ &= parts.marginals[axis].emplace_back(
                     std::max<Rational>(0, whole.marginals()[axis][index] - sums[axis][index])) == 0;
      parts.maxima[axis].push_back(most != nullptr ? Limit(*most - sums[axis][index]) : std::nullopt);
    }
  }
  if (given.total) is_met_ &= parts.total.emplace(*given.total - sum_of(sums[0])) == 0;
  context.work += tuned::work_per_exact_entry * static_cast<double>(index_count(whole.shape()));
  if (std::ranges::any_of(kept_, has_no_items)) return;

  std::vector<std::uint32_t> positions;
  if (given.cells) {
    positions = take_cells(parts);
    parts.costs = gathered(given.costs.value(), positions);
    context.work += tuned::work_per_scanned_cell * static_cast<double>(given.cells->size());
  }
  for (const CostTerm& term : given.terms) {
    const std::uint64_t entries = cell_count(sizes_of(term.axes, shape_of(kept_)));
    if (term.costs.size() >= no_entry || entries > context.memory_limit / tuned::bytes_per_residual_cell) return;
    positions = kept_positions(term.axes, whole.shape(), kept_);
    parts.terms.push_back({term.axes, gathered(term.costs, positions)});
  }
  if (given.points) parts.points = gathered(*given.points, kept_);
  if (given.outcome) parts.outcome = gathered(*given.outcome, kept_);
  if (given.capacities) {
    // Capacities are stored with the last index fastest, whatever order the costs have.
    parts.capacities =
        capacities_at(given.cells ? positions : kept_positions(all_axes(kept_.size()), whole.shape(), kept_));
  }
  problem_ = Problem::from_parts(std::move(parts));
}

/// Copies the listed cells whose indices are all kept into `parts`, and returns their places in the whole list.
std::vector<std::uint32_t> Remainder::take_cells(ProblemParts& parts) const {
  std::vector<std::vector<std::uint32_t>> renumbered;
  for (std::size_t axis = 0; axis < kept_.size(); ++axis) {
    auto& numbers = renumbered.emplace_back(whole_.shape()[axis], no_entry);
    for (std::uint32_t k = 0; k < kept_[axis].size(); ++k) numbers[kept_[axis][k]] = k;
  }
  const CellStorage& cells = CellStorage::of(whole_.parts().cells.value());
  std::vector<std::uint32_t> entries;
  std::vector<std::uint32_t> indices;
  for (std::uint32_t entry = 0; entry < cells.size(); ++entry) {
    std::size_t axis = 0;
    for (; axis < cells.axes && renumbered[axis][cells[entry][axis]] != no_entry; ++axis) {
      indices.push_back(renumbered[axis][cells[entry][axis]]);
    }
    if (axis == cells.axes) entries.push_back(entry);
    indices.resize(entries.size() * cells.axes);
  }
  parts.cells.emplace(kept_.size(), std::move(indices));
  return entries;
}

CostTable Remainder::capacities_at(const std::vector<std::uint32_t>& positions) const {
  std::map<std::size_t, Rational> held;
  for (const auto& [cell, amount] : placed_) held[place_of(whole_, cell).value()] = amount;
  CostTableBuilder builder;
  for (const std::uint32_t position : positions) {
    Limit capacity = whole_.parts().capacities.value().at(position);
    if (const auto found = held.find(position); capacity && found != held.end()) *capacity -= found->second;
    builder.add(capacity);
  }
  return std::move(builder).finish();
}

Plan Remainder::completed(const Plan& rest) const {
  Plan plan = placed_;
  for (PlanEntry entry : rest) {
    for (std::size_t axis = 0; axis < kept_.size(); ++axis) entry.cell[axis] = kept_[axis][entry.cell[axis]];
    plan.push_back(std::move(entry));
  }
  return merged(std::move(plan));
}

Plan merged(Plan plan) {
  std::ranges::sort(plan, {}, &PlanEntry::cell);
  Plan result;
  for (PlanEntry& entry : plan) {
    if (entry.amount == 0) continue;
    if (!result.empty() && result.back().cell == entry.cell) {
      result.back().amount += entry.amount;
    } else {
      result.push_back(std::move(entry));
    }
  }
  return result;
}

}  // namespace axial::integer
