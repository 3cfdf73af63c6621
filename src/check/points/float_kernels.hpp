// The inner loops of coordinates.cpp, which turn stored doubles into integers. As in float_bits.hpp, they read the
// bits, and use no instruction for floats.
#pragma once

#include <cstdint>
#include <span>

namespace axial::checker {

/// A short coordinate is below 2^100 in size. It is written as high * 2^50 + low, where both parts have its sign, and
/// are below 2^50 in size.
inline constexpr int part_bits = 50;
inline constexpr int short_coordinate_bits = 2 * part_bits;

/// An exponent e ≥ 0 such that each number is below 2^e in size.
int length_of(std::span<const double> numbers);

/// Writes the two parts of each number times 2^fraction_bits. Returns false if some such product is not whole and
/// short. `fraction_bits` must be in 0 ... 100.
bool split_doubles(std::span<const double> numbers, int fraction_bits, std::int64_t* highs, std::int64_t* lows);

}  // namespace axial::checker
