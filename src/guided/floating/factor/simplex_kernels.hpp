// The dual simplex's inner loops, vectorised with Highway for the processor found at run time.
#pragma once

#include <cstddef>

namespace axial::guided::kernels {

/// Lengths of dense rows are multiples of this.
inline constexpr std::size_t padding = 8;

/// target -= factor * source. Returns the squared length of the result.
double subtract_scaled(double* target, const double* source, double factor, std::size_t padded_count);
double dot(const double* left, const double* right, std::size_t padded_count);

/// Harris's ratio test: among the columns whose slack / rate is within `tolerance` of the least, the one with the
/// largest rate. Gives `padded_count` if no rate is above `least_rate`.
std::size_t ratio_test(const double* slack, const double* rate, std::size_t padded_count, double tolerance,
                       double least_rate);

}  // namespace axial::guided::kernels
