// A problem with floors or limits on legs, restated as one that has only ranges.
//
// Each leg with limits becomes one more axis. Its indices are the lanes, and their ranges are the lanes' limits. The
// floors become one more axis too, with an index for each cell that has a floor, and a last index for all other cells.
// The restated problem lists the allowed cells, each with its further indices. So both problems have the same plans.
#pragma once

#include <map>

#include "axial/analysis.hpp"

namespace axial {

class LimitsAsAxes {
 public:
  /// The cells of `also_floored` get an index of their own, as if they had a floor. Throws InputError if the cells are
  /// past the limit for an analysis.
  explicit LimitsAsAxes(const Problem& problem, const std::vector<Cell>& also_floored = {});
  /// Lists only these allowed cells.
  static LimitsAsAxes on_cells(const Problem& problem, const std::vector<Cell>& cells) { return {problem, {}, cells}; }

  [[nodiscard]] const Problem& restated() const { return restated_.value(); }

  [[nodiscard]] Cell extended(Cell cell) const;
  [[nodiscard]] Plan extended(Plan plan) const;
  /// The same claim for the restated problem. It must have no tree.
  [[nodiscard]] Optimal extended(Optimal claim) const;
  [[nodiscard]] Infeasible extended(Infeasible claim) const;
  [[nodiscard]] Unfinished extended(Unfinished claim) const;
  /// The change must not be of a leg. If it is of a floor, its cell must have an index of its own.
  [[nodiscard]] LimitChange extended(LimitChange change) const;
  [[nodiscard]] Plan shortened(Plan plan) const;

 private:
  LimitsAsAxes(Problem problem, const std::vector<Cell>& also_floored, const std::vector<Cell>& cells);
  void add_axis_of_floors(ProblemParts& parts) const;
  void add_axis_of_lanes(ProblemParts& parts, const LegLimits& leg) const;
  template <class Claim>
  void extend_potentials(Claim& claim, bool has_costs) const;

  Problem given_;
  std::map<Cell, std::size_t> floored_;  // the index of each such cell
  std::optional<Problem> restated_;
};

}  // namespace axial
