#include "integer/groups/total_search.hpp"

#include <algorithm>

#include "axial/error.hpp"
#include "integer/groups/matching.hpp"
#include "model/base/limits.hpp"
#include "model/parts.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/rounding.hpp"
#include "model/tree.hpp"
#include "model/whole.hpp"
#include "reduce/balance.hpp"

namespace axial::integer {
namespace {

constexpr int most_tried_totals = 6;

/// The totals among which some best plan has its own.
struct TotalRange {
  Rational least;
  Limit most;
};

TotalRange total_range(const Problem& problem) {
  if (const Limit total = fixed_total(problem)) return {*total, total};
  TotalRange range;
  Rational all_minima;
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    const Rational minima = sum_of(problem.marginals()[axis]);
    range.least = std::max(range.least, minima);
    all_minima += minima;
    if (const Limit maxima = total_of_maxima(problem, axis)) {
      range.most = std::min(*maxima, range.most.value_or(*maxima));
    }
  }
  // No distance is negative, so a cheapest plan need not move what no minimum asks for.
  if (problem.sense() == Sense::minimize) range.most = std::min(all_minima, range.most.value_or(all_minima));
  return range;
}

/// The sum of each potential times its index's min or max, if that is finite. The potentials have the problem's sign.
Limit bound_of(const Potentials& potentials, const Problem& problem) {
  Rational bound;
  for (std::size_t axis = 0; axis < potentials.size(); ++axis) {
    for (std::size_t index = 0; index < potentials[axis].size(); ++index) {
      const Rational& potential = potentials[axis][index];
      const bool takes_min = sign_of(problem) * potential >= 0;
      const Rational* amount = takes_min ? &problem.marginals()[axis][index] : max_of(problem, axis, index);
      if (amount == nullptr) return std::nullopt;
      bound += potential * *amount;
    }
  }
  return has_whole_costs(problem) ? sign_of(problem) * Rational(ceiling_of(sign_of(problem) * bound)) : bound;
}

void mix_into(std::vector<Rational>& values, const std::vector<Rational>& others, const Rational& share_of_others) {
  for (std::size_t k = 0; k < values.size(); ++k) values[k] += share_of_others * (others[k] - values[k]);
}

}  // namespace

bool TotalSearch::suits(const Problem& problem) {
  if (!problem.parts().points || problem.shape().size() < 3 || problem.parts().capacities) return false;
  const Limit most = total_range(problem).most;
  return most && *most <= limits::matched_total && !conflict_of_totals(problem);
}

TotalSearch::TotalSearch(const Problem& problem, Context& context)
    : problem_(problem), context_(context), sign_(sign_of(problem)), is_open_(!has_fixed_total(problem)) {
  const TotalRange range = total_range(problem);
  first_total_ = range.least;
  last_total_ = range.most.value();
  if (sign_ < 0) std::swap(first_total_, last_total_);
  // A matching has a plan and a bound from its first moment. The slope of that bound is 0 for a minimum. For a maximum,
  // some axis has a max for each index. So `take` always finds a bound here.
  take(first_total_, Matching(with_total(first_total_), context_).result());
  falling_ = rising_ = std::nullopt;
}

Problem TotalSearch::with_total(const Rational& total) const {
  if (!is_open_) return problem_;
  ProblemParts parts = problem_.parts();
  parts.total = total;
  return Problem::from_parts(std::move(parts));
}

void TotalSearch::improve() {
  Limit total = first_total_;
  for (int tried = 0; total && tried < most_tried_totals; ++tried, total = next_total()) {
    try_total(*total);
    context_.run.set_bounds(sign_ * approximate(best_.bound), sign_ * approximate(best_.objective.value()));
  }
}

void TotalSearch::try_total(const Rational& total) {
  std::optional<Run::Aside> aside;
  if (is_open_) aside.emplace(context_.run);
  const Problem fixed = with_total(total);
  Matching matching(fixed, context_);
  try {
    if (total > 0) matching.improve();
  } catch (const Stopped&) {
    take(total, matching.result());
    throw;
  }
  take(total, matching.result());
}

Limit TotalSearch::next_total() const {
  if (!is_open_ || best_.bound == best_.objective || first_total_ == last_total_) return std::nullopt;
  if (!falling_ || !rising_) {
    const bool points_inward = sign_ > 0 ? falling_.has_value() : rising_.has_value();
    const bool is_first = (falling_ ? falling_ : rising_).value().total == first_total_;
    return points_inward && is_first ? Limit(last_total_) : std::nullopt;
  }
  const auto slope = [](const Line& line) { return line.claim.total_potential.value(); };
  const auto height_at_0 = [&](const Line& line) { return Rational(line.claim.bound - slope(line) * line.total); };
  const Rational crossing =
      floor_of((height_at_0(*rising_) - height_at_0(*falling_)) / (slope(*falling_) - slope(*rising_)));
  return falling_->total < crossing && crossing < rising_->total ? Limit(crossing) : std::nullopt;
}

void TotalSearch::take(const Rational& total, Unfinished claim) {
  if (!is_open_) {
    best_ = std::move(claim);
    return;
  }
  if (!best_.objective || sign_ * claim.objective.value() < sign_ * *best_.objective) {
    best_.objective = claim.objective;
    best_.plan = std::move(claim.plan);
  }
  // Without a total, the potentials of one axis must take the slope over.
  const Rational slope = claim.total_potential.value();
  for (std::size_t axis = 0; axis < claim.potentials.size(); ++axis) {
    Potentials potentials = claim.potentials;
    for (Rational& potential : potentials[axis]) potential += slope;
    offer_bound(std::move(potentials), claim.tree);
  }
  (sign_ * slope < 0 ? falling_ : rising_) = Line{total, std::move(claim)};
  if (falling_ && rising_) offer_mixture();
}

void TotalSearch::offer_bound(Potentials potentials, const Tree& tree) {
  const Limit bound = bound_of(potentials, problem_);
  if (!bound || (!best_.potentials.empty() && sign_ * *bound <= sign_ * best_.bound)) return;
  best_.bound = *bound;
  best_.potentials = std::move(potentials);
  best_.total_potential = 0;
  best_.tree = tree;
}

void TotalSearch::offer_mixture() {
  const Unfinished& falling = falling_.value().claim;
  const Unfinished& rising = rising_.value().claim;
  std::vector<PairPotentials> pairs = *TreeStorage::pairs_of(falling.tree);
  const std::vector<PairPotentials>& other_pairs = *TreeStorage::pairs_of(rising.tree);
  if (pairs.size() != other_pairs.size()) return;  // One matching was stopped before it had solved all pairs.
  const Rational& slope = falling.total_potential.value();
  const Rational share = slope / (slope - rising.total_potential.value());
  Potentials potentials = falling.potentials;
  for (std::size_t axis = 0; axis < potentials.size(); ++axis) {
    mix_into(potentials[axis], rising.potentials[axis], share);
  }
  for (std::size_t k = 0; k < pairs.size(); ++k) mix_into(pairs[k].potentials, other_pairs[k].potentials, share);
  offer_bound(std::move(potentials), TreeStorage::tree({}, std::move(pairs)));
}

}  // namespace axial::integer
