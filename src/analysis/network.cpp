#include "analysis/network.hpp"

#include "model/setting.hpp"

namespace axial::analysis {

void restate_for_network(std::vector<ExplainedLimit>& limits, const Problem& problem, const Plan& plan) {
  const Transshipment& reduced = *transshipment_of(problem);
  std::erase_if(limits, [&](const ExplainedLimit& own) {
    return own.limit.cell.empty() &&
           (own.limit.kind == LimitChange::Kind::min || !reduced.has_amount(own.limit.axis, own.limit.index));
  });
  for (ExplainedLimit& own : limits) {
    if (!own.limit.cell.empty()) continue;
    const Rational& buffer = reduced.indices[own.limit.axis][own.limit.index].buffer;
    own.value -= buffer;
    own.used -= buffer;
  }
  for (auto& [idle_cell, capacity, passing] : limited_places(problem, plan)) {
    limits.push_back({LimitChange::capacity(std::move(idle_cell), 1), std::move(capacity), std::move(passing)});
  }
}

std::vector<LimitChange> changes_with_buffers(const Problem& problem, const std::vector<LimitChange>& changes) {
  const Transshipment& reduced = *transshipment_of(problem);
  std::vector<LimitChange> result;
  for (const LimitChange& change : changes) {
    if (change.cell.empty() || lane_of_cell(problem, change.cell)) {
      result.push_back(change);
      continue;
    }
    for (std::size_t axis = 0; axis < 2; ++axis) {
      result.push_back(LimitChange::amount(axis, change.cell[axis], change.by));
    }
  }
  // An ample buffer counts each supply, floor and capacity at most twice.
  const Rational growth = 2 * abs(changes.back().by);
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (std::size_t index = 0; index < reduced.indices[axis].size(); ++index) {
      const std::optional<std::uint32_t>& place = reduced.indices[axis][index].place;
      if (place && (!reduced.is_inner(*place) || reduced.network.places[*place].capacity)) continue;
      result.push_back(LimitChange::amount(axis, index, growth));
    }
  }
  return result;
}

}  // namespace axial::analysis
