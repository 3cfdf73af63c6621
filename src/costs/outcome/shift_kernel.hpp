// The inner loop of the dynamic programme over a sum, vectorised with Highway for the processor found at run time.
#pragma once

#include <cstddef>
#include <span>

namespace axial::guided::kernels {

/// The kernel works in blocks, so it may read and write fewer than this many entries past the end.
inline constexpr std::size_t shift_padding = 32;

/// Sets results[k] to the least of table[k + shifts[j]] + addends[j] over all j, for each k below `count`.
void least_shifted(const double* table, std::span<const std::size_t> shifts, const double* addends, std::size_t count,
                   double* results);

}  // namespace axial::guided::kernels
