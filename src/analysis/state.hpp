// What an Analysis keeps between its questions.
#pragma once

#include <mutex>

#include "analysis/evidence/evidence.hpp"
#include "analysis/ranking/ranking.hpp"
#include "model/limits_as_axes.hpp"

namespace axial {

namespace analysis {
class Lanes;
}

class AnalysisState {
 public:
  /// The problem on the cells that an optimal plan can use.
  struct Tied {
    analysis::Relaxed relaxed;  // For a problem in fractions, this is the problem itself with the answer.
    analysis::Narrowed near;
    std::shared_ptr<const analysis::Prepared> prepared;  // of the narrowed problem; null in whole numbers
  };

  AnalysisState(Problem given, Optimal optimal)
      : problem(std::make_shared<const Problem>(std::move(given))), answer(std::move(optimal)) {}

  /// Throws InputError unless the checker accepts the answer. The functions below call it.
  void require_optimal(analysis::Inquiry& inquiry);
  /// The problem with all its cells, which must be in fractions.
  std::shared_ptr<const analysis::Prepared> prepared(analysis::Inquiry& inquiry);
  /// It also shows the proof that no other cell matters.
  std::shared_ptr<const Tied> tied(analysis::Inquiry& inquiry);

  /// The same answer to the problem with its floors or its limits on legs as axes.
  struct Restated {
    Restated(const AnalysisState& given, const std::vector<Cell>& also_floored, analysis::Inquiry& inquiry);

    LimitsAsAxes axes;
    std::shared_ptr<AnalysisState> state;
  };
  /// For a problem with floors or limits on legs, which the two functions above do not take.
  std::shared_ptr<const Restated> restated(analysis::Inquiry& inquiry);
  /// For a problem with limits on legs.
  std::shared_ptr<const analysis::Lanes> lanes(analysis::Inquiry& inquiry);

  const std::shared_ptr<const Problem> problem;
  const Optimal answer;

 private:
  /// Gives what is kept, or else makes it. No lock is held meanwhile, as a callback may ask another question.
  template <class Value, class Make>
  std::shared_ptr<const Value> kept(std::shared_ptr<const Value>& place, Make make);

  std::mutex mutex_;
  std::shared_ptr<const bool> is_checked_;
  std::shared_ptr<const analysis::Prepared> prepared_;
  std::shared_ptr<const Tied> tied_;
  std::shared_ptr<const Restated> restated_;
  std::shared_ptr<const analysis::Lanes> lanes_;
};

namespace analysis {

/// The narrowed problem in whole numbers.
Problem whole_problem_of(const AnalysisState::Tied& tied);

std::optional<Rate> rate_of(AnalysisState& state, const std::vector<LimitChange>& changes, Inquiry& inquiry);
/// A rate that no plan's total needs to reach as the limits move so.
Rational ample_growth(const std::vector<LimitChange>& changes);

Explanation explanation_of(AnalysisState& state, bool used_only, Inquiry& inquiry);

}  // namespace analysis
}  // namespace axial
