#include "bounds/risks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "axial/error.hpp"
#include "model/storage/rationals.hpp"

namespace axial::bounds {

void require_valid(const Risk& risk, std::size_t number) {
  const auto fail = [&](const std::string& cause) { throw InputError(fmt::format("risks[{}]: {}", number, cause)); };
  const std::vector<Stretch>& stretches = risk.stretches;
  LazySum total;
  for (std::size_t k = 0; k < stretches.size(); ++k) {
    const auto& [probability, low, high, mean_reach, mean_square_reach] = stretches[k];
    if (probability <= 0) fail(fmt::format("the probability of stretch {} is not above 0", k));
    if ((!low && !high) || (!low && k > 0) || (!high && k + 1 < stretches.size())) {
      fail(fmt::format("stretch {} lacks an end", k));
    }
    if ((low && high && *high < *low) || (k > 0 && low < stretches[k - 1].high)) {
      fail(fmt::format("the losses fall at stretch {}", k));
    }
    if (mean_reach.value_or(0) < 0 || mean_square_reach.value_or(0) < 0) {
      fail(fmt::format("stretch {} has a negative reach", k));
    }
    total.add(probability.get_num(), probability.get_den());
  }
  if (total.value() != 1) fail("the probabilities sum to " + decimal_text(total.value()) + ", not to 1");
}

Risk negated(Risk risk) {
  std::ranges::reverse(risk.stretches);
  for (Stretch& stretch : risk.stretches) {
    std::swap(stretch.low, stretch.high);
    if (stretch.low) *stretch.low = -*stretch.low;
    if (stretch.high) *stretch.high = -*stretch.high;
  }
  return risk;
}

Risk tail_of(const Risk& risk, const Rational& level) {
  const Rational all = 1 - level;
  Rational left = all;
  Risk tail;
  tail.stretches.reserve(risk.stretches.size());
  for (auto stretch = risk.stretches.rbegin(); left > 0; ++stretch) {
    const Rational taken = std::min(left, stretch->probability);
    tail.stretches.push_back({taken / all, stretch->low, stretch->high});
    left -= taken;
  }
  std::ranges::reverse(tail.stretches);
  return tail;
}

Risk cut_into(const Risk& risk, const std::vector<Rational>& probabilities) {
  Risk result;
  result.stretches.reserve(probabilities.size());
  auto stretch = risk.stretches.begin();
  Rational left = stretch->probability;  // of that stretch
  for (const Rational& probability : probabilities) {
    if (left == 0) left = (++stretch)->probability;
    const Limit& low = stretch->low;
    for (left -= probability; left < 0;) left += (++stretch)->probability;
    result.stretches.push_back({probability, low, stretch->high});
  }
  return result;
}

bool are_all_equal(const std::vector<Risk>& risks) {
  return std::ranges::all_of(risks, [&](const Risk& risk) { return risk.stretches == risks[0].stretches; });
}

}  // namespace axial::bounds
