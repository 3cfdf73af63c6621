// The inner loops of the smoothed dynamic programme over a sum, vectorised with Highway for the processor found at run
// time. All logarithms have the base 2, and powers are right to about eight digits.
#pragma once

#include <cstddef>
#include <span>

namespace axial::guided::kernels {

/// The kernels work in blocks, so they may read and write fewer than this many entries past the end.
inline constexpr std::size_t soft_padding = 16;

/// The steps from `count` outcomes k by the indices j of one axis. A step has the weight 2^(logs[j] + after[k +
/// shifts[j]]).
struct SoftSteps {
  std::span<const std::size_t> shifts;
  const double* logs;
  const double* after;
  std::size_t count;
};

/// Sets before[k] to the logarithm of the sum of the weights of the steps from k.
void sum_weights(const SoftSteps& steps, double* before);
/// Shares out masses[k] among the steps from k by their weights. Sets carried[j] to all that the index j carries, and
/// adds each part to arrived[k + shifts[j]]. The padding of `masses` must be 0.
void carry_masses(const SoftSteps& steps, const double* before, const double* masses, double* carried, double* arrived);

}  // namespace axial::guided::kernels
