// The thresholds of the paper's method. None of them changes an optimum.
#pragma once

#include <cstddef>
#include <cstdint>

namespace axial::paper::tuned {

/// Two axes are decomposed once more if the longer has this many times the square of the shorter's size. A master
/// pivot costs that square, and a pivot of the transport simplex about the longer size.
inline constexpr std::size_t decomposition_ratio = 16;
/// The first penalty of a forbidden cell, in largest costs: usually enough, and only four bits longer.
inline constexpr long first_penalty = 16;
/// An update of the master with fewer word products takes less time than waking a thread.
inline constexpr std::size_t threaded_products = 200'000;
/// Shorter loops end too soon to need a look at the clock.
inline constexpr std::size_t cells_per_heartbeat = 4096;
inline constexpr std::size_t watched_mixture_cells = 256;

// Series in place of polynomials.

/// With fewer rows in all masters together, the degrees are low and polynomials about as fast.
inline constexpr std::size_t series_rows = 10;
/// A master keeps at least so many terms.
inline constexpr std::size_t least_series_width = 3;
/// It drops a term after a pivot for every so many of its rows, as getting one back costs a pivot for each.
inline constexpr std::size_t rows_per_calm_pivot = 2;
/// Past this, polynomials take over.
inline constexpr std::size_t most_series_width = 100;
inline constexpr std::size_t most_final_widenings = 6;

// Where the method answers at once, so that `automatic` takes it. Each level of recursion multiplies the work, the
// master's rows add to the degree in ε, and long numbers slow every step.
inline constexpr std::size_t instant_axes = 5;
inline constexpr std::uint64_t instant_cells_on_two_axes = 400;
inline constexpr std::uint64_t instant_cells_on_three_axes = 216;
inline constexpr std::uint64_t instant_cells_on_more_axes = 81;
inline constexpr std::size_t instant_master_rows = 10;
inline constexpr std::size_t instant_bits = 2048;
inline constexpr std::size_t instant_denominator_bits = 32'768;  // of all costs together

}  // namespace axial::paper::tuned
