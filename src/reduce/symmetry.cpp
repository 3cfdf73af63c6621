#include "reduce/symmetry.hpp"

#include <algorithm>
#include <set>

#include "model/outcome.hpp"

namespace axial {
namespace {

bool has_equal_values(const OutcomeCosts& outcome) {
  const OutcomeRule rule(outcome);
  const auto cut = [&](std::uint64_t value) { return rule.cut(value); };
  return std::ranges::all_of(outcome.values,
                             [&](const auto& own) { return std::ranges::equal(own, outcome.values[0], {}, cut, cut); });
}

bool has_one_table_for_all_pairs(const Problem& problem) {
  const std::vector<CostTerm>& terms = problem.parts().terms;
  const std::size_t axes = problem.shape().size();
  std::set<std::pair<std::size_t, std::size_t>> pairs;
  for (const CostTerm& term : terms) {
    if (term.axes.size() != 2 || !pairs.insert(std::minmax(term.axes[0], term.axes[1])).second) return false;
  }
  if (pairs.size() != axes * (axes - 1) / 2) return false;
  const std::size_t size = problem.shape()[0];
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t column = 0; column < size; ++column) {
      const Cost mirrored = terms[0].costs.at(column * size + row);
      const auto agrees = [&](const CostTerm& term) { return term.costs.at(row * size + column) == mirrored; };
      if (!std::ranges::all_of(terms, agrees)) return false;
    }
  }
  return true;
}

/// Each entry has its final indices on the axes before `axis`, and the rest of its multiset after them, in rising
/// order. This picks one of that rest for `axis`, so that the axis gets its amounts.
///
/// That is a transportation problem from the entries to the indices. It has a plan: with r axes left, the rests hold
/// the index i with the amount r * a(i) in all, so each entry could give 1/r of its amount to each place of its rest. A
/// vertex of it splits at most n - 1 entries, so n multisets end as at most Theorem 4's n + (s - 1)(n - 1) cells.
Plan with_axis_filled(const Plan& plan, std::size_t axis, const Problem& problem, const Solver& solve) {
  ProblemParts parts{.marginals = {{}, problem.marginals()[axis]}};
  parts.marginals[0].reserve(plan.size());
  std::vector<std::uint32_t> choices;
  for (std::uint32_t entry = 0; entry < plan.size(); ++entry) {
    const auto& [cell, amount] = plan[entry];
    parts.marginals[0].push_back(amount);
    for (std::size_t place = axis; place < cell.size(); ++place) {
      if (place > axis && cell[place] == cell[place - 1]) continue;
      choices.insert(choices.end(), {entry, static_cast<std::uint32_t>(cell[place])});
    }
  }
  parts.costs.emplace(std::vector<std::int64_t>(choices.size() / 2));
  parts.cells.emplace(2, std::move(choices));
  Plan filled = std::get<Optimal>(solve(Problem::from_parts(std::move(parts)), nullptr).certificate).plan;
  for (PlanEntry& entry : filled) {
    const std::size_t index = entry.cell[1];
    entry.cell = plan[entry.cell[0]].cell;
    const auto rest = entry.cell.begin() + static_cast<std::ptrdiff_t>(axis);
    const auto chosen = std::find(rest, entry.cell.end(), index);
    std::rotate(rest, chosen, chosen + 1);
  }
  return filled;
}

}  // namespace

bool is_symmetric(const Problem& problem) {
  const Marginals& marginals = problem.marginals();
  if (marginals.size() < 3 || !problem.is_plain()) return false;
  if (std::ranges::adjacent_find(marginals, std::not_equal_to()) != marginals.end()) return false;
  const auto& outcome = problem.parts().outcome;
  return outcome ? has_equal_values(*outcome) : has_one_table_for_all_pairs(problem);
}

Plan spread_over_axes(Plan multisets, const Problem& problem, const Solver& solve) {
  for (std::size_t axis = 0; axis + 1 < problem.shape().size() && !multisets.empty(); ++axis) {
    multisets = with_axis_filled(multisets, axis, problem, solve);
  }
  return multisets;
}

}  // namespace axial
