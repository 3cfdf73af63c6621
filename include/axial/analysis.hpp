// Questions that come after the optimum: how far a cost may move, what a change of the amounts does, which plans tie,
// which come next, and how good a plan from elsewhere is. No answer depends on a basis.
//
// Each answer rests on certificates of related problems, or on plans, that the checker has accepted.
// docs/analysis.md explains them all.
#pragma once

#include <memory>
#include <variant>

#include "axial/solve.hpp"

namespace axial {

/// One piece of the evidence for an answer. `check` accepts the certificate for the problem, or `check_unfinished`.
struct Proof {
  std::string claim;                       ///< What it shows, for people.
  std::shared_ptr<const Problem> problem;  ///< Proofs that follow each other share it if they can.
  std::variant<Certificate, Unfinished> certificate;
  /// If this is not empty, the problem speaks of what a plan holds beyond these amounts, and its limits are lower by
  /// them.
  Plan floors = {};
};

/// How a question is answered. The first four members are as in SolveOptions. Every function in this header throws
/// Stopped when a limit or `on_progress` ends it.
struct AnalysisOptions {
  unsigned threads = 0;
  std::optional<double> time_limit = {};
  std::function<bool(const Progress&)> on_progress = {};
  std::size_t memory_limit = 2'000'000'000;
  /// Gets the evidence, piece by piece. Writing it out takes far longer than checking it.
  std::function<void(const Proof&)> on_proof = {};
};

/// A closed interval. An empty end is infinite.
struct Interval {
  Limit low;
  Limit high;
  bool operator==(const Interval&) const = default;
};

/// One limit of a problem, and by how much it moves for each unit of a change.
struct LimitChange {
  /// Which limit moves.
  enum class Kind {
    amount,  ///< See `LimitChange::amount`.
    min,
    max,
    capacity,
    total,
    floor,
    leg_capacity,
    leg_floor,
  };

  /// Moves the amount of an index. On an axis with ranges this moves the max, and also the min, unless that min is 0
  /// and below the max.
  static LimitChange amount(std::size_t axis, std::size_t index, Rational by) {
    return {Kind::amount, std::move(by), axis, index};
  }
  /// Moves only the lower end of an index's range.
  static LimitChange min(std::size_t axis, std::size_t index, Rational by) {
    return {Kind::min, std::move(by), axis, index};
  }
  /// Moves only the upper end of an index's range.
  static LimitChange max(std::size_t axis, std::size_t index, Rational by) {
    return {Kind::max, std::move(by), axis, index};
  }
  /// Moves the capacity of a cell.
  static LimitChange capacity(Cell cell, Rational by) { return {Kind::capacity, std::move(by), 0, 0, std::move(cell)}; }
  /// Moves the floor of a cell.
  static LimitChange floor(Cell cell, Rational by) { return {Kind::floor, std::move(by), 0, 0, std::move(cell)}; }
  /// Moves the capacity of a lane, which is an entry of a term.
  static LimitChange leg_capacity(std::size_t term, Cell entry, Rational by) {
    return {Kind::leg_capacity, std::move(by), 0, 0, std::move(entry), term};
  }
  /// Moves the floor of a lane.
  static LimitChange leg_floor(std::size_t term, Cell entry, Rational by) {
    return {Kind::leg_floor, std::move(by), 0, 0, std::move(entry), term};
  }
  /// Moves the total.
  static LimitChange total(Rational by) { return {Kind::total, std::move(by)}; }

  Kind kind;
  Rational by;
  std::size_t axis = 0;
  std::size_t index = 0;
  Cell cell = {};
  std::optional<std::size_t> term = {};  ///< If this is set, `cell` is an entry of that term.
};

/// After t units of a change, the optimum has moved by t times `value`, for every t from 0 to `reach`.
struct Rate {
  Rational value;
  /// Beyond this, the rate is worse, or there is no plan, or a min is below 0. Empty if that never happens.
  Limit reach;
  bool operator==(const Rate&) const = default;
};

/// What a report says about one cell, or about one lane.
struct ExplainedCell {
  Cell cell;
  Rational amount;
  Rational cost;
  Interval cost_range;                   ///< As `Analysis::cost_range`.
  Interval amount_range;                 ///< As `Analysis::amount_range`.
  std::optional<std::size_t> term = {};  ///< If this is set, `cell` is an entry of that term, and `amount` is its flow.
};

/// What a report says about one limit.
struct ExplainedLimit {
  LimitChange limit;  ///< The limit, as a change by 1.
  Rational value;     ///< Its value in the problem.
  Rational used;      ///< How much of it the plan uses.
  /// The limits that move with it, as otherwise the totals would differ.
  std::vector<LimitChange> partners;
  std::optional<Rate> rising;   ///< The rate as the limit rises. It is empty if there is no plan then.
  std::optional<Rate> falling;  ///< The same as the limit falls.
};

/// The whole report on a plan, as `axial explain` prints it.
struct Explanation {
  Rational objective;
  /// If the problem has limits on legs, these are its lanes, and the report counts plans with equal flows as one.
  std::vector<ExplainedCell> cells;
  std::vector<ExplainedLimit> limits;  ///< A problem in whole numbers has none.
  bool is_unique = false;
  /// If the plan is not whole: a whole plan that is as good, unless there is none.
  std::optional<Plan> whole_plan = {};
};

/// The optimal vertices, each once. For a problem in whole numbers they are all its optimal plans.
class OptimalPlans {
 public:
  /// Finds the next optimal plan, or nothing after the last. If this throws, a later call goes on where it stopped.
  std::optional<Plan> next(const AnalysisOptions& options = {});

