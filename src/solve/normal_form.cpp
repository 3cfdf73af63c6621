#include "solve/normal_form.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "model/storage/rationals.hpp"
#include "model/storage/wide_amount.hpp"

namespace axial {
namespace {

/// A total times a potential, summed over the axes, then fits 127 bits.
constexpr std::size_t most_short_axes = 64;
constexpr int short_total_bits = 30;
constexpr int short_potential_bits = 90;

/// Potentials that are whole multiples of 2^-exponent, under whole marginals. This is what costs in doubles or whole
/// numbers give on two axes, and it needs no gcd for each potential.
class ShortPotentials {
 public:
  /// Returns false if the numbers are not of that kind, or too long.
  bool read(const Potentials& potentials, const Marginals& marginals) {
    if (potentials.size() > most_short_axes) return false;
    for (const Rational& amount : marginals[0]) {
      if (!is_short_amount(amount) || (total_ += low_word(amount.get_num())) >> short_total_bits != 0) return false;
    }
    std::size_t count = 0;
    for (const auto& axis : potentials) {
      for (const Rational& potential : axis) exponent_ = std::max(exponent_, exponent_of(potential));
      count += axis.size();
    }
    if (total_ == 0 || exponent_ > short_potential_bits) return false;
    units_.reserve(count);
    weights_.resize(potentials.size());
    for (std::size_t axis = 0; axis < potentials.size(); ++axis) {
      for (std::size_t index = 0; index < potentials[axis].size(); ++index) {
        const mpz_class& numerator = potentials[axis][index].get_num();
        const int shift = exponent_ - exponent_of(potentials[axis][index]);
        const Int128 size =
            Int128{static_cast<std::uint32_t>(mpz_getlimbn(numerator.get_mpz_t(), 1))} << 64 | low_word(numerator);
        if (!is_short_amount(marginals[axis][index]) || mpz_size(numerator.get_mpz_t()) > 2 ||
            mpz_getlimbn(numerator.get_mpz_t(), 1) >> 32 != 0 || size >> (short_potential_bits - shift) != 0) {
          return false;
        }
        units_.push_back(sgn(numerator) * (size << shift));
        weights_[axis] += units_.back() * low_word(marginals[axis][index].get_num());
      }
    }
    return true;
  }

  /// An axis with the weight W is lowered by W / total. The last one rises by all that the others are lowered.
  void write_normalized(Optimal& answer) const {
    const Int128 all = std::accumulate(weights_.begin(), weights_.end(), Int128{0});
    write(answer.objective, all, 1);
    auto units = units_.begin();
    for (std::size_t axis = 0; axis < weights_.size(); ++axis) {
      const Int128 weight = axis + 1 < weights_.size() ? weights_[axis] : weights_[axis] - all;
      // Each new numerator is this weight plus a multiple of the total, so all have the same factor in common with it.
      const auto common = std::gcd(static_cast<std::int64_t>(weight % total_), static_cast<std::int64_t>(total_));
      const std::uint64_t divisor = total_ / static_cast<std::uint64_t>(common);
      const Int128 lowered = weight / common;
      for (Rational& potential : answer.potentials[axis]) write(potential, *units++ * divisor - lowered, divisor);
    }
  }

 private:
  static std::uint64_t low_word(const mpz_class& value) { return mpz_getlimbn(value.get_mpz_t(), 0); }
  static bool is_short_amount(const Rational& amount) {
    return is_one(amount.get_den()) && mpz_size(amount.get_num_mpz_t()) <= 1 &&
           low_word(amount.get_num()) >> short_total_bits == 0;
  }
  /// The k of a denominator 2^k. Any other denominator gives a k that is too large.
  static int exponent_of(const Rational& potential) {
    const mpz_srcptr denominator = potential.get_den_mpz_t();
    const UInt128 value = UInt128{mpz_getlimbn(denominator, 1)} << 64 | mpz_getlimbn(denominator, 0);
    return mpz_size(denominator) <= 2 && (value & (value - 1)) == 0 ? trailing_zeros(value) : short_potential_bits + 1;
  }
  static int trailing_zeros(UInt128 value) {
    const auto low = static_cast<std::uint64_t>(value);
    return low != 0 ? std::countr_zero(low) : 64 + std::countr_zero(static_cast<std::uint64_t>(value >> 64));
  }

  /// Writes numerator / (divisor 2^exponent). The numerator and the divisor must have no common factor.
  void write(Rational& value, Int128 numerator, std::uint64_t divisor) const {
    const int zeros = std::min(exponent_, trailing_zeros(static_cast<UInt128>(numerator)));
    set_integer(value.get_num(), numerator >> zeros);
    set_integer(value.get_den(), Int128{divisor} << (exponent_ - zeros));
  }

  std::uint64_t total_ = 0;
  int exponent_ = 0;
  std::vector<Int128> units_;    // the potentials, axis after axis
  std::vector<Int128> weights_;  // by axis, in the same unit
};

}  // namespace

void normalize_potentials(Optimal& answer, const Marginals& marginals, Run& run) {
  if (ShortPotentials potentials; potentials.read(answer.potentials, marginals)) {
    return potentials.write_normalized(answer);
  }
  const Rational total = sum_of(marginals[0]);
  Rational moved;
  for (std::size_t axis = 0; axis < marginals.size(); ++axis) {
    auto& potentials = answer.potentials[axis];
    const bool is_last = axis + 1 == marginals.size();
    const Rational shift = is_last ? -moved : total == 0 ? Rational(0) : dot(potentials, marginals[axis]) / total;
    if (shift != 0) run.parallel_each(potentials.size(), [&](std::size_t index) { potentials[index] -= shift; });
    moved += shift;
  }
  answer.objective = dot(answer.potentials.back(), marginals.back());
}

}  // namespace axial
