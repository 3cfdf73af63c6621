// The rows of the tables in plan.cpp. Each has a name, by which the route reports it.
#pragma once

#include <span>

#include "exact/refinement.hpp"
#include "model/base/shape.hpp"
#include "pipeline/pipeline.hpp"
#include "starts/plain_start.hpp"

namespace axial::guided {

struct AnnealedOutcome;

/// A problem at some stage of its reductions.
struct Task {
  [[nodiscard]] const ProblemParts& parts() const { return problem.parts(); }
  [[nodiscard]] std::size_t axes() const { return problem.shape().size(); }

  /// Whether the hint comes from a solve by column generation.
  [[nodiscard]] bool has_needed_pivots() const { return hint != nullptr && hint->basis.unit > 0; }
  /// Whether a warm start of column generation may be faster than the dense simplex from cold.
  [[nodiscard]] bool pays_to_start_warm() const { return cell_count(problem.shape()) >= job.tuning.warm_cells; }

  const Problem& problem;
  const Hint* hint;
  const Job& job;
  bool has_met_fill = false;  // an engine for sparse lists has given up, as its steps came to touch most of the list
  mutable std::shared_ptr<AnnealedOutcome> annealed = {};  // made by the first engine that needs it
};

/// A problem that waits for its start.
struct Starting : StartInputs {
  /// The problem's oracle if it is of this kind, and else null.
  template <class Oracle>
  [[nodiscard]] Oracle* priced_by() const {
    return dynamic_cast<Oracle*>(&oracle());
  }
  /// The plain start, which is computed once.
  Start& plain();
  /// Whether the problem is large enough for an entropic start to pay, and its plain start is crowded.
  bool needs_smoothing();

  const Hint* hint;
  std::optional<Start> plain_ = {};
};

enum class Need {
  always,    // no other row does its job
  for_speed  // another row would do, so the tests may skip this one
};

struct ReductionRow {
  std::string_view name;
  Need need;
  /// Whether the simpler problems have the objective of the problem, so that their bounds may be shown as progress.
  bool keeps_objective;
  std::optional<Answer> (*solve)(const Task&, const Solver&);
};

struct EngineRow {
  std::string_view name;
  Need need;
  bool (*applies)(const Task&);
  /// The result is empty if the engine gives up.
  std::optional<Answer> (*solve)(const Task&);
  bool precedes_reductions = false;
};

struct OracleRow {
  std::string_view name;
  Need need;
  /// The result is null if the oracle does not fit the costs.
  std::unique_ptr<CostOracle> (*make)(const Problem&, const Tuning&, Run&);
};

struct StartRow {
  std::string_view name;
  Need need;
  /// The result is empty if the start does not apply, or fails.
  std::optional<Start> (*make)(Starting&);
};

std::span<const ReductionRow> reduction_rows();
std::span<const EngineRow> engine_rows();
std::span<const OracleRow> oracle_rows();
std::span<const StartRow> start_rows();

// The rows run their engines through these functions, which pipeline.cpp has.

Answer by_column_generation(const Task& task, RestrictedLp::Maker make_lp);
std::optional<Answer> by_sparse_simplex(const Task& task);
std::optional<Answer> by_corner_rule(const Task& task);
/// Column generation in doubles alone, on the smaller problem of a start.
Suggestion suggest_by_column_generation(const Problem& problem, const Tuning& tuning, Run& run);

}  // namespace axial::guided