 private:
  friend class Analysis;
  std::shared_ptr<class PlanWalk> walk_;
};

/// A problem with one of its optimal plans. It prepares what a question needs when that is first asked, and keeps it.
/// Copies share all that, and several threads may ask at once.
class Analysis {
 public:
  /// Takes an answer to the problem. The first question throws InputError unless the checker accepts that answer.
  Analysis(Problem problem, Optimal answer);

  /// The values of this one cell's cost for which the plan is optimal. Throws InputError for a forbidden cell.
  [[nodiscard]] Interval cost_range(const Cell& cell, const AnalysisOptions& options = {}) const;
  /// The one-sided derivative of the optimum as the limits move together. Empty if the least such move leaves no plan.
  /// Throws InputError for a problem in whole numbers.
  [[nodiscard]] std::optional<Rate> rate(const std::vector<LimitChange>& changes,
                                         const AnalysisOptions& options = {}) const;

  /// The least and the most that the cell holds over all optimal plans.
  [[nodiscard]] Interval amount_range(const Cell& cell, const AnalysisOptions& options = {}) const;
  /// Whether no other plan is optimal.
  [[nodiscard]] bool is_unique(const AnalysisOptions& options = {}) const;
  /// Starts a list of all optimal vertices, each of which is found when it is asked for.
  [[nodiscard]] OptimalPlans optimal_plans() const;

  /// Finds the ranges of every allowed cell, and the rates of every limit. With `used_only` it leaves out the cells
  /// that no optimal plan uses.
  [[nodiscard]] Explanation explain(bool used_only = false, const AnalysisOptions& options = {}) const;

 private:
  std::shared_ptr<class AnalysisState> state_;
};

/// A plan with its cost.
struct RankedPlan {
  Rational objective;
  Plan plan;
  bool operator==(const RankedPlan&) const = default;
};

/// The `count` best plans of whole numbers, the best first, whether or not the problem is `integer`. There are fewer
/// only if the problem has no more.
std::vector<RankedPlan> best_plans(const Problem& problem, std::size_t count, const AnalysisOptions& options = {});

/// The optimum of the problem (1 - t) first + t last, for t from 0 to 1. It is immutable, and copies share the storage.
class Sweep {
 public:
  /// The optimum at one value of t.
  struct Breakpoint {
    Rational t;
    Rational objective;
    bool operator==(const Breakpoint&) const = default;
  };

  /// The optimum at t = 0, at t = 1, and at each t between them where its slope changes.
  [[nodiscard]] const std::vector<Breakpoint>& breakpoints() const;
  /// Whether the costs move. Otherwise the limits do, or nothing does.
  [[nodiscard]] bool moves_costs() const;
  /// The optimum at t.
  [[nodiscard]] Rational objective_at(const Rational& t) const;
  /// An optimal plan at t. If the costs move, it is the same from one breakpoint up to the next, and optimal at both.
  /// Otherwise it moves in a straight line between them.
  [[nodiscard]] Plan plan_at(const Rational& t) const;

 private:
  friend struct SweepStorage;
  std::shared_ptr<const struct SweepStorage> storage_;
};

/// Finds the optimum of every problem on the line between two problems, or nothing if one of the two has no plan. They
/// must differ only in their costs, or only in their amounts and limits. In whole numbers, only the costs may differ.
std::optional<Sweep> sweep(const Problem& first, const Problem& last, const AnalysisOptions& options = {});

/// One way in which a plan is not feasible.
struct Violation {
  /// Which rule the plan breaks.
  enum class Kind {
    amount,
    min,
    max,
    capacity,
    total,
    negative,
    forbidden,
    fractional,
    floor,
    leg_capacity,
    leg_floor
  };

  Kind kind;
  Rational value;     ///< What the plan has: the axial sum, the total, or the cell's amount.
  Rational residual;  ///< The value, less the nearest one that is allowed.
  std::size_t axis = 0;
  std::size_t index = 0;
  Cell cell = {};                        ///< Empty for an axial sum or the total.
  std::optional<std::size_t> term = {};  ///< If this is set, `cell` is an entry of that term.
};

/// What `certify` found. A gap is by how much a plan is worse than the optimum, so only an infeasible plan has one
/// below 0.
struct Certification {
  std::vector<Violation> violations;  ///< The largest residual comes first.
  std::optional<Rational> objective;  ///< Empty if the plan uses a forbidden cell.
  std::optional<RankedPlan> optimum;  ///< Empty if the problem has no plan.
  std::optional<Rational> gap;
  /// For an infeasible plan: the best feasible one that uses no other cells, if there is any.
  std::optional<RankedPlan> repaired;
  std::optional<Rational> repaired_gap;

  /// Whether the plan keeps every limit exactly.
  [[nodiscard]] bool is_feasible() const { return violations.empty(); }
  /// Whether the plan is feasible, and no plan is better.
  [[nodiscard]] bool is_optimal() const { return is_feasible() && gap == 0; }
};

/// Judges a plan from elsewhere, which need not be a vertex. Its cells may be in any order, and may hold 0. Throws
/// InputError for a cell that is outside the shape or listed twice.
Certification certify(const Problem& problem, Plan plan, const AnalysisOptions& options = {});

}  // namespace axial
