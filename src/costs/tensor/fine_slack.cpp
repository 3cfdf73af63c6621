#include "costs/tensor/fine_slack.hpp"

#include "model/base/shape.hpp"

namespace axial::guided {
namespace {

/// A value stays below 2^112, so that 4096 terms and 1000 potentials sum to less than 2^127.
constexpr int value_bits = 112;
constexpr int spare_bits = 2;  // a margin for the rounding error of `size`

}  // namespace

FineSlack::FineSlack(const Problem& problem, const ExactVector& potentials, int weight, double size)
    : problem_(problem),
      weight_(weight),
      shift_(value_bits - spare_bits - 1 - std::ilogb(std::max(size, 1e-200))),
      scale_(std::ldexp(1, shift_)) {
  for (const Integer& numerator : potentials.numerators) {
    Value& gain = gains_.emplace_back(quotient(numerator, potentials.denominator).value());
    gain.units = -gain.units;
  }
}

std::optional<FineSlack::Value> FineSlack::quotient(const Integer& numerator, const Integer& denominator) const {
  Integer whole = numerator.shifted(std::max(shift_, 0));
  Integer rest;
  fmpz_tdiv_qr(whole.raw(), rest.raw(), whole.raw(),
               shift_ >= 0 ? denominator.raw() : denominator.shifted(-shift_).raw());
  if (whole.bits() > value_bits) return std::nullopt;
  ulong high = 0;
  ulong low = 0;
  fmpz_get_signed_uiui(&high, &low, whole.raw());
  return Value{static_cast<slong>(high) * (Int128{1} << 64) + low, rest.is_zero() ? 0 : 1};
}

std::optional<FineSlack::Value> FineSlack::cost(const Cell& cell) const {
  Value sum;
  for (const CostTerm& term : problem_.terms()) {
    const auto entry = Quotient::of(CostStorage::of(term.costs), position_in(term.axes, problem_.shape(), cell));
    const auto value = entry ? quotient(entry->numerator, entry->denominator) : std::nullopt;
    if (!value) return std::nullopt;
    sum += {weight_ * value->units, value->doubt};
  }
  return sum;
}

}  // namespace axial::guided
