#include "integer/groups/groups.hpp"

#include <algorithm>
#include <cmath>

#include "model/base/shape.hpp"
#include "model/corner_rule.hpp"
#include "model/parts.hpp"

namespace axial::integer {

PairCosts::PairCosts(const Problem& problem)
    : points_(problem), doubt_(0x1p-47 * std::pow(static_cast<double>(points_.dimension), 1.5)) {}

double PairCosts::operator()(std::size_t a, std::size_t first, std::size_t b, std::size_t second) const {
  double distance = points_.distance(points_.point(a, first), points_.point(b, second));
  if (const double resolution = points_.resolution; resolution > 0) {
    const double steps = std::max(0.0, (distance - points_.sign * doubt_) / resolution + 0.5);
    distance = resolution * static_cast<double>(static_cast<std::int64_t>(steps));
  }
  return points_.sign * points_.weights[a] * points_.weights[b] * distance;
}

double PairCosts::of(const Cell& cell) const {
  double sum = 0;
  for (std::size_t b = 1; b < cell.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) sum += (*this)(a, cell[a], b, cell[b]);
  }
  return sum;
}

// For a maximum, the factor leaves room for the checker's cruder bound on the distances.
double PairCosts::floor(std::size_t a, std::size_t b) const {
  return points_.sign > 0 ? 0 : -8 * points_.most_cost() * points_.weights[a] * points_.weights[b];
}

std::size_t Group::place_of(std::size_t index) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(members, index, {}, &Member::index) - members.begin());
}

Groups Groups::of(const Problem& problem, std::int64_t total) {
  Groups result{std::vector<Group>(problem.shape().size()), total};
  for (std::size_t axis = 0; axis < result.count(); ++axis) {
    for (std::size_t index = 0; index < problem.shape()[axis]; ++index) {
      const Rational* most = max_of(problem, axis, index);
      result.groups[axis].members.push_back({index, problem.marginals()[axis][index].get_num().get_si(),
                                             most != nullptr && *most < total ? most->get_num().get_si() : total});
    }
  }
  return result;
}

std::size_t Groups::members() const {
  std::size_t sum = 0;
  for (const Group& group : groups) sum += group.members.size();
  return sum;
}

double cost_of(const Matches& matches) {
  double sum = 0;
  for (const Match& match : matches) sum += static_cast<double>(match.amount) * match.cost;
  return sum;
}

void merge_repeats(Matches& matches) {
  std::ranges::sort(matches, {}, &Match::cell);
  for (Match& match : std::exchange(matches, {})) {
    if (!matches.empty() && matches.back().cell == match.cell) {
      matches.back().amount += match.amount;
    } else {
      matches.push_back(std::move(match));
    }
  }
}

std::vector<std::int64_t> filled_in_order(const Group& group, std::int64_t total,
                                          const std::vector<std::size_t>& order) {
  std::vector<std::int64_t> amounts;
  for (const Member& member : group.members) total -= amounts.emplace_back(member.least);
  for (const std::size_t place : order) {
    const std::int64_t added = std::min(total, group.members[place].most - amounts[place]);
    amounts[place] += added;
    total -= added;
  }
  return amounts;
}

Matches corner_matches(const Groups& groups, const PairCosts& costs) {
  std::vector<std::vector<std::int64_t>> amounts;
  for (const Group& group : groups.groups) {
    amounts.push_back(filled_in_order(group, groups.total, all_axes(group.members.size())));
  }
  Matches matches;
  for_each_corner_cell(std::move(amounts),
                       [&](const Cell& cell, std::int64_t amount, std::optional<std::size_t> /*next*/) {
                         if (amount > 0) matches.push_back({cell, amount, costs.of(cell)});
                       });
  return matches;
}

}  // namespace axial::integer
