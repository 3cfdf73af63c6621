#include "model/storage/rationals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "axial/error.hpp"
#include "model/base/limits.hpp"

namespace axial {

void LazySum::add(const mpz_class& numerator, const mpz_class& denominator) {
  if (is_one(denominator) ? is_one(denominator_) : denominator == denominator_) {
    numerator_ += numerator;
    return;
  }
  mpz_tdiv_qr(factor_.get_mpz_t(), rest_.get_mpz_t(), denominator_.get_mpz_t(), denominator.get_mpz_t());
  if (rest_ != 0) {
    const mpz_class common = gcd(rest_, denominator);
    const mpz_class growth = denominator / common;
    factor_ = denominator_ / common;
    numerator_ *= growth;
    denominator_ *= growth;
  }
  mpz_addmul(numerator_.get_mpz_t(), numerator.get_mpz_t(), factor_.get_mpz_t());
}

void LazySum::add_product(const Rational& left, const Rational& right) {
  if (is_one(left.get_den()) && is_one(right.get_den()) && is_one(denominator_)) {
    return mpz_addmul(numerator_.get_mpz_t(), left.get_num_mpz_t(), right.get_num_mpz_t());
  }
  product_.get_num() = left.get_num() * right.get_num();
  product_.get_den() = left.get_den() * right.get_den();
  add(product_.get_num(), product_.get_den());
}

Rational ratio(const mpz_class& numerator, const mpz_class& denominator) {
  Rational value(numerator, denominator);
  if (!is_one(denominator)) value.canonicalize();
  return value;
}

Rational sum_of(const std::vector<Rational>& values) {
  const auto is_short_count = [](const Rational& value) {
    return is_one(value.get_den()) && value.get_num().fits_uint_p();
  };
  if (values.size() <= std::numeric_limits<unsigned>::max() && std::ranges::all_of(values, is_short_count)) {
    unsigned long count = 0;
    for (const Rational& value : values) count += value.get_num().get_ui();
    return count;
  }
  LazySum sum;
  for (const auto& value : values) sum.add(value.get_num(), value.get_den());
  return sum.value();
}

Rational dot(const std::vector<Rational>& left, const std::vector<Rational>& right) {
  LazySum sum;
  for (std::size_t i = 0; i < left.size(); ++i) sum.add_product(left[i], right[i]);
  return sum.value();
}

Rational total_weight(const Marginals& potentials, const Marginals& marginals) {
  Rational sum;
  for (std::size_t axis = 0; axis < marginals.size(); ++axis) sum += dot(potentials[axis], marginals[axis]);
  return sum;
}

std::size_t bits_of(const Rational& value) {
  return mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2);
}

CommonDenominator::CommonDenominator(const Marginals& lists) {
  for (const auto& list : lists) {
    for (const auto& value : list) add(value);
  }
}

void CommonDenominator::add(const Rational& value) {
  if (!is_one(value.get_den()) && mpz_divisible_p(value_.get_mpz_t(), value.get_den_mpz_t()) == 0) {
    value_ = lcm(value_, value.get_den());
  }
  if (mpz_size(value_.get_mpz_t()) * GMP_NUMB_BITS * ++count_ <= limits::number_bits) return;
  require_room_for_numbers(count_, mpz_sizeinbase(value_.get_mpz_t(), 2));
}

void require_room_for_numbers(std::size_t count, std::uint64_t bits) {
  if (bits * count <= limits::number_bits) return;
  throw InputError(fmt::format("an exact answer needs {} numbers of {} bits each, which is past the limit of {} MB",
                               count, bits, limits::number_bits >> 23));
}

std::optional<mpz_class> short_denominator(const std::vector<CostTerm>& terms, std::size_t most_bits) {
  mpz_class denominator = 1;
  for (const CostTerm& term : terms) {
    for (std::size_t k = 0; k < term.costs.size(); ++k) {
      const Cost cost = term.costs.at(k);
      if (!cost || cost->get_den() == 1) continue;
      denominator = lcm(denominator, cost->get_den());
      if (mpz_sizeinbase(denominator.get_mpz_t(), 2) > most_bits) return std::nullopt;
    }
  }
  return denominator;
}

double nearest_double(const mpz_class& numerator, const mpz_class& denominator, long scale) {
  constexpr long mantissa_bits = 53;
  constexpr long least_exponent = -1074;
  const auto length = [](const mpz_class& value) { return static_cast<long>(mpz_sizeinbase(value.get_mpz_t(), 2)); };
  if (numerator == 0 || (scale == 0 && std::max(length(numerator), length(denominator)) <= mantissa_bits)) {
    return numerator == 0 ? 0 : numerator.get_d() / denominator.get_d();
  }
  // The quotient counts units of 2^exponent, and has at least two bits more than are kept.
  const long exponent = std::max(length(numerator) - length(denominator) - mantissa_bits, least_exponent - scale) - 2;
  thread_local mpz_class quotient;
  thread_local mpz_class rest;
  rest = (exponent < 0 ? numerator : denominator) << static_cast<mp_bitcnt_t>(std::abs(exponent));
  mpz_tdiv_qr(quotient.get_mpz_t(), rest.get_mpz_t(), (exponent < 0 ? rest : numerator).get_mpz_t(),
              (exponent < 0 ? denominator : rest).get_mpz_t());
  const std::uint64_t bits = mpz_get_ui(quotient.get_mpz_t()) | (rest != 0 ? 1 : 0);
  const int dropped = bits >> (mantissa_bits + 2) != 0 ? 3 : 2;
  const std::uint64_t kept = (bits + (1U << (dropped - 1)) - 1 + (bits >> dropped & 1)) >> dropped;
  return sgn(numerator) * std::scalbln(static_cast<double>(kept), exponent + dropped + scale);
}

Rational power_of_ten(long exponent) {
  Rational power = 1;
  mpz_ui_pow_ui(exponent < 0 ? power.get_den_mpz_t() : power.get_num_mpz_t(), 10,
                static_cast<unsigned long>(std::abs(exponent)));
  return power;
}

std::string decimal_text(const Rational& value, int digits) {
  const mpf_class approximate(value, 128 + 4 * static_cast<mp_bitcnt_t>(digits));
  std::string text(static_cast<std::size_t>(digits) + 40, '\0');
  text.resize(
      static_cast<std::size_t>(gmp_snprintf(text.data(), text.size(), "%.*Fg", digits, approximate.get_mpf_t())));
  // GMP writes the decimal mark of the C locale, which may be a comma or several bytes.
  if (const std::size_t mark = text.find_first_not_of("0123456789e+-"); mark != std::string::npos) {
    text.erase(mark + 1, text.find_first_of("0123456789", mark) - mark - 1);
    text[mark] = '.';
  }
  return text;
}

}  // namespace axial
