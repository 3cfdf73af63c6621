// Walks a tree, and applies tree_rules.hpp at each step.
#include "check/tree/tree.hpp"

#include <numeric>

#include "axial/error.hpp"
#include "check/tree/tree_rules.hpp"
#include "model/base/limits.hpp"
#include "model/base/predicates.hpp"
#include "model/base/shape.hpp"

namespace axial::checker {
namespace {

constexpr std::size_t steps_worth_a_thread = 100;
constexpr std::size_t most_tasks = 64;

/// For each step, where its subtree ends.
std::vector<std::size_t> subtree_ends(const Steps& steps) {
  std::vector<std::size_t> ends(steps.size());
  for (std::size_t k = steps.size(); k-- > 0;) {
    ends[k] = k + 1;
    for (std::size_t left = subtrees_of(steps[k]); left > 0; --left) ends[k] = ends[ends[k]];
  }
  return ends;
}

Int denominator_of(const std::vector<Fraction>& costs, const Fraction& target, const Steps& steps) {
  Int denominator = target.denominator;
  const auto add = [&](const Fraction& value) {
    make_common(denominator, value);
    if (msb(denominator) * (costs.size() + 1) <= limits::number_bits) return;
    throw InputError(
        fmt::format("on one denominator, the tree's numbers are past the limit of {} MB", limits::number_bits >> 23));
  };
  std::ranges::for_each(costs, add);
  for (const TreeStep& step : steps) {
    if (const auto* bound = std::get_if<BoundStep>(&step)) add(fraction_of(*bound->potentials.scale));
    if (const auto* parts = std::get_if<PartsStep>(&step)) {
      add(fraction_of(*parts->potentials.scale));
      for (const auto& part : parts->parts) add(fraction_of(part.bound));
    }
  }
  return denominator;
}

template <class Number>
class Walk {
 public:
  Walk(const Problem& problem, const Int& denominator, const Steps& steps)
      : problem_(problem),
        steps_(steps),
        ends_(subtree_ends(steps)),
        model_{axis_offsets(problem.shape()), problem.shape().size(), {}, denominator} {
    for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
      for (std::size_t index = 0; index < problem.shape()[axis]; ++index) {
        const auto most = most_sum(problem, axis, index);
        model_.least.emplace_back(least_sum(problem, axis, index).numerator);
        model_.most.push_back(most ? std::optional(Number(most->numerator)) : std::nullopt);
      }
    }
    if (const Limit& total = problem.parts().total) {
      model_.most.emplace_back(model_.least.emplace_back(rounded_down(fraction_of(*total))));
      ++model_.width;
    }
  }

  /// Checks the top of the tree first, and sets large subtrees aside, which the threads then check.
  Failure from_root(const Cells& cells, const std::vector<Fraction>& costs, const Fraction& target, Run& run) {
    std::vector<std::size_t> rows(model_.least.size());
    std::iota(rows.begin(), rows.end(), 0);
    auto goal = Rules<Number>::goal_of(std::move(rows), list_of(cells, costs), model_.scaled(target));
    if (!goal) return std::nullopt;
    std::vector<Task> tasks;
    if (Failure failure = finish({0, std::move(*goal)}, &tasks)) return failure;
    std::vector<Failure> failures(tasks.size());
    run.parallel_for(tasks.size(), [&](std::size_t k) { failures[k] = finish(std::move(tasks[k]), nullptr); });
    const auto first = std::ranges::find_if(failures, holds_value);
    return first == failures.end() ? std::nullopt : *first;
  }

 private:
  struct Task {
    std::size_t step;
    Goal<Number> goal;
  };

