#include "fuzz/problems/many_axes.hpp"

#include <algorithm>

#include "fuzz/problems/wider_transforms.hpp"
#include "model/base/shape.hpp"

namespace axial::fuzz {
namespace {

/// The costs of some cells, which bring the hardships of the problem along: ties, long numbers, and forbidden entries.
std::vector<Cost> borrowed_costs(const Problem& problem, std::size_t count, Random& random) {
  std::vector<Cost> costs;
  while (costs.size() < count) {
    costs.push_back(problem.cost(cell_at(random.below(cell_count(problem.shape())), problem.shape())));
  }
  return costs;
}

OutcomeCosts drawn_outcome(const Problem& problem, const Shape& shape, Random& random) {
  const std::size_t range = random.below(4) == 0 ? 40 : 2 + random.below(6);
  std::vector<std::vector<std::uint64_t>> values;
  for (const std::size_t size : shape) {
    for (std::uint64_t& value : values.emplace_back(size)) {
      value = random.below(50) == 0 ? 1'000'000'000'000 : random.below(range);
    }
  }
  std::vector<Cost> costs = borrowed_costs(problem, 1 + random.below(range * shape.size()), random);
  // Half of the time, the costs are those of a tail probability, a variance, or a floor under the sum.
  const std::size_t kind = random.below(6);
  for (std::size_t outcome = 0; outcome < costs.size() && kind < 3; ++outcome) {
    const bool is_last = outcome + 1 == costs.size();
    costs[outcome] = kind == 0   ? Cost(is_last ? 1 : 0)
                     : kind == 1 ? Cost(static_cast<long>(outcome * outcome))
                     : is_last   ? Cost(0)
                                 : Cost();
  }
  return {random.below(3) == 0 ? OutcomeCosts::Of::max : OutcomeCosts::Of::sum, std::move(values), CostTable(costs)};
}

}  // namespace

Problem with_outcome(const Problem& problem, Random& random) {
  const ProblemParts& given = problem.parts();
  return bounded({.marginals = given.marginals,
                  .maxima = given.maxima,
                  .total = given.total,
                  .sense = given.sense,
                  .integer = given.integer,
                  .outcome = drawn_outcome(problem, problem.shape(), random)});
}

Problem made_symmetric(const Problem& problem, Random& random) {
  const std::size_t axes = 3 + random.below(5) / 2;
  const std::size_t size = std::min<std::size_t>(problem.shape()[0], axes == 3 ? 4 : axes == 4 ? 3 : 2);
  const auto first = problem.marginals()[0].begin();
  ProblemParts parts{.marginals = Marginals(axes, {first, first + static_cast<std::ptrdiff_t>(size)}),
                     .sense = problem.sense(),
                     .integer = problem.parts().integer};
  const bool has_flaw = random.below(8) == 0;
  if (random.below(3) == 0) {
    OutcomeCosts& outcome = parts.outcome.emplace(drawn_outcome(problem, Shape(axes, size), random));
    std::fill(outcome.values.begin() + (has_flaw ? 2 : 1), outcome.values.end(), outcome.values[0]);
    return Problem::from_parts(std::move(parts));
  }
  std::vector<Cost> table = borrowed_costs(problem, size * size, random);
  for (std::size_t position = 0; position < table.size(); ++position) {
    table[position] = table[position % size * size + position / size];
  }
  for (std::size_t later = 1; later < axes; ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      parts.terms.push_back({random.below(4) == 0 ? Cell{later, earlier} : Cell{earlier, later}, CostTable(table)});
    }
  }
  if (has_flaw) {
    Cost& entry = table[random.below(table.size())];
    entry = entry.value_or(0) - 1;
    parts.terms[random.below(parts.terms.size())].costs = CostTable(table);
  }
  return Problem::from_parts(std::move(parts));
}

}  // namespace axial::fuzz
