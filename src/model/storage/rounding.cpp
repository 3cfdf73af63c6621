#include "model/storage/rounding.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/base/large_vector.hpp"

namespace axial {
namespace {

double unpacked(const PackedCost& cost, const CostStorage& storage) {
  static const auto powers = [] {
    std::array<double, PackedCost::max_decimals + 1> table{};
    for (std::size_t k = 0; k < table.size(); ++k) {
      table[k] = static_cast<double>(PackedCost{.decimals = static_cast<std::uint8_t>(k)}.divisor());
    }
    return table;
  }();
  if (cost.kind == PackedCost::Kind::small) {
    return static_cast<double>(cost.numerator) / (powers[cost.decimals] * cost.denominator);
  }
  if (cost.kind == PackedCost::Kind::forbidden) return infinity;
  return approximate(storage.big[static_cast<std::size_t>(cost.numerator)]);
}

template <class Value>
double unpacked(const Value& value, const CostStorage& /*storage*/) {
  return sane_double(value);
}

/// A fraction as mantissa * 2^exponent, where the exponent may lie past the range of doubles. The mantissa is the
/// quotient of the leading bits of the numerator and the denominator, which is far faster than a long division. Each of
/// the two is cut toward 0 by less than 2^-52, so the quotient is right within 2^-52 + 2^-53.
struct Scientific {
  explicit Scientific(const Rational& value) {
    long below = 0;
    mantissa = mpz_get_d_2exp(&exponent, value.get_num_mpz_t()) / mpz_get_d_2exp(&below, value.get_den_mpz_t());
    exponent -= below;
  }

  long exponent = 0;
  double mantissa;
};

}  // namespace

double times_power_of_2(double mantissa, long exponent) {
  constexpr long past_all_doubles = 4000;
  const auto power = static_cast<int>(std::clamp(exponent, -past_all_doubles, past_all_doubles));
  return std::clamp(std::ldexp(mantissa, power), -largest_double, largest_double);
}

double approximate(const Rational& value) {
  const Scientific number(value);
  return times_power_of_2(number.mantissa, number.exponent);
}

double share_of(const Rational& amount, const Rational& total) {
  const Scientific part(amount);
  const Scientific whole(total);
  return times_power_of_2(part.mantissa / whole.mantissa, part.exponent - whole.exponent);
}

double approximate_entry(const CostStorage& table, std::size_t position) {
  return table.visit_at(position, [&](const auto& value) { return unpacked(value, table); });
}

std::vector<double> approximations(const CostTable& table) {
  const CostStorage& storage = CostStorage::of(table);
  std::vector<double> doubles = large_vector<double>(table.size());
  std::visit(
      [&](auto values) {
        std::ranges::transform(values, doubles.begin(), [&](const auto& value) { return unpacked(value, storage); });
      },
      storage.values);
  return doubles;
}

}  // namespace axial
