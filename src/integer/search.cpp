#include "integer/search.hpp"

#include "axial/error.hpp"
#include "integer/passes.hpp"
#include "integer/plans/heuristics.hpp"
#include "integer/plans/remainder.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"

namespace axial::integer {
namespace {

/// A context for the heuristics. Their work is counted apart from that of the proof, and does not call `on_work`.
Context aside_of(const Context& context) {
  return {context.tuning, context.guided_tuning, context.run, context.memory_limit};
}

std::optional<Plan> search_briefly(const Problem& problem, Context& outer) {
  struct OutOfWork {};
  Certificate answer = outer.solve_in_fractions(problem).certificate;
  auto* fractional = std::get_if<Optimal>(&answer);
  if (fractional == nullptr) return std::nullopt;
  if (is_whole(fractional->plan)) return std::move(fractional->plan);
  Context context = aside_of(outer);
  Passes passes(problem, std::move(*fractional), context);
  context.on_work = [&] {
    if (context.work > tuned::subsearch_work) throw OutOfWork();
    passes.review();
  };
  try {
    passes.run();
  } catch (const OutOfWork&) {  // the best plan found so far is returned
  }
  outer.work += context.work;
  return passes.cost() ? std::optional(passes.plan()) : std::nullopt;
}

Optimal as_minimum(Optimal answer, const Problem& problem) {
  if (problem.sense() == Sense::minimize) return answer;
  for (auto& potentials : answer.potentials) {
    for (auto& potential : potentials) potential = -potential;
  }
  if (answer.total_potential) *answer.total_potential = -*answer.total_potential;
  return answer;
}

/// The hint's plan, if its amounts are whole and it keeps all limits of the problem.
std::optional<Plan> whole_plan_in(const Hint& hint, const Problem& problem) {
  Plan plan;
  for (std::size_t k = 0; k < hint.cells.size(); ++k) plan.push_back({hint.cells[k], Rational(hint.amounts[k])});
  plan = merged(std::move(plan));
  const auto fits = [&](const PlanEntry& entry) {
    return entry.amount > 0 && problem.cost(entry.cell) &&
           entry.amount <= problem.capacity(entry.cell).value_or(entry.amount);
  };
  if (!is_whole(plan) || !std::ranges::all_of(plan, fits)) return std::nullopt;
  const Marginals sums = axial_sums(plan, problem.shape());
  for (std::size_t axis = 0; axis < sums.size(); ++axis) {
    for (std::size_t index = 0; index < sums[axis].size(); ++index) {
      const Rational* most = max_of(problem, axis, index);
      if (sums[axis][index] < problem.marginals()[axis][index] || (most != nullptr && sums[axis][index] > *most)) {
        return std::nullopt;
      }
    }
  }
  const Limit& total = problem.parts().total;
  return !total || *total == sum_of(sums[0]) ? std::optional(std::move(plan)) : std::nullopt;
}

/// Runs the passes, and gives a share of the work to better plans.
class Search {
 public:
  Search(const Problem& problem, const Optimal& fractional, Context& context)
      : problem_(problem),
        fractional_(fractional),
        context_(context),
        aside_(aside_of(context)),
        passes_(problem, as_minimum(fractional, problem), context),
        neighbourhoods_(problem, passes_.shortlist(), aside_) {}

  void offer(Plan plan) { passes_.offer(std::move(plan)); }

  void run() {
    context_.on_work = [&] {
      look_for_plans();
      passes_.review();
    };
    show_bounds();
    context_.run.heartbeat();
    try {
      if (passes_.run()) return;
    } catch (const OutOfMemoryLimit&) {  // the pass is dropped, and the earlier bound stands
    }
    // No further pass fits the memory. But the heuristics may still find a better plan, which may even meet the bound.
    for (const double end = aside_.work + context_.tuning.last_improvement; aside_.work < end && !passes_.is_done();) {
      improve();
    }
    if (!passes_.is_done()) context_.stop_for_memory();
  }

