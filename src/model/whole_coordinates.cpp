#include "model/whole_coordinates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cmath>
#include <numeric>

#include "axial/error.hpp"
#include "model/base/large_vector.hpp"
#include "model/base/limits.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/rounding.hpp"
#include "model/storage/wide_amount.hpp"

namespace axial {
namespace {

/// A short coordinate is high * 2^50 + low, where both parts are below 2^50 in size. A product of two differences of
/// such parts is below 2^102, so an Int128 holds the sum of 2^24 products.
constexpr int part_bits = 50;
constexpr double part_unit = 0x1p50;
static_assert(limits::coordinates / 2 < 1 << 24);
/// The denominator of short coordinates is at most 2 to this power, which is well within the range of doubles.
constexpr int most_fraction_bits = 900;
/// The centre is found from at most this many points of each axis.
constexpr std::size_t sampled_points = 15;

struct Digits {
  int fraction_bits = 0;  // the most binary digits after the point; too high for a subnormal number
  int length = 0;         // Each value is below 2 to this power in size.
};

/// Doubles with one exponent have their digits in the same places. So one word for each exponent collects the digits of
/// all values.
void add_digits(const std::vector<double>& values, Digits& digits) {
  constexpr int stored_bits = 52;
  constexpr int bias = 1023;
  constexpr std::size_t exponents = 2048;
  constexpr std::uint64_t leading_bit = std::uint64_t{1} << stored_bits;
  std::array<std::uint64_t, exponents> words{};
  for (const double value : values) {
    const auto bits = std::bit_cast<std::uint64_t>(std::abs(value));
    words[bits >> stored_bits] |= bits;
  }
  for (int biased = 0; const std::uint64_t word : words) {
    const int exponent = biased++ - bias;
    if (word == 0) continue;
    digits.fraction_bits =
        std::max(digits.fraction_bits, stored_bits - exponent - std::countr_zero(word | leading_bit));
    digits.length = std::max(digits.length, exponent + 1);
  }
}

struct Parts {
  std::int64_t high;
  std::int64_t low;
};

Parts parts_of(double coordinate) {
  const auto high = static_cast<std::int64_t>(coordinate / part_unit);
  return {high, static_cast<std::int64_t>(coordinate - static_cast<double>(high) * part_unit)};
}

void sum_short_differences(const double* first, const double* second, std::size_t count, bool squares, mpz_class& sum) {
  std::array<Int128, 3> sums{};  // The result is sums[0] * 2^100 + sums[1] * 2^51 + sums[2].
  for (std::size_t j = 0; j < count; ++j) {
    const Parts from = parts_of(first[j]);
    const Parts to = parts_of(second[j]);
    const std::int64_t high = from.high - to.high;
    const std::int64_t low = from.low - to.low;
    if (squares) {
      sums[0] += Int128{high} * high;
      sums[1] += Int128{high} * low;
      sums[2] += Int128{low} * low;
    } else {
      const Int128 step = (Int128{high} << part_bits) + low;
      sums[2] += step < 0 ? -step : step;
    }
  }
  set_integer(sum, sums[2]);
  thread_local mpz_class part;  // spares an allocation
  for (const auto& [value, shift] : {std::pair(sums[1], part_bits + 1), std::pair(sums[0], 2 * part_bits)}) {
    if (value == 0) continue;
    set_integer(part, value);
    sum += part <<= shift;
  }
}

}  // namespace

WholeCoordinates::WholeCoordinates(const std::vector<CostTable>& tables, std::size_t dimension)
    : dimension_(dimension) {
  if (!read_as_short(tables)) read_as_long(tables);
}

bool WholeCoordinates::read_as_short(const std::vector<CostTable>& tables) {
  std::vector<std::vector<double>> lists;
  Digits digits{.length = -most_fraction_bits};
  for (const CostTable& table : tables) {
    const CostStorage::Values& values = CostStorage::of(table).values;
    if (std::holds_alternative<std::span<const PackedCost>>(values)) return false;
    add_digits(lists.emplace_back(approximations(table)), digits);
    const bool may_be_rounded = std::holds_alternative<std::span<const std::int64_t>>(values) &&
                                digits.length > std::numeric_limits<double>::digits;
    if (may_be_rounded) return false;
  }
  const int fraction_bits = digits.fraction_bits;
  if (fraction_bits > most_fraction_bits || digits.length + fraction_bits > 2 * part_bits) return false;
  const double factor = std::ldexp(1, fraction_bits);
  for (std::vector<double>& list : lists) {
    for (double& value : list) value *= factor;
  }
  denominator_ <<= static_cast<mp_bitcnt_t>(fraction_bits);
  short_ = std::move(lists);
  return true;
}

void WholeCoordinates::read_as_long(const std::vector<CostTable>& tables) {
  Marginals lists;
  for (std::size_t axis = 0; axis < tables.size(); ++axis) {
    std::vector<Rational>& list = lists.emplace_back(tables[axis].size());
    for (std::size_t k = 0; k < list.size(); ++k) {
      if (CostStorage::of(tables[axis]).get(k, list[k])) continue;
      throw InputError(fmt::format("points[{}] changed while it was read", axis));
    }
  }
  const CommonDenominator common(lists);
  for (const auto& list : lists) {
    std::vector<mpz_class>& whole = long_.emplace_back();
    whole.reserve(list.size());
    for (const Rational& value : list) whole.push_back(common.numerator_of(value));
  }
  denominator_ = common.value();
}

std::size_t WholeCoordinates::points(std::size_t axis) const {
  return with_lists([&](const auto& lists) { return lists[axis].size() / dimension_; });
}

mpz_class WholeCoordinates::at(std::size_t axis, std::size_t index, std::size_t j) const {
  return with_lists([&](const auto& lists) { return mpz_class(lists[axis][index * dimension_ + j]); });
}

std::vector<std::pair<mpz_class, mpz_class>> WholeCoordinates::ranges() const {
  return with_lists([&]<class Whole>(const std::vector<std::vector<Whole>>& lists) {
    std::vector<Whole> least(lists[0].data(), lists[0].data() + dimension_);
    std::vector<Whole> most = least;
    for (const std::vector<Whole>& list : lists) {
      for (std::size_t start = 0; start < list.size(); start += dimension_) {
        for (std::size_t j = 0; j < dimension_; ++j) {
          least[j] = std::min(least[j], list[start + j]);
          most[j] = std::max(most[j], list[start + j]);
        }
      }
    }
    std::vector<std::pair<mpz_class, mpz_class>> ranges;
    for (std::size_t j = 0; j < dimension_; ++j) ranges.emplace_back(least[j], most[j]);
    return ranges;
  });
}

std::vector<std::uint32_t> WholeCoordinates::order(std::size_t axis) const {
  std::vector<std::uint32_t> order(points(axis));
  if (dimension_ == 1 && !short_.empty()) {
    // With each key beside its index, the sort reads memory in order.
    std::vector<std::pair<double, std::uint32_t>> keyed(order.size());
    for (std::uint32_t index = 0; index < keyed.size(); ++index) keyed[index] = {short_[axis][index], index};
    boost::sort::pdqsort_branchless(keyed.begin(), keyed.end(),
                                    [](const auto& left, const auto& right) { return left.first < right.first; });
    std::ranges::transform(keyed, order.begin(), &std::pair<double, std::uint32_t>::second);
    return order;
  }
  std::iota(order.begin(), order.end(), 0);
  with_lists([&](const auto& lists) {
    const auto point = [&](std::size_t index) {
      return std::span(lists[axis]).subspan(index * dimension_, dimension_);
    };
    std::ranges::stable_sort(order, [&](std::uint32_t left, std::uint32_t right) {
      return std::ranges::lexicographical_compare(point(left), point(right), std::less());
    });
  });
  return order;
}

bool WholeCoordinates::are_equal(std::size_t axis, std::size_t first_index, std::size_t second_index) const {
  return with_lists([&](const auto& lists) {
    const auto* first = &lists[axis][first_index * dimension_];
    return std::equal(first, first + dimension_, &lists[axis][second_index * dimension_]);
  });
}

void WholeCoordinates::sum_differences(Place first, Place second, bool squares, mpz_class& sum) const {
  const auto point = [&](const auto& lists, Place place) { return &lists[place.axis][place.index * dimension_]; };
  if (!short_.empty()) {
    return sum_short_differences(point(short_, first), point(short_, second), dimension_, squares, sum);
  }
  thread_local mpz_class step;  // spares an allocation
  sum = 0;
  for (std::size_t j = 0; j < dimension_; ++j) {
    step = point(long_, first)[j] - point(long_, second)[j];
    if (squares) {
      mpz_addmul(sum.get_mpz_t(), step.get_mpz_t(), step.get_mpz_t());
    } else {
      step = abs(step);
      sum += step;
    }
  }
}

std::vector<mpz_class> WholeCoordinates::centre() const {
  return with_lists([&]<class Whole>(const std::vector<std::vector<Whole>>& lists) {
    std::vector<const Whole*> sample;
    for (std::size_t axis = 0; axis < lists.size(); ++axis) {
      const std::size_t count = std::min(points(axis), sampled_points);
      for (std::size_t k = 0; k < count; ++k) sample.push_back(&lists[axis][k * points(axis) / count * dimension_]);
    }
    const auto middle = sample.begin() + std::ssize(sample) / 2;
    std::vector<mpz_class> centre;
    for (std::size_t j = 0; j < dimension_; ++j) {
      std::ranges::nth_element(sample, middle,
                               [&](const Whole* left, const Whole* right) { return left[j] < right[j]; });
      centre.emplace_back((*middle)[j]);
    }
    return centre;
  });
}

std::vector<double> WholeCoordinates::shrunk(std::size_t axis, const std::vector<mpz_class>& centre, long bits) const {
  std::vector<double> result;
  if (short_.empty()) {
    mpz_class offset;
    for (std::size_t k = 0; k < long_[axis].size(); ++k) {
      offset = long_[axis][k] - centre[k % dimension_];
      long exponent = 0;
      const double mantissa = mpz_get_d_2exp(&exponent, offset.get_mpz_t());
      result.push_back(times_power_of_2(mantissa, exponent - bits));
    }
    return result;
  }
  std::vector<double> origin(dimension_);  // exact, as each entry of the centre is a short coordinate
  std::ranges::transform(centre, origin.begin(), [](const mpz_class& value) { return value.get_d(); });
  const double factor = times_power_of_2(1, -bits);
  const std::vector<double>& whole = short_[axis];
  result = large_vector<double>(whole.size());
  for (std::size_t start = 0; start < result.size(); start += dimension_) {
    for (std::size_t j = 0; j < dimension_; ++j) result[start + j] = (whole[start + j] - origin[j]) * factor;
  }
  return result;
}

}  // namespace axial
