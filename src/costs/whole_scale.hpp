// Exact pricing with doubles that hold whole numbers. All numbers are multiplied by one factor, which makes the
// potentials whole if their denominator is short. Potentials are then rounded up and costs down. A sum of such doubles
// has no rounding error, so it is a lower bound on the scaled reduced cost, and tight cells pass too if nothing was
// lost.
#pragma once

#include <optional>
#include <vector>

#include "number/exact_vector.hpp"

namespace axial::guided {

class WholeScale {
 public:
  /// `size` must bound every sum that is to be exact, as a numerator on the potentials' denominator.
  WholeScale(Integer denominator, const Integer& size)
      : denominator_(std::move(denominator)), power_(size_bits - size.bits()) {}

  /// No scaled sum within `size` is as large as this.
  static constexpr double reach = 0x1p50;

  /// The negated potentials, scaled and rounded down.
  [[nodiscard]] std::vector<double> negated(const std::vector<Integer>& numerators) const {
    std::vector<double> result;
    result.reserve(numerators.size());
    for (const Integer& numerator : numerators) {
      result.push_back(static_cast<double>((Integer() - numerator).shifted(power_).to_long()));
    }
    return result;
  }

  /// A cost, scaled, rounded down, and cut to ±2 * `reach`.
  [[nodiscard]] double scaled(const Quotient& cost) const {
    const Integer most = Integer(1).shifted(size_bits + 2);
    const Integer value = (cost.numerator * denominator_).shifted(power_).divide_down(cost.denominator);
    return static_cast<double>(std::clamp(value, Integer() - most, most).to_long());
  }

  /// The cost that is scaled to 1.
  [[nodiscard]] Rational unit() const {
    return Quotient{Integer(1).shifted(std::max(0L, -power_)), denominator_.shifted(std::max(0L, power_))}.exact();
  }

 private:
  static constexpr long size_bits = 49;

  Integer denominator_;
  long power_;
};

/// The largest size of these numbers.
inline Integer largest_size(std::span<const Integer> numbers) {
  Integer largest;
  for (const Integer& number : numbers) largest = std::max({largest, number, Integer() - number});
  return largest;
}

}  // namespace axial::guided
