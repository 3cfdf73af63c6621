// Risks from samples and from quantiles.
#include <fmt/format.h>

#include <algorithm>

#include "axial/bounds.hpp"
#include "axial/error.hpp"
#include "model/storage/rationals.hpp"

namespace axial {

Risk risk_from_samples(std::vector<Rational> samples) {
  if (samples.empty()) throw InputError("a risk needs at least one sample");
  std::ranges::sort(samples);
  Risk risk;
  risk.stretches.reserve(samples.size());
  for (auto first = samples.begin(); first != samples.end();) {
    const auto end = std::upper_bound(first, samples.end(), *first);
    risk.stretches.push_back({ratio(end - first, std::ssize(samples)), *first, *first});
    first = end;
  }
  return risk;
}

Risk risk_from_quantiles(const std::vector<Rational>& levels, const std::vector<Rational>& values) {
  if (levels.empty() && values.empty()) throw InputError("a risk needs at least one quantile");
  if (levels.size() != values.size()) {
    throw InputError(fmt::format("there are {} levels and {} quantiles, but there must be one for each", levels.size(),
                                 values.size()));
  }
  Risk risk;
  risk.stretches.reserve(levels.size() + 1);
  for (std::size_t k = 0; k < levels.size(); ++k) {
    const std::string_view fault = levels[k] < 0 || levels[k] > 1        ? "is not from 0 to 1"
                                   : k > 0 && levels[k] <= levels[k - 1] ? "is not above the one before it"
                                   : k > 0 && values[k] < values[k - 1]  ? "has a lower quantile than the one before it"
                                                                         : "";
    if (!fault.empty()) throw InputError(fmt::format("the level {} {}", decimal_text(levels[k]), fault));
    if (k > 0) risk.stretches.push_back({levels[k] - levels[k - 1], values[k - 1], values[k]});
    if (k == 0 && levels[0] > 0) risk.stretches.push_back({levels[0], std::nullopt, values[0]});
  }
  if (levels.back() < 1) risk.stretches.push_back({1 - levels.back(), values.back(), std::nullopt});
  return risk;
}

}  // namespace axial