  /// No cell holds more than its capacity, or than the max of one of its rows.
  ///
  /// A cell may have neither. Its slack and its rows' potentials are then not negative, so its cost is not either. Cut
  /// such a cell down to the greatest min of its rows, and a plan still meets every limit and costs no more. So the
  /// tree need only rule out the plans that hold at most that much there.
  auto list_of(const Cells& cells, const std::vector<Fraction>& costs) {
    std::vector<typename Goal<Number>::Entry> list;
    for (std::uint32_t k = 0; k < cells.size(); ++k) {
      std::optional<Number> upper;
      Number greatest_min = 0;
      if (const auto capacity = capacity_of(problem_, cells[k])) upper = Number(capacity->numerator);
      for (std::size_t axis = 0; axis < model_.width; ++axis) {
        const std::size_t row = model_.offsets[axis] + (axis < cells[k].size() ? cells[k][axis] : 0);
        model_.cell_rows.push_back(static_cast<std::uint32_t>(row));
        if (const auto& most = model_.most[row]; most && (!upper || *most < *upper)) upper = most;
        greatest_min = std::max(greatest_min, model_.least[row]);
      }
      if (const Number end = upper.value_or(greatest_min); end > 0) {
        list.push_back({model_.scaled(costs[k]), 0, end, k});
      }
    }
    return list;
  }

  [[nodiscard]] std::size_t size_of(const Task& task) const { return ends_[task.step] - task.step; }

  static std::vector<typename Rules<Number>::Next> apply(Rules<Number>& rules, Goal<Number> goal,
                                                         const TreeStep& step) {
    if (const auto* parts = std::get_if<PartsStep>(&step)) return rules.parts(goal, *parts);
    std::vector<typename Rules<Number>::Next> goals(subtrees_of(step));
    if (const auto* branch = std::get_if<BranchStep>(&step)) {
      std::tie(goals[branch->is_high_first ? 1 : 0], goals[branch->is_high_first ? 0 : 1]) =
          rules.low_and_high(std::move(goal), *branch);
    } else if (auto next = rules.bound(std::move(goal), std::get<BoundStep>(step))) {
      goals.at(0) = std::move(next);
    }
    return goals;
  }

  /// The smallest subtree is checked first, so that few goals wait, however deep the tree is.
  Failure finish(Task first, std::vector<Task>* aside) const {
    const std::size_t task_size = std::max(steps_worth_a_thread, steps_.size() / most_tasks);
    Rules<Number> rules(model_);
    std::vector<Task> waiting;
    waiting.push_back(std::move(first));
    while (!waiting.empty()) {
      Task task = std::move(waiting.back());
      waiting.pop_back();
      if (aside != nullptr && size_of(task) <= task_size && 8 * size_of(task) > task_size) {
        aside->push_back(std::move(task));
        continue;
      }
      try {
        const auto before = std::ssize(waiting);
        std::size_t child = task.step + 1;
        for (auto& goal : apply(rules, std::move(task.goal), steps_[task.step])) {
          if (goal) waiting.push_back({child, std::move(*goal)});
          child = ends_[child];
        }
        std::sort(waiting.begin() + before, waiting.end(),
                  [&](const Task& left, const Task& right) { return size_of(left) > size_of(right); });
      } catch (const Refusal& refusal) {
        return fmt::format("step {} of the tree fails: {}", task.step, refusal.cause);
      }
    }
    return std::nullopt;
  }

  const Problem& problem_;
  const Steps& steps_;
  std::vector<std::size_t> ends_;
  TreeModel<Number> model_;
};

}  // namespace

Failure form_one_tree(const Steps& steps) {
  std::size_t open = steps.empty() ? 0 : 1;
  for (std::size_t k = 0; k < steps.size(); ++k) {
    if (open == 0) return fmt::format("the tree ends before step {}", k);
    open = open - 1 + subtrees_of(steps[k]);
  }
  return open == 0 ? Failure() : fmt::format("missing subtrees: {}", open);
}

Failure tree_failure(const Problem& problem, const Cells& cells, int weight, const Fraction& target, const Steps& steps,
                     Run& run) {
  std::vector<Fraction> costs(cells.size());
  for (std::size_t k = 0; k < cells.size() && weight != 0; ++k) {
    const auto [numerator, denominator] = cost_of(problem, cells[k]).value();
    const Int factor = common_factor(abs(numerator), denominator);
    costs[k] = {weight * numerator / factor, denominator / factor};
  }
  const Int denominator = denominator_of(costs, target, steps);
  try {
    return Walk<ShortInt>(problem, denominator, steps).from_root(cells, costs, target, run);
  } catch (const Overflow&) {
    return Walk<Int>(problem, denominator, steps).from_root(cells, costs, target, run);
  }
}

}  // namespace axial::checker
