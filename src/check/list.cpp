// Visits the cells one by one, where they are listed or have capacities. Those that close_filter.hpp does not pass are
// decided in fractions.
#include <algorithm>
#include <iterator>

#include "check/close_filter.hpp"
#include "check/inequality.hpp"
#include "model/cell_storage.hpp"
#include "model/parts.hpp"
#include "model/shape.hpp"

namespace axial::checker {

std::vector<Cell> negative_by_list(const Inequality& inequality, Run& run) {
  constexpr std::size_t entries_per_task = 1 << 15;  // the least work that is worth a thread
  const Problem& problem = inequality.problem;
  const auto& cells = problem.parts().cells;
  // Without a list, the one term is the whole tensor.
  const CostTable& costs = flat_costs(problem);
  const std::vector<std::size_t> axes = cells ? all_axes(problem.shape().size()) : problem.terms()[0].axes;
  const CloseFilter filter(inequality);
  std::vector<std::vector<Cell>> found(costs.size() / entries_per_task + 1);

  run.parallel_ranges(costs.size(), entries_per_task, [&](std::size_t first, std::size_t last) {
    Cell cell(axes.size());
    if (!cells) {
      const Cell start = cell_at(first, sizes_of(axes, problem.shape()));
      for (std::size_t k = 0; k < axes.size(); ++k) cell[axes[k]] = start[k];
    }
    for (std::size_t entry = first; entry < last; ++entry, step_along(axes, problem.shape(), cell)) {
      if (cells) std::ranges::copy(CellStorage::of(*cells)[entry], cell.begin());
      if (filter.passes(cell, costs, entry)) continue;
      const auto slack = inequality.slack(cell);
      if (!slack || slack->numerator >= 0) continue;
      found[first / entries_per_task].push_back(cell);
      if (!capacity_of(problem, cell)) return;
    }
  });
  std::vector<Cell> negative;
  for (auto& part : found) std::ranges::move(part, std::back_inserter(negative));
  return negative;
}

}  // namespace axial::checker
