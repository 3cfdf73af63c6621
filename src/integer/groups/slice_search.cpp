#include "integer/groups/slice_search.hpp"

#include <algorithm>

#include "model/base/random.hpp"
#include "model/storage/rounding.hpp"

namespace axial::integer {

SliceSearch::SliceSearch(const Groups& groups, const PairShares& shares, std::size_t root)
    : groups_(groups), shares_(shares), root_(root), places_(groups.count()) {
  for (std::size_t axis = 0; axis < groups.count(); ++axis) {
    if (axis == root) continue;
    order_.push_back(axis);
    std::vector<Candidate>& list = heights_.emplace_back().list;
    for (std::uint32_t place = 0; const Member& member : groups.groups[axis].members) {
      const double height = shares.sum_at(axis, member.index) - member.potential;
      if (member.most > 0) list.push_back({height, place, static_cast<std::uint32_t>(member.index)});
      ++place;
    }
  }
  opened_ = heights_;
  levels_.assign(order_.size(), Level(order_.size()));
}

void SliceSearch::open(std::size_t place) {
  const Member& member = groups_.groups[root_].members[place];
  places_[root_] = static_cast<std::uint32_t>(place);
  root_height_ = shares_.sum_at(root_, member.index) - member.potential;
  for (std::size_t k = 0; k < order_.size(); ++k) {
    double least = infinity;
    for (std::size_t j = 0; const Candidate& candidate : heights_[k].list) {
      const double value = candidate.value + shares_.excess(root_, member.index, order_[k], candidate.index);
      opened_[k].list[j++].value = value;
      least = std::min(least, value);
    }
    opened_[k].least = least;
  }
}

double SliceSearch::first_bound() const {
  double bound = root_height_;
  for (const Candidates& candidates : opened_) bound += candidates.least;
  return bound;
}

const std::vector<SliceSearch::Found>& SliceSearch::some_cheap(std::size_t count, double noise, std::uint64_t seed) {
  Random random(seed);
  for (std::size_t k = 0; k < order_.size(); ++k) {
    // The list is cut to its best candidates whenever it has twice as many. Most candidates then fail at the bar.
    std::vector<Candidate>& list = levels_[0][k].list;
    list.clear();
    double bar = infinity;
    const auto cut = [&] {
      const auto last = list.begin() + static_cast<std::ptrdiff_t>(tuned::searched_partners) - 1;
      std::nth_element(list.begin(), last, list.end());
      bar = last->value;
      list.resize(tuned::searched_partners);
    };
    for (Candidate candidate : opened_[k].list) {
      if (candidate.value >= bar) continue;
      candidate.value += noise * random.uniform();
      list.push_back(candidate);
      if (list.size() == 2 * tuned::searched_partners) cut();
    }
    if (list.size() > tuned::searched_partners) cut();
    levels_[0][k].least = std::min_element(list.begin(), list.end())->value;
  }
  search(infinity, count, tuned::searched_partners * tuned::searched_partners * order_.size() * order_.size());
  return found_;
}

bool SliceSearch::find_below(double threshold, std::size_t count, std::size_t most_steps) {
  const double gap = threshold - first_bound();
  for (std::size_t k = 0; k < order_.size(); ++k) {
    const double least = levels_[0][k].least = opened_[k].least;
    levels_[0][k].list.clear();
    std::ranges::copy_if(opened_[k].list, std::back_inserter(levels_[0][k].list),
                         [&](const Candidate& candidate) { return candidate.value - least < gap; });
  }
  return search(threshold, count, most_steps);
}

bool SliceSearch::search(double threshold, std::size_t count, std::size_t most_steps) {
  found_.clear();
  threshold_ = threshold;
  count_ = count;
  steps_left_ = static_cast<std::int64_t>(most_steps);
  double bound = root_height_;
  for (const Candidates& candidates : levels_[0]) bound += candidates.least;
  descend(0, bound);
  return steps_left_ >= 0;
}

/// Tries each candidate of the next group, the best first. `bound` holds for all cells with the members chosen so far.
void SliceSearch::descend(std::size_t depth, double bound) {
  Candidates& next = levels_[depth][depth];
  std::sort(next.list.begin(), next.list.end());
  for (const Candidate& candidate : next.list) {
    const double own_bound = bound - next.least + candidate.value;
    if (own_bound >= threshold_ || steps_left_ < 0) return;
    places_[order_[depth]] = candidate.place;
    if (depth + 1 == order_.size()) {
      record(own_bound);
    } else if (const std::optional<double> narrowed = narrow(depth, candidate, own_bound)) {
      descend(depth + 1, *narrowed);
    }
  }
}

/// Fills the next level with the candidates that can still join the chosen one. Returns their bound, or nothing if some
/// group has none.
std::optional<double> SliceSearch::narrow(std::size_t depth, const Candidate& chosen, double bound) {
  for (std::size_t k = depth + 1; k < order_.size(); ++k) {
    const Candidates& earlier = levels_[depth][k];
    Candidates& kept = levels_[depth + 1][k];
    const double others = bound - earlier.least;
    const double bar = threshold_ - others;
    kept.list.clear();
    kept.least = infinity;
    steps_left_ -= std::ssize(earlier.list);
    for (Candidate candidate : earlier.list) {
      if (candidate.value >= bar) continue;
      candidate.value += shares_.excess(order_[depth], chosen.index, order_[k], candidate.index);
      if (candidate.value >= bar) continue;
      kept.list.push_back(candidate);
      kept.least = std::min(kept.least, candidate.value);
    }
    if (kept.list.empty()) return std::nullopt;
    bound = others + kept.least;
  }
  return bound;
}

void SliceSearch::record(double reduced_cost) {
  if (found_.size() == count_) found_.pop_back();
  found_.insert(std::ranges::upper_bound(found_, reduced_cost, {}, &Found::reduced_cost), {reduced_cost, places_});
  if (found_.size() == count_) threshold_ = found_.back().reduced_cost;
}

}  // namespace axial::integer
