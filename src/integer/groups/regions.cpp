#include "integer/groups/regions.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "model/base/shape.hpp"
#include "model/parts.hpp"

namespace axial::integer {
namespace {

/// Gives each member to the half whose matches use it. If both halves use it or neither does, the side of the plane on
/// which it lies gets its range, and the other side keeps just what it uses.
void share_members(const Group& group, std::size_t axis, const std::function<bool(std::size_t)>& is_beyond,
                   std::array<Region, 2>& halves) {
  std::vector<std::array<std::int64_t, 2>> uses(group.members.size());
  for (std::size_t side = 0; side < 2; ++side) {
    halves[side].groups.groups.push_back({.neutral = group.neutral});
    for (const Match& match : halves[side].matches) uses[group.place_of(match.cell[axis])][side] += match.amount;
  }
  for (std::size_t place = 0; place < uses.size(); ++place) {
    const auto [index, least, most, potential] = group.members[place];
    const std::array<std::int64_t, 2>& use = uses[place];
    const bool side = (use[0] > 0) != (use[1] > 0) ? use[1] > 0 : is_beyond(index);
    const std::int64_t other = use[side ? 0 : 1];
    const Member own{index, std::max<std::int64_t>(least - other, 0), most - other, potential};
    if (own.most > 0) halves[side ? 1 : 0].groups.groups[axis].members.push_back(own);
    if (other > 0) halves[side ? 0 : 1].groups.groups[axis].members.push_back({index, other, other, potential});
  }
}

std::array<Region, 2> halved(Region region, const guided::FloatPoints& points, Random& random) {
  std::vector<double> direction(points.dimension);
  for (double& coordinate : direction) coordinate = random.uniform() - random.uniform();
  const auto along = [&](std::size_t axis, std::size_t index) {
    return std::inner_product(direction.begin(), direction.end(), points.point(axis, index), 0.0);
  };
  std::vector<std::pair<double, std::size_t>> order;  // of the matches, by the means of their points
  for (const Match& match : region.matches) {
    double mean = 0;
    for (std::size_t axis = 0; axis < match.cell.size(); ++axis) {
      mean += points.weights[axis] * along(axis, match.cell[axis]);
    }
    order.emplace_back(mean, order.size());
  }
  std::ranges::sort(order);
  const std::size_t middle = order.size() / 2;
  std::array<Region, 2> halves{};
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    Region& half = halves[rank < middle ? 0 : 1];
    half.groups.total += half.matches.emplace_back(std::move(region.matches[order[rank].second])).amount;
  }
  for (std::size_t axis = 0; axis < region.groups.count(); ++axis) {
    const auto is_beyond = [&](std::size_t index) { return along(axis, index) >= order[middle].first; };
    share_members(region.groups.groups[axis], axis, is_beyond, halves);
  }
  return halves;
}

}  // namespace

std::vector<Region> divided(Region region, const std::function<bool(const Region&)>& is_small, const PairCosts& costs,
                            Random& random) {
  std::vector<Region> parts;
  std::vector<Region> waiting;
  waiting.push_back(std::move(region));
  while (!waiting.empty()) {
    Region next = std::move(waiting.back());
    waiting.pop_back();
    if (next.matches.size() <= 1 || is_small(next)) {
      parts.push_back(std::move(next));
    } else {
      for (Region& half : halved(std::move(next), costs.points(), random)) waiting.push_back(std::move(half));
    }
  }
  return parts;
}

Matches rematched(const Region& region, std::size_t axis, const PairCosts& costs, Context& context) {
  const std::vector<Member>& members = region.groups.groups[axis].members;
  ProblemParts parts{.marginals = Marginals(2), .maxima = std::vector<std::vector<Limit>>(2)};
  for (const Member& member : members) {
    parts.marginals[1].emplace_back(static_cast<long>(member.least));
    parts.maxima[1].emplace_back(static_cast<long>(member.most));
  }
  for (const Match& match : region.matches) parts.marginals[0].emplace_back(static_cast<long>(match.amount));
  const auto cost_with = [&](const Match& match, std::size_t index) {
    double sum = 0;
    for (std::size_t other = 0; other < match.cell.size(); ++other) {
      if (other != axis) sum += costs(other, match.cell[other], axis, index);
    }
    return sum;
  };
  std::vector<double> table(region.matches.size() * members.size());
  const std::size_t length = 1 + tuned::pairs_per_task / (members.size() * region.groups.count());
  context.run.parallel_ranges(region.matches.size(), length, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin * members.size(); k < end * members.size(); ++k) {
      table[k] = cost_with(region.matches[k / members.size()], members[k % members.size()].index);
    }
  });
  parts.costs = CostTable(std::move(table));

  // The problem on two axes has a plan, namely the present one, and its vertices are whole.
  const Answer answer = context.solve_in_fractions(Problem::from_parts(std::move(parts)));
  Matches matches;
  for (const auto& [pair, amount] : std::get<Optimal>(answer.certificate).plan) {
    Match& match = matches.emplace_back(region.matches[pair[0]]);
    const std::size_t index = members[pair[1]].index;
    match.cost += cost_with(match, index) - cost_with(match, match.cell[axis]);
    match.cell[axis] = index;
    match.amount = amount.get_num().get_si();
  }
  merge_repeats(matches);
  return matches;
}

}  // namespace axial::integer
