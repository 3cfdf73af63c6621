#include "integer/groups/group_bound.hpp"

#include <algorithm>
#include <cmath>

#include "integer/groups/slice_search.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/rounding.hpp"
#include "model/whole.hpp"

namespace axial::integer {
namespace {

/// A slice whose search is cut short is searched this many more times, each time between the best known threshold and
/// the lowest that failed.
constexpr int threshold_halvings = 5;

/// The first term covers the rounding errors of doubles, and the second is more than the checker loses by rounding the
/// coordinates.
double margin_for(const guided::FloatPoints& points, double typical_cost) {
  const auto dimension = static_cast<double>(points.dimension);
  const auto axes = static_cast<double>(points.weights.size());
  const double slope = points.metric == Metric::sqeuclidean ? std::sqrt(std::abs(typical_cost)) : 1;
  return 0x1p-46 * dimension * (dimension + axes * axes) + 0x1p-23 * dimension * slope;
}

/// The cheapest way for one group to take the total, if each unit costs its member's potential.
template <class Number>
struct Worth {
  Worth(const Group& group, std::int64_t total, const std::vector<Number>& potentials) {
    std::vector<std::size_t> order = all_axes(potentials.size());
    std::ranges::sort(order, [&](std::size_t left, std::size_t right) { return potentials[left] < potentials[right]; });
    const std::vector<std::int64_t> amounts = filled_in_order(group, total, order);
    neutral = potentials[order[0]];
    for (const std::size_t place : order) {
      value += potentials[place] * static_cast<Number>(static_cast<long>(amounts[place]));
      if (amounts[place] > group.members[place].least) neutral = potentials[place];
    }
  }

