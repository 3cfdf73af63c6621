#include "solve/even_costs.hpp"

#include <algorithm>
#include <utility>

#include "model/storage/cost_storage.hpp"
#include "model/storage/rounding.hpp"

namespace axial {
namespace {

/// The table with `value` in place of each entry that is not forbidden.
CostTable evened(const CostTable& table, float value) {
  const std::vector<double> costs = approximations(table);
  std::vector<float> even(costs.size());
  std::ranges::transform(costs, even.begin(),
                         [&](double cost) { return cost == infinity ? static_cast<float>(cost) : value; });
  return CostStorage::table(std::move(even));
}

}  // namespace

ProblemParts with_even_costs(ProblemParts parts, float value) {
  if (std::exchange(parts.points, std::nullopt)) {
    parts.terms = {{{0}, CostTable(std::vector<std::int64_t>(parts.marginals[0].size()))}};  // points allow every cell
  }
  if (parts.outcome) parts.outcome->costs = evened(parts.outcome->costs, value);
  if (parts.costs) parts.costs = evened(*parts.costs, value);
  for (CostTerm& term : parts.terms) term.costs = evened(term.costs, &term == parts.terms.data() ? value : 0);
  return parts;
}

}  // namespace axial
