#include "guided/reordered.hpp"

#include <algorithm>

#include "model/cost_storage.hpp"
#include "model/shape.hpp"

namespace axial::guided {

std::optional<Problem> reordered(const Problem& problem, const Tuning& tuning) {
  const CostTerm& term = problem.terms()[0];
  if (problem.terms().size() > 1 || term.costs.size() > tuned::most_copied_cells) return std::nullopt;
  const Shape sizes = sizes_of(term.axes, problem.shape());
  const auto longest = std::ranges::max_element(sizes);
  const std::size_t before = cell_count({sizes.begin(), longest});
  const std::size_t after = cell_count({longest + 1, sizes.end()});
  if (before == 1 || after == 1 || after * tuned::short_row_factor > tuning.row_length ||
      after * *longest <= tuned::overshoot * tuning.row_length) {
    return std::nullopt;
  }
  const CostStorage& storage = CostStorage::of(term.costs);
  const auto copy = [&]<class Value>(std::span<const Value> costs) {
    std::vector<Value> moved;
    moved.reserve(costs.size());
    for (std::size_t index = 0; index < *longest; ++index) {
      for (std::size_t block = 0; block < before; ++block) {
        const auto row = costs.subspan((block * *longest + index) * after, after);
        moved.insert(moved.end(), row.begin(), row.end());
      }
    }
    return CostStorage::table(std::move(moved), storage.big);
  };
  std::vector<std::size_t> axes = term.axes;
  const auto place = axes.begin() + (longest - sizes.begin());
  std::rotate(axes.begin(), place, place + 1);
  ProblemParts parts = problem.parts();
  parts.terms = {{axes, std::visit(copy, storage.values)}};
  return Problem::from_parts(std::move(parts));
}

}  // namespace axial::guided
