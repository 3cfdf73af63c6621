// Questions about a problem with limits on legs, as questions about its lanes (reduce/lane_problem.hpp).
#pragma once

#include "analysis/state.hpp"
#include "reduce/lane_problem.hpp"

namespace axial::analysis {

class Lanes {
 public:
  /// The answer must have passed the checker.
  Lanes(std::shared_ptr<const Problem> problem, const Optimal& answer, Inquiry& inquiry);

  /// The restated problem, with the answer's flows as its plan.
  [[nodiscard]] AnalysisState& state() const { return *state_; }
  [[nodiscard]] std::optional<Rate> rate(const std::vector<LimitChange>& changes, Inquiry& inquiry) const;
  /// Turns a report on the restated problem's cells into one on the lanes.
  void restore(Explanation& explanation) const;

 private:
  [[nodiscard]] const LaneProblem::Leg& leg_of(std::size_t term) const;
  [[nodiscard]] LimitChange change_of_lane(const LimitChange& change) const;
  void add_change_of_place(std::vector<LimitChange>& changes, std::size_t stage, std::size_t place,
                           const LimitSlope& slope) const;

  std::shared_ptr<const Problem> problem_;
  LaneProblem lanes_;
  std::unique_ptr<AnalysisState> state_;
};

}  // namespace axial::analysis
