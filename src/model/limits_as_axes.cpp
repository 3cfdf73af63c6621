#include "model/limits_as_axes.hpp"

#include <fmt/format.h>

#include "axial/error.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/names.hpp"
#include "model/parts.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial {
namespace {

std::vector<Cell> few_allowed_cells(const Problem& problem) {
  if (place_count(problem) <= limits::analysed_cells) return allowed_cells(problem);
  throw InputError(
      fmt::format("with floors or limits on legs, this writes out every cell, and they are past the limit of {}",
                  limits::analysed_cells));
}

}  // namespace

LimitsAsAxes::LimitsAsAxes(const Problem& problem, const std::vector<Cell>& also_floored)
    : LimitsAsAxes(problem, also_floored, few_allowed_cells(problem)) {}

LimitsAsAxes::LimitsAsAxes(Problem problem, const std::vector<Cell>& also_floored, const std::vector<Cell>& cells)
    : given_(std::move(problem)) {
  for (const PlanEntry& entry : floors_of(given_)) floored_[entry.cell];
  for (const Cell& cell : also_floored) floored_[cell];
  for (std::size_t next = 0; auto& [cell, index] : floored_) index = next++;

  const ProblemParts& given = given_.parts();
  ProblemParts parts{.marginals = given.marginals,
                     .maxima = given.maxima,
                     .total = given.total,
                     .sense = given.sense,
                     .axes = given.axes,
                     .integer = given.integer};
  if (!has_legs(given_)) add_axis_of_floors(parts);
  for (const LegLimits& leg : given.legs) add_axis_of_lanes(parts, leg);
  std::vector<std::uint32_t> indices;
  CostTableBuilder costs;
  CostTableBuilder capacities;
  for (const Cell& cell : cells) {
    for (const std::size_t index : extended(cell)) indices.push_back(static_cast<std::uint32_t>(index));
    costs.add(given_.cost(cell));
    if (given.capacities) capacities.add(given_.capacity(cell));
  }
  parts.cells = CellList(parts.marginals.size(), std::move(indices));
  parts.costs = std::move(costs).finish();
  if (given.capacities) parts.capacities = std::move(capacities).finish();
  restated_ = Problem::from_parts(std::move(parts));
}

void LimitsAsAxes::add_axis_of_floors(ProblemParts& parts) const {
  std::vector<Rational>& floors = parts.marginals.emplace_back();
  Axis& axis = parts.axes.emplace_back(Axis{"floor of"});
  for (const auto& [cell, index] : floored_) {
    floors.push_back(given_.floor(cell));
    axis.labels.push_back(cell_text(cell));
  }
  floors.emplace_back();
  axis.labels.emplace_back("other cells");
  parts.maxima.emplace_back(floors.size());
}

void LimitsAsAxes::add_axis_of_lanes(ProblemParts& parts, const LegLimits& leg) const {
  std::vector<Rational>& floors = parts.marginals.emplace_back();
  std::vector<Limit>& capacities = parts.maxima.emplace_back();
  Axis& axis = parts.axes.emplace_back(Axis{"lane of " + leg_name(given_, leg.term)});
  for (std::size_t lane = 0; lane < given_.parts().terms[leg.term].costs.size(); ++lane) {
    floors.push_back(lane_floor(leg, lane));
    capacities.push_back(lane_capacity(leg, lane));
    axis.labels.push_back(cell_text(entry_of_lane(given_, leg.term, lane)));
  }
}

Cell LimitsAsAxes::extended(Cell cell) const {
  if (!has_legs(given_)) {
    const auto found = floored_.find(cell);
    cell.push_back(found != floored_.end() ? found->second : floored_.size());
  }
  for (const LegLimits& leg : given_.parts().legs) cell.push_back(lane_of(given_, leg.term, cell));
  return cell;
}

Plan LimitsAsAxes::extended(Plan plan) const {
  for (PlanEntry& entry : plan) entry.cell = extended(std::move(entry.cell));
  return plan;
}

// A lane's index has the lane's potential. That of a floor has the cell's slack, if that is positive.
template <class Claim>
void LimitsAsAxes::extend_potentials(Claim& claim, bool has_costs) const {
  const std::size_t axes = given_.shape().size();
  for (std::size_t axis = axes; axis < restated().shape().size(); ++axis) {
    claim.potentials.emplace_back(restated().shape()[axis]);
  }
  for (const auto& [term, entry, potential] : std::exchange(claim.leg_potentials, {})) {
    const auto leg = static_cast<std::size_t>(limits_of_term(given_, term) - given_.parts().legs.data());
    claim.potentials[axes + leg][lane_of_entry(given_, term, entry)] += potential;
  }
  for (const auto& [cell, index] : floored_) {
    Rational slack = (has_costs ? given_.cost(cell).value_or(0) : 0) - claim.total_potential.value_or(0);
    for (std::size_t axis = 0; axis < axes; ++axis) slack -= claim.potentials[axis][cell[axis]];
    if ((has_costs ? sign_of(given_) : 1) * slack > 0) claim.potentials[axes][index] = slack;
  }
  claim.total_potential = claim.total_potential.value_or(0);
}

Optimal LimitsAsAxes::extended(Optimal claim) const {
  extend_potentials(claim, true);
  claim.plan = extended(std::move(claim.plan));
  return claim;
}

Infeasible LimitsAsAxes::extended(Infeasible claim) const {
  extend_potentials(claim, false);
  return claim;
}

Unfinished LimitsAsAxes::extended(Unfinished claim) const {
  extend_potentials(claim, true);
  claim.plan = extended(std::move(claim.plan));
  return claim;
}

LimitChange LimitsAsAxes::extended(LimitChange change) const {
  if (change.kind == LimitChange::Kind::floor) {
    return LimitChange::min(given_.shape().size(), floored_.at(change.cell), change.by);
  }
  if (change.kind == LimitChange::Kind::capacity) change.cell = extended(std::move(change.cell));
  return change;
}

Plan LimitsAsAxes::shortened(Plan plan) const {
  for (PlanEntry& entry : plan) entry.cell.resize(given_.shape().size());
  return plan;
}

}  // namespace axial
