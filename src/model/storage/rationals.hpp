// Small helpers on exact numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "axial/problem.hpp"

namespace axial {

/// gmpxx has no constructor for `long long`, which is what these types are on macOS.
inline Rational rational_of(std::int64_t value) { return {static_cast<long>(value)}; }
inline Rational rational_of_unsigned(std::uint64_t value) { return {static_cast<unsigned long>(value)}; }
static_assert(sizeof(long) == sizeof(std::int64_t), "Axial needs a platform whose long has 64 bits");

/// Whether the value is 1. Unlike a comparison, this needs no call into GMP.
inline bool is_one(const mpz_class& value) {
  return sgn(value) > 0 && mpz_size(value.get_mpz_t()) == 1 && mpz_getlimbn(value.get_mpz_t(), 0) == 1;
}

Rational ratio(const mpz_class& numerator, const mpz_class& denominator);
Rational sum_of(const std::vector<Rational>& values);
Rational dot(const std::vector<Rational>& left, const std::vector<Rational>& right);
/// The sum of potential * marginal over all indices, which is the dual objective.
Rational total_weight(const Marginals& potentials, const Marginals& marginals);
std::size_t bits_of(const Rational& value);

/// A sum of fractions that is reduced only at the end. The denominators in a list mostly divide one number, and a gcd
/// for each summand would take ten times as long as the additions.
class LazySum {
 public:
  void add(const mpz_class& numerator, const mpz_class& denominator);
  void add_product(const Rational& left, const Rational& right);
  [[nodiscard]] Rational value() const { return ratio(numerator_, denominator_); }

 private:
  mpz_class numerator_ = 0;
  mpz_class denominator_ = 1;
  mpz_class factor_;  // these three are kept only to spare allocations
  mpz_class rest_;
  Rational product_;
};

/// Throws InputError if this many numbers of this length are past the limit on memory.
void require_room_for_numbers(std::size_t count, std::uint64_t bits);

/// The least common denominator of a list. Throws InputError if the list would outgrow the limit on memory.
class CommonDenominator {
 public:
  CommonDenominator() = default;
  explicit CommonDenominator(const Marginals& lists);
  void add(const Rational& value);
  [[nodiscard]] const mpz_class& value() const { return value_; }
  [[nodiscard]] mpz_class numerator_of(const Rational& value) const {
    return value_ / value.get_den() * value.get_num();
  }

 private:
  mpz_class value_ = 1;
  std::size_t count_ = 0;
};

/// The least common denominator of all entries of the terms, unless it has more than `most_bits`.
std::optional<mpz_class> short_denominator(const std::vector<CostTerm>& terms, std::size_t most_bits);

/// The double nearest to numerator / denominator * 2^scale. Ties go to even, and a value past the range of doubles
/// gives infinity. The denominator must be positive, but the fraction need not be reduced.
double nearest_double(const mpz_class& numerator, const mpz_class& denominator, long scale = 0);
inline double nearest_double(const Rational& value) { return nearest_double(value.get_num(), value.get_den()); }

Rational power_of_ten(long exponent);

/// Rounded to `digits` significant digits, at any magnitude. The decimal mark is a point in every locale.
std::string decimal_text(const Rational& value, int digits = 15);

}  // namespace axial
