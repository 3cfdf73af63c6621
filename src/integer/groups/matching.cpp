#include "integer/groups/matching.hpp"

#include <algorithm>

#include "integer/groups/soft_dive.hpp"
#include "model/base/limits.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/storage/rounding.hpp"
#include "starts/plain_start.hpp"

namespace axial::integer {
namespace {

Matches joined(std::vector<Region> regions) {
  Matches matches;
  for (Region& region : regions) std::ranges::move(region.matches, std::back_inserter(matches));
  merge_repeats(matches);
  return matches;
}

}  // namespace

Matching::Matching(const Problem& problem, Context& context)
    : given_shape_(problem.shape()),
      equal_points_(problem),
      problem_(equal_points_.merged()),
      context_(context),
      costs_(problem_),
      groups_(Groups::of(problem_, fixed_total(problem_).value().get_num().get_si())),
      shares_(problem_, costs_, groups_.total),
      plan_(corner_matches(groups_, costs_)),
      cost_(cost_of(plan_)),
      lower_(bound_from_pairs(groups_, shares_, 0).value) {}

void Matching::improve() {
  show_bounds();
  context_.run.report_soon();
  rematch_groups(1);
  solve_pairs();
  if (groups_.count() > context_.tuning.softened_groups || !shares_.has_all()) {
    return rematch_groups(tuned::rematching_sweeps);
  }
  rematch_groups(1);
  const double scale = first_scale();
  if (scale <= 0) return;
  raise_bound(scale);
  offer(soft_dive(groups_, shares_, scale, &context_.run));
  rematch_groups(1);
  dive_in_regions(scale);
  if (last_.value().is_cut_short) search_slices(tuned::last_bound_effort);
}

void Matching::rematch_groups(std::size_t most_sweeps) {
  for (std::size_t sweep = 0; sweep < most_sweeps; ++sweep) {
    const double before = cost_;
    for (std::size_t axis = 0; axis < groups_.count(); ++axis) {
      const auto is_small = [&](const Region& region) {
        return region.matches.size() * region.groups.groups[axis].members.size() <= context_.tuning.rematched_pairs;
      };
      std::vector<Region> regions = divided({groups_, plan_}, is_small, costs_, random_);
      for (Region& region : regions) region.matches = rematched(region, axis, costs_, context_);
      offer(joined(std::move(regions)));
    }
    if (before - cost_ <= tuned::telling_gain * gap()) return;
  }
}

// A certificate states the potentials of each solved pair on its later axis. The pairs that would exceed the limit on
// those numbers are left out, and so are those that are past the limit for two clouds.
void Matching::solve_pairs() {
  constexpr std::size_t values_per_pair = 8;  // of JSON, for its keys and axes
  const Shape& shape = given_shape_;
  const bool is_scanned = costs_.points().dimension > limits::searched_dimension;
  std::size_t stated = 0;
  for (std::size_t b = 1; b < groups_.count(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      const std::size_t values = shape[b] + values_per_pair;
      if (stated + values > limits::pair_potentials) continue;
      if (is_scanned && shape[a] * shape[b] > limits::scanned_pairs) continue;
      stated += values;
      shares_.solve_pair(a, b, context_);
    }
    lower_ = bound_from_pairs(groups_, shares_, typical_cost()).value;
    show_bounds();
  }
}

/// Sets each member's potential to the sum of its shares, and returns the typical difference between the costs of rival
/// cells. That difference is taken as the gap for each unit of the plan. An outlier could inflate the gap, so the
/// result is kept near the median reduced cost of the cheap cells.
double Matching::first_scale() {
  for (std::size_t axis = 0; axis < groups_.count(); ++axis) {
    Group& group = groups_.groups[axis];
    for (Member& member : group.members) member.potential = shares_.sum_at(axis, member.index);
    group.neutral = neutral_potential(group, groups_.total);
  }
  SoftPlan soft(groups_, shares_, &context_.run);
  soft.price(0);
  std::vector<double> reduced_costs;
  for (std::size_t cell = 0; cell < soft.size(); ++cell) {
    if (const double value = soft.reduced_cost(cell); value > tuned::tied_reduced_cost) reduced_costs.push_back(value);
  }
  const double gap_per_unit = gap() / static_cast<double>(groups_.total);
  if (reduced_costs.empty()) return gap_per_unit;
  const double median = guided::median_size(std::move(reduced_costs));
  return std::clamp(gap_per_unit, tuned::least_scale_in_medians * median, tuned::most_scale_in_medians * median);
}

void Matching::raise_bound(double scale) {
  SoftPlan soft(groups_, shares_, &context_.run);
  for (const double share : tuned::temperatures) {
    for (std::size_t round = 0; round < tuned::rounds_per_temperature; ++round) {
      soft.price(share * scale);
      soft.balance(share * scale, scale, tuned::bound_sweeps);
    }
    search_slices(1);
  }
}

void Matching::search_slices(std::size_t effort) {
  const GroupBound& bound = last_.emplace(bound_from_slices(groups_, shares_, typical_cost(), effort, context_.run));
  if (bound.value > lower_) {
    lower_ = bound.value;
    best_ = bound;
  }
  show_bounds();
}

// The regions grow whenever a sweep over all of them gains little.
void Matching::dive_in_regions(double scale) {
  for (const std::size_t size : tuned::region_sizes) {
    const auto is_small = [&](const Region& region) { return region.matches.size() <= size; };
    for (std::size_t idle_sweeps = 0; idle_sweeps < tuned::idle_sweeps;) {
      const double before = cost_;
      std::vector<Region> regions = divided({groups_, plan_}, is_small, costs_, random_);
      context_.run.parallel_for(regions.size(), [&](std::size_t k) {
        Matches other = soft_dive(regions[k].groups, shares_, scale, nullptr);
        if (cost_of(other) < cost_of(regions[k].matches)) regions[k].matches = std::move(other);
      });
      const bool is_whole_plan = regions.size() == 1;  // Another sweep would only repeat this one.
      offer(joined(std::move(regions)));
      if (is_whole_plan) return;
      idle_sweeps = before - cost_ > tuned::telling_gain * gap() ? 0 : idle_sweeps + 1;
    }
  }
}

void Matching::offer(Matches matches) {
  if (const double cost = cost_of(matches); cost < cost_) {
    plan_ = std::move(matches);
    cost_ = cost;
  }
  show_bounds();
}

void Matching::show_bounds() {
  Run& run = context_.run;
  const double unit = approximate(costs_.points().exact_unit);
  run.progress.phase = "matching the groups";
  run.progress.keeps_best = true;
  run.progress.round = ++steps_;
  run.set_bounds(unit * lower_, unit * cost_);
  run.heartbeat();
}

Unfinished Matching::result() const {
  const auto exact = [&](const GroupBound& bound) { return exact_bound(bound, groups_, plan_, shares_, problem_); };
  Unfinished result = best_ ? exact(*best_) : exact(bound_from_pairs(groups_, shares_, typical_cost()));
  if (last_ && last_->is_led_by(plan_)) {
    Unfinished other = exact(*last_);
    if (sign_of(problem_) * (other.bound - result.bound) > 0) result = std::move(other);
  }
  for (const Match& match : plan_) result.plan.push_back({match.cell, Rational(static_cast<long>(match.amount))});
  result.objective = plan_cost(result.plan, problem_);
  return equal_points_.restored(std::move(result));
}

}  // namespace axial::integer
