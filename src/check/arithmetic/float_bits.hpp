// The checker reads a stored float from its bits. No instruction for floats touches it, so its value cannot depend on
// the processor's rounding mode, nor on whether subnormal numbers are flushed to zero.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstdint>
#include <limits>
#include <optional>

namespace axial::checker {

/// The number mantissa * 2^exponent.
struct Dyadic {
  std::int64_t mantissa;
  int exponent;
};

/// Empty for an infinity or NaN. IEEE 754 stores a sign bit, then a biased exponent, then the fraction. A biased
/// exponent of 0 marks a subnormal number, which has the exponent 1 but no leading bit before its fraction.
template <std::floating_point Float>
std::optional<Dyadic> taken_apart(Float number) {
  using Bits = std::conditional_t<sizeof(Float) == 4, std::uint32_t, std::uint64_t>;
  constexpr int fraction_bits = std::numeric_limits<Float>::digits - 1;
  constexpr int bias = std::numeric_limits<Float>::max_exponent - 1;
  constexpr int all_ones = 2 * bias + 1;
  constexpr std::int64_t leading_bit = std::int64_t{1} << fraction_bits;

  const auto bits = std::bit_cast<Bits>(number);
  const bool is_negative = bits >> (8 * sizeof(Bits) - 1) != 0;
  const int biased = static_cast<int>(bits >> fraction_bits) & all_ones;
  if (biased == all_ones) return std::nullopt;
  const std::int64_t size = static_cast<std::int64_t>(bits & (leading_bit - 1)) + (biased == 0 ? 0 : leading_bit);
  if (size == 0) return Dyadic{0, 0};
  const std::int64_t sign = 1 - 2 * static_cast<std::int64_t>(is_negative);  // A branch on it would be mispredicted.
  return Dyadic{sign * size, std::max(biased, 1) - bias - fraction_bits};
}

}  // namespace axial::checker
