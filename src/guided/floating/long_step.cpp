#include "guided/floating/long_step.hpp"

#include <algorithm>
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

}  // namespace

std::optional<LongStep> long_step(DualRay ray, double infeasibility, std::size_t fewest_keys) {
  const ColumnPool& pool = ray.pool;
  std::vector<Breakpoint> all;
  for (std::size_t j = 0; j < pool.size(); ++j) {
    if (pool.side[j] < 0) ray.shared[pool.set_of(j)] = true;
    if (ray.rate[j] > tuned::least_pivot)
      all.push_back({std::max(ray.slack[j], 0.0) / ray.rate[j], j, ray.key[pool.set_of(j)]});
  }
  std::priority_queue<Breakpoint> breakpoints({}, std::move(all));
  std::vector<std::size_t> keys = ray.key;
  for (std::size_t passed = 0; !breakpoints.empty();) {
    const auto [step, column, old_key] = breakpoints.top();
    breakpoints.pop();
    const std::size_t set = pool.set_of(column);
    const double rate = ray.rate[column] - ray.rate[keys[set]];
    if (old_key != keys[set]) {  // it now has a better key to overtake
      if (rate > tuned::least_pivot)
        breakpoints.push({(ray.slack[column] - ray.slack[keys[set]]) / rate, column, keys[set]});
      continue;
    }
    const bool flips = pool.side[column] < 0;
    infeasibility -= rate * (flips ? pool.upper[column] : ray.key_amount[set]);
    if (infeasibility <= tuned::mass_tolerance || (ray.shared[set] && !flips)) {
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
