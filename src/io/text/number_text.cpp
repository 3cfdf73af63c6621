#include "io/text/number_text.hpp"

#include <fmt/format.h>

#include <charconv>

#include "axial/error.hpp"
#include "axial/io.hpp"
#include "io/text/source.hpp"
#include "model/base/shape.hpp"
#include "model/storage/rationals.hpp"

namespace axial::io {
namespace {

/// sign whole.fraction e exponent, or sign whole/denominator.
struct Parts {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  std::string_view denominator;
  std::int64_t exponent = 0;
};

std::optional<Parts> split(std::string_view text) {
  const auto take = [&](char first, char second) {
    const bool found = !text.empty() && (text[0] == first || text[0] == second);
    if (found) text.remove_prefix(1);
    return found;
  };
  const auto take_sign = [&] { return !take('+', '+') && take('-', '-'); };
  const auto take_digits = [&] {
    std::size_t count = 0;
    while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
    return std::exchange(text, text.substr(count)).substr(0, count);
  };
  Parts parts{.negative = take_sign(), .whole = take_digits()};
  if (take('/', '/')) {
    parts.denominator = take_digits();
    if (parts.denominator.empty()) return std::nullopt;
  } else {
    if (take('.', '.')) parts.fraction = take_digits();
    if (take('e', 'E')) {
      const bool negative = take_sign();
      const std::string_view digits = take_digits();
      if (digits.empty()) return std::nullopt;
      for (const char digit : digits) {
        parts.exponent = std::min<std::int64_t>(parts.exponent * 10 + (digit - '0'), 1'000'000'000'000);
      }
      if (negative) parts.exponent = -parts.exponent;
    }
  }
  if (!text.empty() || (parts.whole.empty() && parts.fraction.empty())) return std::nullopt;
  while (parts.fraction.ends_with('0')) parts.fraction.remove_suffix(1);
  return parts;
}

/// Reads a number that fits a PackedCost, which is the common case and needs no allocation.
std::optional<PackedCost> packed(const Parts& parts) {
  PackedCost cost;
  const auto append = [&](int digit) {
    return !__builtin_mul_overflow(cost.numerator, 10, &cost.numerator) &&
           !__builtin_add_overflow(cost.numerator, digit, &cost.numerator);
  };
  for (const std::string_view digits : {parts.whole, parts.fraction}) {
    for (const char digit : digits) {
      if (!append(digit - '0')) return std::nullopt;
    }
  }
  std::int64_t decimals = std::ssize(parts.fraction) - parts.exponent;
  if (std::abs(decimals) > PackedCost::max_decimals) return std::nullopt;
  for (; decimals < 0; ++decimals) {
    if (!append(0)) return std::nullopt;
  }
  cost.decimals = static_cast<std::uint8_t>(decimals);
  if (!parts.denominator.empty()) {
    const auto result = std::from_chars(parts.denominator.data(), parts.denominator.data() + parts.denominator.size(),
                                        cost.denominator);
    if (result.ec != std::errc() || cost.denominator == 0) return std::nullopt;
  }
  if (parts.negative) cost.numerator = -cost.numerator;
  return cost;
}

}  // namespace

Rational NumberParser::rational(std::string_view text) {
  const auto parts = split(text);
  if (!parts) throw InputError(excerpt(text) + " is not a number");
  if (const auto small = packed(*parts)) return small->small_value();

  const std::size_t digits =
      std::max(parts->denominator.size(),
               parts->whole.size() + parts->fraction.size() + static_cast<std::size_t>(std::abs(parts->exponent)));
  if (digits > most_digits_) {
    throw InputError(fmt::format("{} is past the limit of {} digits, exponent included", excerpt(text), most_digits_));
  }
  if (static_cast<std::size_t>(std::abs(parts->exponent)) > limits::exponent) {
    throw InputError(fmt::format("{} is past the limit of {} on exponents", excerpt(text), limits::exponent));
  }
  bits_ += 4 * digits;
  if (bits_ > limits::number_bits) {
    throw InputError(fmt::format("the long numbers so far are past the limit of {} MB", limits::number_bits >> 23));
  }

  mpz_class numerator(std::string("0").append(parts->whole).append(parts->fraction), 10);
  mpz_class denominator(parts->denominator.empty() ? "1" : std::string(parts->denominator), 10);
  if (denominator == 0) throw InputError(excerpt(text) + " divides by zero");
  const std::int64_t exponent = parts->exponent - std::ssize(parts->fraction);
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<unsigned long>(std::abs(exponent)));
  (exponent < 0 ? denominator : numerator) *= power;
  return ratio(parts->negative ? -numerator : numerator, denominator);
}

void NumberParser::add_cost(std::string_view text, CostTableBuilder& table) {
  if (table.size() == limits::written_cells) {
    throw InputError(fmt::format("past the limit of {} costs in text; store them as .npy", limits::written_cells));
  }
  const auto parts = split(text);
  if (const auto small = parts ? packed(*parts) : std::nullopt) {
    table.add(*small);
  } else if (text.starts_with('-') && forbids(text.substr(1))) {
    throw InputError(excerpt(text) + " is not a cost; only inf forbids a cell, also when maximizing");
  } else {
    table.add(!parts && forbids(text) ? Cost() : rational(text));
  }
}

bool is_number(std::string_view text) { return split(text).has_value(); }

bool forbids(std::string_view text) {
  const std::string word = folded(text.substr(text.starts_with('+') ? 1 : 0));
  return word == "inf" || word == "infinity" || word == "null" || word == "∞";
}

std::optional<double> nearest_double_to(std::string_view text) {
  if (!is_number(text)) return std::nullopt;
  try {
    return nearest_double(NumberParser().rational(text));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool is_short_decimal(const Rational& value, int digits) {
  return bits_of(value) < limits::digits && parse_rational(decimal_text(value, digits)) == value;
}

std::optional<std::size_t> whole_number(std::string_view text) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

Shape parse_shape(std::string_view text) {
  Shape shape;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find_first_of("xX,", start), text.size());
    const auto size = whole_number(trimmed(text.substr(start, end - start)));
    if (!size) throw InputError(excerpt(text) + " is not a shape such as 4x5x6");
    shape.push_back(*size);
    start = end + 1;
  }
  require_valid_shape(shape);
  return shape;
}

}  // namespace axial::io

namespace axial {

Rational parse_rational(std::string_view text) { return io::NumberParser().rational(io::trimmed(text)); }

}  // namespace axial
