#include "check/cells/close_filter.hpp"

#include <algorithm>

#include "model/base/shape.hpp"

namespace axial::checker {
namespace {

constexpr int value_bits = 112;  // 4096 terms and 1000 potentials of this size sum to less than 2^127

/// The value must have fewer than 127 bits.
Int128 narrowed(const Int& value) {
  const Int size = abs(value);
  const Int128 result =
      Int128{static_cast<std::uint64_t>(size >> 64)} << 64 | static_cast<std::uint64_t>(size & UINT64_MAX);
  return value < 0 ? -result : result;
}

/// mantissa * 2^exponent, rounded down. A result above 2^value_bits is lowered to that. Returns nothing if it is below
/// -2^value_bits.
std::optional<Int128> floor_of(Int128 mantissa, int exponent) {
  if (exponent < 0) mantissa >>= std::min(-exponent, 127);
  exponent = std::max(exponent, 0);
  if (mantissa == 0) return 0;
  if (exponent > value_bits || (mantissa < 0 ? -mantissa : mantissa) >> (value_bits - exponent) != 0) {
    return mantissa > 0 ? std::optional(Int128{1} << value_bits) : std::nullopt;
  }
  return mantissa * (Int128{1} << exponent);
}

}  // namespace

CloseFilter::CloseFilter(const Inequality& inequality, std::size_t carrier) : inequality_(inequality) {
  // This also undoes the shifts that (13) asks for, whose denominators no power of 2 could match.
  std::vector<std::vector<Int>> numerators = inequality.potentials.numerators;
  for (std::size_t axis = 0; axis < numerators.size(); ++axis) {
    if (axis == carrier) continue;
    const Int moved = *std::max_element(numerators[axis].begin(), numerators[axis].end());
    for (Int& numerator : numerators[axis]) numerator -= moved;
    for (Int& numerator : numerators[carrier]) numerator += moved;
  }
  Int largest = 1;
  for (const auto& axis : numerators) {
    for (const Int& numerator : axis) largest = std::max(largest, abs(numerator));
  }
  // The largest potential is below 2^(numerator's length - denominator's length + 1). The shift is chosen so that a
  // tight cost, if it is at most 64 times as large, still fits `value_bits`.
  const Int& denominator = inequality.potentials.denominator;
  shift_ = potential_bits - 2 - (static_cast<int>(msb(largest)) - static_cast<int>(msb(denominator)));
  const Int factor = Int(1) << std::max(shift_, 0);
  const Int divisor = denominator << std::max(-shift_, 0);
  for (const auto& axis : numerators) {
    auto& ceilings = ceilings_.emplace_back();
    for (const Int& numerator : axis) ceilings.push_back(narrowed(rounded_up({numerator * factor, divisor})));
  }
}

std::optional<Int128> CloseFilter::floor_at(std::int64_t cost) const {
  return floor_of(Int128{cost} * inequality_.weight, shift_);
}

std::optional<Int128> CloseFilter::floor_at(const std::optional<Dyadic>& cost) const {
  if (!cost) return std::nullopt;
  return floor_of(Int128{cost->mantissa} * inequality_.weight, cost->exponent + shift_);
}

// The quotient is taken with 62 bits after the point, and rounded down.
std::optional<Int128> CloseFilter::floor_at(const PackedCost& cost) const {
  constexpr int kept_bits = 62;
  if (cost.kind != PackedCost::Kind::small) return std::nullopt;
  const Int128 scaled = Int128{cost.numerator} * inequality_.weight * (Int128{1} << kept_bits);
  const Int128 quotient = (scaled < 0 ? scaled - cost.divisor() + 1 : scaled) / cost.divisor();
  return floor_of(quotient, shift_ - kept_bits);
}

bool CloseFilter::passes(const Cell& cell) const {
  Int128 sum = 0;
  for (const CostTerm& term : inequality_.problem.parts().terms) {
    const auto low = CostStorage::of(term.costs)
                         .visit_at(position_in(term.axes, inequality_.problem.shape(), cell),
                                   [&](const auto& cost) { return floor_at(cost); });
    if (!low) return false;
    sum += *low;
  }
  return sum >= ceiling_at(cell);
}

}  // namespace axial::checker
