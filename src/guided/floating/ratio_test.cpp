#include "guided/floating/ratio_test.hpp"

#include <algorithm>
#include <limits>
#include <queue>

#include "guided/tuning.hpp"

namespace axial::guided {
namespace {

/// The step at which a column becomes as cheap as a key of its set.
struct Breakpoint {
  double step;
  std::size_t column;
  std::size_t key;
  bool operator<(const Breakpoint& other) const { return step > other.step; }  // so that the heap gives the first
};

/// Gives breakpoints in order. A step seldom passes more than a few, so only the first part of them is put in a heap.
class Breakpoints {
 public:
  explicit Breakpoints(std::vector<Breakpoint> all) : later_(std::move(all)) {
    if (later_.empty()) return;
    // The least of a few, spread evenly.
    const std::size_t stride = 1 + later_.size() / tuned::breakpoint_parts;
    for (std::size_t k = 0; k < later_.size(); k += stride) bar_ = std::min(bar_, later_[k].step);
    for (const Breakpoint& breakpoint : later_) {
      if (breakpoint.step <= bar_) heap_.push(breakpoint);
    }
  }

  void push(const Breakpoint& breakpoint) {
    breakpoint.step <= bar_ ? heap_.push(breakpoint) : later_.push_back(breakpoint);
  }

  std::optional<Breakpoint> pop() {
    if (heap_.empty()) {
      std::erase_if(later_, [&](const Breakpoint& breakpoint) { return breakpoint.step <= bar_; });
      if (later_.empty()) return std::nullopt;
      *this = Breakpoints(std::move(later_));
    }
    const Breakpoint first = heap_.top();
    heap_.pop();
    return first;
  }

 private:
  double bar_ = std::numeric_limits<double>::infinity();
  std::priority_queue<Breakpoint> heap_;  // those up to the bar
  std::vector<Breakpoint> later_;
};

/// The columns that a step can reach, with the step that each takes. One that cannot flip ends every step.
std::vector<std::pair<double, std::size_t>> reachable(const DualRay& ray, double tolerance, double least_rate) {
  std::vector<std::pair<double, std::size_t>> columns;
  double longest = std::numeric_limits<double>::infinity();
  for (std::size_t j = 0;; ++j) {
    j = kernels::next_breakpoint(ray.slack.data(), ray.rate.data(), j, ray.slack.size(), longest, least_rate);
    if (j >= ray.pool.size()) break;
    const double slack = std::max(ray.slack[j], 0.0);
    columns.emplace_back(slack / ray.rate[j], j);
    if (!ray.pool.can_flip(j) || ray.rate[j] * ray.pool.upper[j] > ray.infeasibility) {
      longest = std::min(longest, (slack + tolerance) / ray.rate[j]);
    }
  }
  std::erase_if(columns, [&](const auto& column) { return column.first > longest; });
  return columns;
}

}  // namespace

std::optional<FlippingStep> flipping_step(const DualRay& ray, double tolerance, double least_rate) {
  std::vector<std::pair<double, std::size_t>> columns = reachable(ray, tolerance, least_rate);
  if (columns.empty()) return std::nullopt;
  std::ranges::sort(columns);
  std::vector<std::size_t> flipped;
  double infeasibility = ray.infeasibility;
  for (auto first = columns.begin();; ++first) {
    auto best = first;
    double longest = first->first + tolerance / ray.rate[first->second];
    for (auto other = first + 1; other != columns.end() && other->first <= longest; ++other) {
      longest = std::min(longest, other->first + tolerance / ray.rate[other->second]);
      if (ray.rate[other->second] > ray.rate[best->second]) best = other;
    }
    std::rotate(first, best, best + 1);
    const std::size_t column = first->second;
    infeasibility -= ray.rate[column] * ray.pool.upper[column];
    if (infeasibility <= tuned::mass_tolerance || !ray.pool.can_flip(column) || first + 1 == columns.end()) {
      return FlippingStep{column, std::move(flipped)};
    }
    flipped.push_back(column);
  }
}

std::optional<LongStep> long_step(const DualRay& ray, const WorkingBasis& basis, const std::vector<double>& key_amount,
                                  std::size_t fewest_keys) {
  const ColumnPool& pool = ray.pool;
  std::vector<bool> shared = basis.shared_sets();  // their keys cannot just change
  double infeasibility = ray.infeasibility;
  std::vector<Breakpoint> all(pool.size());
  std::size_t count = 0;
  for (std::size_t j = 0; j < pool.size(); ++j) {
    if (pool.can_flip(j)) shared[pool.set_of(j)] = true;
    all[count] = {std::max(ray.slack[j], 0.0) / ray.rate[j], j, basis.key_for(j)};
    count += ray.rate[j] > tuned::least_pivot;  // a branch would be guessed wrong half the time
  }
  all.resize(count);
  Breakpoints breakpoints(std::move(all));
  std::vector<std::size_t> keys = basis.keys();
  std::size_t passed = 0;
  while (const auto next = breakpoints.pop()) {
    const auto [step, column, old_key] = *next;
    const std::size_t set = pool.set_of(column);
    const double rate = ray.rate[column] - ray.rate[keys[set]];
    if (old_key != keys[set]) {  // it now has a better key to overtake
      if (rate > tuned::least_pivot) {
        breakpoints.push({(ray.slack[column] - ray.slack[keys[set]]) / rate, column, keys[set]});
      }
      continue;
    }
    const bool flips = pool.can_flip(column);
    infeasibility -= rate * (flips ? pool.upper[column] : key_amount[set]);
    if (infeasibility <= tuned::mass_tolerance || (shared[set] && !flips)) {
      if (passed < fewest_keys || rate < tuned::safe_pivot) break;
      return LongStep{column, keys[set]};
    }
    if (flips) continue;
    keys[set] = column;
    ++passed;
  }
  return std::nullopt;
}

}  // namespace axial::guided
