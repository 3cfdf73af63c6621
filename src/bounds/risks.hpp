// Distributions that are made from others. All are exact.
#pragma once

#include "axial/bounds.hpp"

namespace axial::bounds {

/// Throws InputError unless the risk is as `Risk` says. `number` is its place in the list, for the message.
void require_valid(const Risk& risk, std::size_t number);

/// The distribution of -X.
Risk negated(Risk risk);
/// The distribution of X, given that it lies above its quantile at `level`.
Risk tail_of(const Risk& risk, const Rational& level);
/// The same distribution in other stretches, which have these probabilities.
Risk cut_into(const Risk& risk, const std::vector<Rational>& probabilities);

/// Gives make(k) for the place k of each risk, but copies the result where a risk equals the one before it.
template <class Make>
auto for_each_risk(const std::vector<Risk>& risks, Make make) {
  std::vector<decltype(make(0))> results;
  results.reserve(risks.size());
  for (std::size_t k = 0; k < risks.size(); ++k) {
    results.push_back(k > 0 && risks[k].stretches == risks[k - 1].stretches ? results.back() : make(k));
  }
  return results;
}

bool are_all_equal(const std::vector<Risk>& risks);

}  // namespace axial::bounds