  std::variant<Optimal, Infeasible, StoppedAt> result(std::optional<Stop> stop) {
    Tree tree = TreeStorage::tree(passes_.take_steps());
    if (passes_.has_no_plan()) {
      return Infeasible{zero_potentials(problem_.shape()), 0, std::move(tree)};
    }
    const int sign = problem_.sense() == Sense::maximize ? -1 : 1;
    const Limit objective = passes_.cost() ? Limit(sign * passes_.cost().value()) : std::nullopt;
    if (passes_.is_done()) {
      return Optimal{objective.value(),           passes_.plan(), fractional_.potentials, std::nullopt,
                     fractional_.total_potential, std::move(tree)};
    }
    return StoppedAt{{sign * passes_.bound(), objective, passes_.plan(), fractional_.potentials,
                      fractional_.total_potential, std::move(tree)},
                     std::move(stop).value()};
  }

 private:
  void show_bounds() {
    const std::optional<Rational>& cost = passes_.cost();
    context_.run.set_bounds(nearest_double(passes_.bound()),
                            cost ? std::optional(nearest_double(*cost)) : std::nullopt);
    context_.run.progress.round = passes_.count();
    context_.run.progress.nodes = context_.run.statistics.nodes = context_.nodes;
  }

  void look_for_plans() {
    show_bounds();
    const Tuning& tuning = context_.tuning;
    if (dives_ == 0 && context_.work >= tuning.first_dive) improve();
    while (!passes_.is_done() && context_.work >= tuning.first_improvement &&
           aside_.work < tuned::improvement_share * context_.work) {
      improve();
    }
  }

  void improve() {
    aside_.spend(tuned::work_per_relaxation);
    const Subsearch subsearch = [&](const Problem& rest) { return search_briefly(rest, aside_); };
    std::optional<Plan> plan;
    if (!passes_.cost() || dives_ == 0) {
      ++dives_;
      plan = dive(problem_, fractional_.plan, subsearch, random_, aside_);
    } else if (settled_axes_ < problem_.shape().size()) {
      ++settled_axes_;
      axis_ = (axis_ + 1) % problem_.shape().size();
      plan = best_along(problem_, passes_.plan(), axis_, aside_);
    } else {
      neighbourhoods_.link_by(passes_.listing());
      plan = neighbourhoods_.other_plan(passes_.plan(), subsearch, random_);
    }
    if (plan && passes_.offer(std::move(*plan))) settled_axes_ = 0;
    show_bounds();
  }

  const Problem& problem_;
  const Optimal& fractional_;
  Context& context_;
  Context aside_;
  Passes passes_;
  Neighbourhoods neighbourhoods_;
  Random random_{1};
  std::size_t dives_ = 0;
  std::size_t axis_ = 0;
  std::size_t settled_axes_ = 0;  // the axes that `best_along` has tried since the plan last changed
};

}  // namespace

std::variant<Optimal, Infeasible, StoppedAt> search(const Problem& problem, const Optimal& fractional, const Hint* hint,
                                                    const Plan* known, std::size_t memory_limit, const Tuning& tuning,
                                                    const guided::Tuning& guided_tuning, Run& run) {
  Context context{tuning, guided_tuning, run, memory_limit};
  run.progress.phase = "whole-number search";
  Search search(problem, fractional, context);
  if (auto plan = hint != nullptr ? whole_plan_in(*hint, problem) : std::nullopt) search.offer(std::move(*plan));
  if (known != nullptr) search.offer(*known);
  run.progress.keeps_best = true;
  run.report_soon();
  try {
    search.run();
  } catch (const OutOfMemoryLimit& stop) {
    return search.result(Stop{.message = stop.what(), .is_too_large = true});
  } catch (const Stopped& stop) {
    return search.result(Stop{.message = stop.what(), .is_too_large = false});
  }
  return search.result(std::nullopt);
}

}  // namespace axial::integer