  Number value = 0;
  Number neutral;  // Members with a lower potential take their most, and those with a higher one their least.
};

void settle(GroupBound& bound, const Groups& groups) {
  bound.value = 0;
  for (std::size_t axis = 0; axis < groups.count(); ++axis) {
    for (double& potential : bound.potentials[axis]) potential = on_grid(potential);
    bound.value += Worth(groups.groups[axis], groups.total, bound.potentials[axis]).value;
  }
}

/// The highest threshold below which the search can show that the open slice has no cell.
double highest_threshold(SliceSearch& search, double failed, std::size_t most_steps) {
  double shown = search.first_bound();
  for (int halving = 0; halving < threshold_halvings; ++halving) {
    const double threshold = (shown + failed) / 2;
    const bool is_complete = search.find_below(threshold, 1, most_steps);
    const double least = search.found().empty() ? threshold : search.found()[0].reduced_cost;
    (is_complete ? shown : failed) = least;
    if (is_complete && !search.found().empty()) break;
  }
  return shown;
}

/// The search skips the closed members. Their potentials are made so low that no cell of theirs can be negative.
void lower_closed_members(GroupBound& bound, const Groups& groups, const PairShares& shares, double margin) {
  double depth = margin;
  for (std::size_t axis = 0; axis < groups.count(); ++axis) {
    double highest = 0;
    for (const Member& member : groups.groups[axis].members) {
      if (member.most == 0) continue;
      highest = std::max(highest, bound.potentials[axis][member.index] - shares.sum_at(axis, member.index));
    }
    depth += highest;
  }
  for (std::size_t axis = 0; axis < groups.count(); ++axis) {
    for (const Member& member : groups.groups[axis].members) {
      if (member.most == 0) bound.potentials[axis][member.index] = shares.sum_at(axis, member.index) - depth;
    }
  }
}

/// Raises the potential on the first axis of each cell of the plan until that cell is tight, if no other cell of its
/// slice is in the way. It does so only if that holds for all cells, as the fractions get longer.
void tighten(Potentials& potentials, const GroupBound& bound, const Matches& plan, const Rational& unit,
             const Problem& problem) {
  if (!bound.is_led_by(plan)) return;
  for (const Match& match : plan) {
    Rational tight = sign_of(problem) * problem.cost(match.cell).value();
    for (std::size_t axis = 1; axis < match.cell.size(); ++axis) tight -= potentials[axis][match.cell[axis]];
    const Rational highest = unit * Rational(bound.leaders[match.cell[0]].next_potential);
    potentials[0][match.cell[0]] = std::min(tight, highest);
  }
}

}  // namespace

bool GroupBound::is_led_by(const Matches& plan) const {
  const auto leads = [&](const Match& match) { return leaders[match.cell[0]].cell == match.cell; };
  return !leaders.empty() && std::ranges::all_of(plan, leads);
}

double neutral_potential(const Group& group, std::int64_t total) {
  std::vector<double> potentials;
  for (const Member& member : group.members) potentials.push_back(member.potential);
  return Worth(group, total, potentials).neutral;
}

GroupBound bound_from_pairs(const Groups& groups, const PairShares& shares, double typical_cost) {
  const double margin = shares.has_any() ? margin_for(shares.costs().points(), typical_cost) : 0;
  const double common = shares.unsolved_floor() - margin;
  GroupBound bound{};
  for (std::size_t axis = 0; axis < groups.count(); ++axis) {
    std::vector<double>& own = bound.potentials.emplace_back();
    for (const Member& member : groups.groups[axis].members) {
      own.push_back(shares.sum_at(axis, member.index) + (axis == 0 ? common : 0));
    }
  }
  settle(bound, groups);
  return bound;
}

GroupBound bound_from_slices(const Groups& groups, const PairShares& shares, double typical_cost, std::size_t effort,
                             Run& run) {
  const double margin = margin_for(shares.costs().points(), typical_cost);
  const std::size_t most_steps = effort * (tuned::least_slice_steps + tuned::slice_steps_per_member * groups.members());
  GroupBound bound{};
  for (const Group& group : groups.groups) {
    std::vector<double>& own = bound.potentials.emplace_back();
    for (const Member& member : group.members) own.push_back(member.potential);
  }
  bound.leaders.resize(bound.potentials[0].size());
  run.parallel_ranges(
      bound.leaders.size(), 1 + tuned::slices_per_task / effort, [&](std::size_t begin, std::size_t end) {
        SliceSearch search(groups, shares, 0);
        for (std::size_t index = begin; index < end; ++index) {
          if (groups.groups[0].members[index].most == 0) continue;
          search.open(index);
          const std::vector<SliceSearch::Found>& found = search.some_cheap(2, 0, 0);
          const double threshold = found.back().reduced_cost + 4 * margin;
          double& potential = bound.potentials[0][index];
          if (!search.find_below(threshold, 2, most_steps) || found.empty()) {
            potential += highest_threshold(search, threshold, most_steps) - margin;
            continue;
          }
          bound.leaders[index] = {Cell(found[0].places.begin(), found[0].places.end()),
                                  on_grid(potential + (found.size() > 1 ? found[1].reduced_cost : threshold) - margin)};
          potential += found[0].reduced_cost - margin;
        }
      });
  bound.is_cut_short = std::ranges::any_of(groups.groups[0].members, [&](const Member& member) {
    return member.most > 0 && bound.leaders[member.index].cell.empty();
  });
  lower_closed_members(bound, groups, shares, margin);
  settle(bound, groups);
  return bound;
}

Unfinished exact_bound(const GroupBound& bound, const Groups& groups, const Matches& plan, const PairShares& shares,
                       const Problem& problem) {
  const Rational& unit = shares.costs().points().exact_unit;
  Potentials potentials;
  for (const std::vector<double>& own : bound.potentials) {
    std::vector<Rational>& exact = potentials.emplace_back();
    for (const double potential : own) exact.emplace_back(unit * Rational(potential));
  }
  tighten(potentials, bound, plan, unit, problem);

  // A certificate's bound takes a member's least where its potential is positive, and else its most. So the neutral
  // potential of each group moves to the total, or without one to an exact axis.
  Rational value;
  Rational of_total;
  for (std::size_t axis = 0; axis < groups.count(); ++axis) {
    const Worth worth(groups.groups[axis], groups.total, potentials[axis]);
    value += worth.value;
    of_total += worth.neutral;
    for (Rational& potential : potentials[axis]) potential -= worth.neutral;
  }
  for (std::size_t axis = 0; axis < groups.count(); ++axis) {
    if (problem.parts().total || has_ranges(problem, axis)) continue;
    for (Rational& potential : potentials[axis]) potential += of_total;
    of_total = 0;
  }
  if (has_whole_costs(problem)) value = ceiling_of(value);
  const int sign = sign_of(problem);
  for (std::vector<Rational>& own : potentials) {
    for (Rational& potential : own) potential *= sign;
  }
  return {.bound = sign * value,
          .potentials = std::move(potentials),
          .total_potential = sign * of_total,
          .tree = TreeStorage::tree({}, shares.exact())};
}

}  // namespace axial::integer
