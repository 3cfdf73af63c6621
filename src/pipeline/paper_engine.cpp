// A range from above 0 would need a capacity on its spare cell. So such an index is first split in two with the same
// costs: one that takes exactly the min, and one that takes up to the rest.
#include "pipeline/paper_engine.hpp"

#include <fmt/format.h>

#include <map>

#include "axial/error.hpp"
#include "model/base/option_names.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/cost_storage.hpp"
#include "paper/method.hpp"
#include "paper/whole_costs.hpp"
#include "reduce/balance.hpp"

namespace axial::guided {
namespace {

/// For each axis and each index of the split problem, the original index that it is a part of.
using Sources = std::vector<std::vector<std::size_t>>;

Cell source_of(Cell cell, const Sources& sources) {
  for (std::size_t axis = 0; axis < cell.size(); ++axis) cell[axis] = sources[axis][cell[axis]];
  return cell;
}

template <class CostOf>
CostTable written_out(const Shape& shape, Run& run, CostOf cost_of) {
  paper::require_few_cells(shape);
  CostTableBuilder costs;
  for_each_cell(shape, [&](const Cell& cell) {
    costs.add(cost_of(cell));
    if (cell.back() == 0) run.heartbeat();
  });
  return std::move(costs).finish();
}

/// The paper's method knows no capacities. A capacity of 0 forbids its cell, and one that no plan can exceed is
/// ignored.
Cost uncapacitated_cost(const Problem& problem, const Cell& cell, const Run& run) {
  Cost cost = problem.cost(cell);
  const Limit capacity = problem.capacity(cell);
  if (!cost || !capacity) return cost;
  if (*capacity == 0) return std::nullopt;
  if (problem.parts().total.value_or(*capacity + 1) <= *capacity) return cost;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    const Rational* most = max_of(problem, axis, cell[axis]);
    if (most != nullptr && *most <= *capacity) return cost;
  }
  // After the reduction of legs, a cell stands for a lane, and its indices mean nothing to the user.
  const bool is_lane = std::ranges::count(run.statistics.route, "lanes") > 0;
  throw InputError(fmt::format("the paper's method solves (1), (2), which cannot state the capacity {} of {}; use {}",
                               capacity->get_str(), is_lane ? "a lane" : "the cell " + cell_text(cell),
                               spelled(Option::method, "guided")));
}

Problem with_split_ranges(const Problem& problem, Sources& sources, Run& run) {
  ProblemParts parts{problem.marginals(), problem.parts().maxima, problem.parts().total};
  parts.sense = problem.sense();
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    sources.push_back(all_axes(problem.shape()[axis]));
    for (std::size_t index = 0; index < problem.parts().maxima[axis].size(); ++index) {
      const Rational& least = problem.marginals()[axis][index];
      const Limit& most = problem.parts().maxima[axis][index];
      if (least == 0 || most == least) continue;
      parts.maxima[axis][index] = least;
      parts.marginals[axis].emplace_back(0);
      parts.maxima[axis].push_back(most ? Limit(*most - least) : most);
      sources[axis].push_back(index);
    }
  }
  parts.costs = written_out(shape_of(sources), run, [&](const Cell& cell) {
    return uncapacitated_cost(problem, source_of(cell, sources), run);
  });
  return Problem::from_parts(std::move(parts));
}

/// Merges the parts of each split index. The index takes the highest potential of its parts, which keeps every slack at
/// 0 or above and does not lower the bound.
void join_parts(Certificate& certificate, const Sources& sources, const Shape& shape) {
  Potentials& potentials = std::visit([](auto& claim) -> Potentials& { return claim.potentials; }, certificate);
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    for (std::size_t part = shape[axis]; part < sources[axis].size(); ++part) {
      Rational& potential = potentials[axis][sources[axis][part]];
      potential = std::max(potential, potentials[axis][part]);
    }
    potentials[axis].resize(shape[axis]);
  }
  auto* answer = std::get_if<Optimal>(&certificate);
  if (answer == nullptr) return;
  std::map<Cell, Rational> amounts;
  for (const auto& [cell, amount] : std::exchange(answer->plan, {})) amounts[source_of(cell, sources)] += amount;
  for (const auto& [cell, amount] : amounts) answer->plan.push_back({cell, amount});
}

}  // namespace

Answer by_paper(const Problem& problem, const SolveOptions& options, Run& run) {
  if (problem.is_plain()) return {paper::solve(problem, options, run)};
  Sources sources;
  const Problem split = with_split_ranges(problem, sources, run);
  const Balance balance(split);
  const Problem plain(
      balance.marginals(),
      written_out(balance.shape(), run,
                  [&](const Cell& cell) { return balance.capacity(cell) ? Cost() : balance.cost(cell); }),
      problem.sense());
  if (options.on_step && balance.has_spares()) {
    options.on_step(
        {.what = TraceStep::Remark{"each axis has one more index, whose cells take what the ranges leave unused"}});
  }
  Certificate certificate = balance.restored(paper::solve(plain, options, run));
  join_parts(certificate, sources, problem.shape());
  return {std::move(certificate)};
}

}  // namespace axial::guided
