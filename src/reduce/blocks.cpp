#include "reduce/blocks.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <span>

#include "model/base/shape.hpp"
#include "model/corner_rule.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "model/storage/rounding.hpp"

namespace axial {
namespace {

struct Block {
  std::vector<std::size_t> axes;  // of the whole problem, with the shared one first
  Problem problem;
  std::vector<std::size_t> terms = {};  // of the whole problem
};

/// The axes that terms link to `start` without passing through `shared`.
std::vector<bool> component(const Problem& problem, std::size_t start, std::size_t shared) {
  boost::disjoint_sets_with_storage<> linked(problem.shape().size());
  for (const auto& term : problem.terms()) {
    const auto first = std::ranges::find_if(term.axes, [&](std::size_t axis) { return axis != shared; });
    for (const auto axis : term.axes) {
      if (axis != shared) linked.union_set(*first, axis);
    }
  }
  std::vector<bool> reached(problem.shape().size());
  for (std::size_t axis = 0; axis < reached.size(); ++axis) {
    reached[axis] = linked.find_set(axis) == linked.find_set(start);
  }
  return reached;
}

/// Costs from points link all axes but those with the weight 0. This marks the first such axis other than `shared`, if
/// there is one.
std::vector<bool> weightless_axis(const Problem& problem, std::size_t shared) {
  const std::vector<Rational>& weights = problem.parts().points.value().weights;
  std::vector<bool> reached(weights.size());
  for (std::size_t axis = 0; axis < weights.size(); ++axis) {
    reached[axis] = axis != shared && weights[axis] == 0;
    if (reached[axis]) break;
  }
  return reached;
}

/// The block inside or outside the component, each with the shared axis. Terms on the shared axis alone go to the
/// outside block.
Block block_of(const Problem& problem, std::size_t shared, const std::vector<bool>& in_component, bool inside) {
  std::vector<std::size_t> axes{shared};
  std::vector<std::size_t> renumbered(in_component.size());
  for (std::size_t axis = 0; axis < in_component.size(); ++axis) {
    if (axis == shared || in_component[axis] != inside) continue;
    renumbered[axis] = axes.size();
    axes.push_back(axis);
  }
  ProblemParts parts{.sense = problem.sense()};
  for (const std::size_t axis : axes) {
    parts.marginals.push_back(problem.marginals()[axis]);
    parts.maxima.push_back(problem.parts().maxima[axis]);
  }
  if (const auto& points = problem.parts().points; points && !inside) {
    parts.points = {points->dimension, {}, points->metric, {}, points->resolution};
    for (const std::size_t axis : axes) {
      parts.points->coordinates.push_back(points->coordinates[axis]);
      parts.points->weights.push_back(points->weights[axis]);
    }
    return {axes, Problem::from_parts(std::move(parts))};
  }
  std::vector<CostTerm>& terms = parts.terms;
  std::vector<std::size_t> numbers;
  for (std::size_t number = 0; number < problem.parts().terms.size(); ++number) {
    CostTerm term = problem.parts().terms[number];
    if (std::ranges::any_of(term.axes, [&](std::size_t axis) { return in_component[axis]; }) != inside) continue;
    for (auto& axis : term.axes) axis = renumbered[axis];
    if (const LegLimits* leg = limits_of_term(problem, number)) {
      parts.legs.push_back({terms.size(), leg->capacities, leg->floors});
    }
    terms.push_back(std::move(term));
    numbers.push_back(number);
  }
  if (terms.empty()) terms.push_back({{0}, CostTable(std::vector<std::int64_t>(problem.shape()[shared]))});
  return {axes, Problem::from_parts(std::move(parts)), std::move(numbers)};
}

/// Adds a block's potentials to those of the whole problem.
template <class Claim>
void add_potentials(Claim& sum, const Block& block, const Claim& part) {
  for (std::size_t k = 0; k < part.potentials.size(); ++k) {
    for (std::size_t index = 0; index < part.potentials[k].size(); ++index) {
      sum.potentials[block.axes[k]][index] += part.potentials[k][index];
    }
  }
  for (const auto& [term, entry, potential] : part.leg_potentials) {
    sum.leg_potentials.push_back({block.terms[term], entry, potential});
  }
}

std::optional<std::array<Block, 2>> split_in_two(const Problem& problem) {
  const std::size_t count = problem.shape().size();
  for (std::size_t shared = 0; shared < count; ++shared) {
    if (has_ranges(problem, shared)) continue;
    const std::vector<bool> reached =
        problem.parts().points ? weightless_axis(problem, shared) : component(problem, shared == 0 ? 1 : 0, shared);
    if (const auto left = std::ranges::count(reached, false); left == 1 || left == std::ssize(reached)) continue;
    return std::array{block_of(problem, shared, reached, true), block_of(problem, shared, reached, false)};
  }
  return std::nullopt;
}

/// A block that has no plan proves that the whole problem has none.
Infeasible lifted(const Problem& whole, const Block& block, const Infeasible& proof) {
  Infeasible result{zero_potentials(whole.shape())};
  add_potentials(result, block, proof);
  return result;
}

/// Joins two plans that share one axis, by the corner rule at each index of that axis, so two vertices give a vertex.
/// The cells of each plan must have the index 0 on the other plan's own axes.
Plan joined_along(std::size_t axis, std::size_t size, const std::array<Plan, 2>& plans) {
  std::vector<std::array<std::vector<const PlanEntry*>, 2>> meeting(size);
  for (std::size_t side = 0; side < 2; ++side) {
    for (const PlanEntry& entry : plans[side]) meeting[entry.cell[axis]][side].push_back(&entry);
  }
  Plan plan;
  for (const auto& entries : meeting) {
    if (entries[0].empty()) continue;
    Marginals amounts(2);
    for (std::size_t side = 0; side < 2; ++side) {
      for (const PlanEntry* entry : entries[side]) amounts[side].push_back(entry->amount);
    }
    for (auto& [pair, amount] : corner_rule(std::move(amounts))) {
      if (amount == 0) continue;
      Cell cell = entries[0][pair[0]]->cell;
      std::ranges::transform(cell, entries[1][pair[1]]->cell, cell.begin(), std::ranges::max);
      plan.push_back({std::move(cell), std::move(amount)});
    }
  }
  return plan;
}

Optimal joined(const Problem& whole, const std::array<Block, 2>& blocks, const std::array<Optimal, 2>& answers) {
  Optimal result{.potentials = zero_potentials(whole.shape())};
  std::array<Plan, 2> plans;
  for (std::size_t side = 0; side < 2; ++side) {
    add_potentials(result, blocks[side], answers[side]);
    for (const auto& [part, amount] : answers[side].plan) {
      Cell cell(whole.shape().size());
      for (std::size_t k = 0; k < part.size(); ++k) cell[blocks[side].axes[k]] = part[k];
      plans[side].push_back({std::move(cell), amount});
    }
  }
  const std::size_t shared = blocks[0].axes[0];
  result.plan = joined_along(shared, whole.shape()[shared], plans);
  return result;
}

// The potential of a shared index is the sum of those in both blocks. A block's own part is what makes the cells of the
// earlier plan tight in that block.
Hint hint_for(const Block& block, const Problem& whole, const Hint& hint) {
  const std::vector<std::size_t> offsets = axis_offsets(whole.shape());
  const std::size_t shared_size = block.problem.shape()[0];
  Hint own{std::vector<double>(shared_size, infinity)};
  for (const std::size_t axis : std::span(block.axes).subspan(1)) {
    own.potentials.insert(own.potentials.end(), hint.potentials.data() + offsets[axis],
                          hint.potentials.data() + offsets[axis + 1]);
  }
  std::map<Cell, double> amounts;
  for (std::size_t k = 0; k < hint.cells.size(); ++k) {
    Cell cell;
    for (const std::size_t axis : block.axes) cell.push_back(hint.cells[k][axis]);
    amounts[cell] += hint.amounts[k];
  }
  const int sign = whole.sense() == Sense::maximize ? -1 : 1;
  for (const auto& [cell, amount] : amounts) {
    own.cells.push_back(cell);
    own.amounts.push_back(amount);
    const Cost cost = block.problem.cost(cell);
    if (!cost) continue;
    double rest = sign * approximate(*cost);
    for (std::size_t k = 1; k < cell.size(); ++k) rest -= hint.potentials[offsets[block.axes[k]] + cell[k]];
    own.potentials[cell[0]] = std::min(own.potentials[cell[0]], rest);
  }
  const auto shared = std::span(own.potentials).first(shared_size);
  const double lowest = std::ranges::min(shared);
  std::ranges::replace(shared, infinity, lowest < infinity ? lowest : 0);
  return own;
}

}  // namespace

std::optional<Answer> solve_in_blocks(const Problem& problem, const Hint* hint, const Solver& solve) {
  const auto blocks = problem.parts().cells || problem.parts().outcome ? std::nullopt : split_in_two(problem);
  if (!blocks) return std::nullopt;
  std::array<Optimal, 2> answers;
  for (std::size_t side = 0; side < 2; ++side) {
    const Block& block = (*blocks)[side];
    const auto own_hint = hint != nullptr ? std::optional(hint_for(block, problem, *hint)) : std::nullopt;
    Certificate part = solve(block.problem, own_hint ? &*own_hint : nullptr).certificate;
    if (const auto* proof = std::get_if<Infeasible>(&part)) return Answer{lifted(problem, block, *proof)};
    answers[side] = std::get<Optimal>(std::move(part));
  }
  return Answer{joined(problem, *blocks, answers)};
}

}  // namespace axial
