#include "check/points/coordinates.hpp"

#include <numeric>

#include "axial/error.hpp"
#include "check/arithmetic/float_bits.hpp"
#include "check/points/float_kernels.hpp"
#include "model/base/limits.hpp"
#include "runtime/each_axis.hpp"

namespace axial::checker {
namespace {

/// A product of two differences of parts is below 2^102, so an Int128 holds the sum of 2^24 products.
static_assert(limits::coordinates / 2 < 1 << 24);

[[noreturn]] void refuse_changed_points() { throw InputError("the points changed while they were read"); }

/// Short numbers, each in its two parts.
struct Split {
  std::vector<std::int64_t> highs;
  std::vector<std::int64_t> lows;
};

/// An exponent e such that these entries are below 2^e in size. It is empty if they are no machine numbers.
std::optional<int> length_of_entries(const CostTable& table, std::size_t start, std::size_t count) {
  const auto find = [&]<class Stored>(std::span<const Stored> entries) -> std::optional<int> {
    if constexpr (std::is_same_v<Stored, PackedCost>) {
      return std::nullopt;
    } else if constexpr (std::is_same_v<Stored, double>) {
      return length_of(entries.subspan(start, count));
    } else if constexpr (std::is_integral_v<Stored>) {
      return 8 * sizeof(Stored);
    } else {
      int length = 0;
      for (const Stored& entry : entries.subspan(start, count)) {
        const std::optional<Dyadic> number = taken_apart(widened(entry));
        if (!number) refuse_changed_points();
        if (number->mantissa != 0) length = std::max(length, number->exponent + std::numeric_limits<float>::digits);
      }
      return length;
    }
  };
  return std::visit(find, CostStorage::of(table).values);
}

/// Writes the parts of number * 2^fraction_bits. Returns false if that is not whole and short.
bool split_number(Dyadic number, int fraction_bits, std::int64_t& high, std::int64_t& low) {
  const auto bits = static_cast<std::uint64_t>(number.mantissa);
  const std::uint64_t size = number.mantissa < 0 ? 0 - bits : bits;
  const int shift = size == 0 ? 0 : number.exponent + fraction_bits;
  if (std::countr_zero(size) < -shift || static_cast<int>(std::bit_width(size)) + shift > short_coordinate_bits) {
    return false;
  }
  const Int128 whole = shift < 0 ? Int128{size >> -shift} : Int128{size} << shift;
  const std::int64_t sign = 1 - 2 * static_cast<std::int64_t>(number.mantissa < 0);
  high = sign * static_cast<std::int64_t>(whole >> part_bits);
  low = sign * static_cast<std::int64_t>(whole & ((std::int64_t{1} << part_bits) - 1));
  return true;
}

/// The same for `count` entries from `start` on.
bool split_entries(const CostTable& table, std::size_t start, std::size_t count, int fraction_bits, Split& split) {
  split.highs.resize(count);
  split.lows.resize(count);
  std::int64_t* const highs = split.highs.data();
  std::int64_t* const lows = split.lows.data();
  const auto read = [=]<class Stored>(std::span<const Stored> entries) __attribute__((flatten)) {
    if constexpr (std::is_same_v<Stored, PackedCost>) {
      return false;
    } else if constexpr (std::is_same_v<Stored, double>) {
      return split_doubles(entries.subspan(start, count), fraction_bits, highs, lows);
    } else {
      for (std::size_t j = 0; j < count; ++j) {
        std::optional<Dyadic> number;
        if constexpr (std::is_integral_v<Stored>) {
          number = Dyadic{entries[start + j], 0};
        } else {
          number = taken_apart(widened(entries[start + j]));
        }
        if (!number || !split_number(*number, fraction_bits, highs[j], lows[j])) return false;
      }
      return true;
    }
  };
  return std::visit(read, CostStorage::of(table).values);
}

/// How many binary digits some numbers need.
struct Digits {
  int before_point = 0;
  int after_point = 0;
};

/// The result is empty if the entries are not short. For each stretch of them, this tries the most digits after the
/// point that its largest entry allows, and then drops those digits that are 0 in all entries.
std::optional<Digits> digits_of(const CostTable& table, std::size_t start, std::size_t count) {
  constexpr std::size_t stretch = 1024;
  thread_local Split split;  // spares allocations
  Digits digits;
  for (std::size_t first = start; first < start + count; first += stretch) {
    const std::size_t entries = std::min(stretch, start + count - first);
    const std::optional<int> length = length_of_entries(table, first, entries);
    if (!length || *length > short_coordinate_bits) return std::nullopt;
    const int tried = short_coordinate_bits - *length;
    if (!split_entries(table, first, entries, tried, split)) return std::nullopt;
    const auto trailing_zeros = [](const std::vector<std::int64_t>& parts) {
      const std::int64_t all = std::accumulate(parts.begin(), parts.end(), std::int64_t{1} << part_bits, std::bit_or());
      return std::countr_zero(static_cast<std::uint64_t>(all));
    };
    int zeros = trailing_zeros(split.lows);
    if (zeros == part_bits) zeros += trailing_zeros(split.highs);
    digits = {std::max(digits.before_point, *length), std::max(digits.after_point, tried - zeros)};
  }
  return digits;
}

/// Reads a point whose coordinates were found short before.
void split_point(const CostTable& table, std::size_t index, std::size_t dimension, int fraction_bits, Split& split) {
  if (!split_entries(table, index * dimension, dimension, fraction_bits, split)) refuse_changed_points();
}

Int128 joined(std::int64_t high, std::int64_t low) { return (Int128{high} << part_bits) + low; }

Int sum_of_short_differences(const Split& first, const Split& second, bool squares) {
  Int128 high_squares = 0;
  Int128 products = 0;
  Int128 rest = 0;  // the squares of the low parts, or else the absolute differences
  for (std::size_t j = 0; j < first.lows.size(); ++j) {
    const std::int64_t high = first.highs[j] - second.highs[j];
    const std::int64_t low = first.lows[j] - second.lows[j];
    if (squares) {
      high_squares += Int128{high} * high;
      products += Int128{high} * low;
      rest += Int128{low} * low;
    } else {
      rest += std::max(joined(high, low), -joined(high, low));
    }
  }
  constexpr std::uint64_t base = std::uint64_t{1} << part_bits;
  Int sum = high_squares;
  (sum *= base) += Int(2 * products);
  return (sum *= base) += Int(rest);
}

}  // namespace

Coordinates::Coordinates(const std::vector<CostTable>& tables, std::size_t dimension, Run* run)
    : tables_(tables), dimension_(dimension) {
  for (const CostTable& table : tables) parts_.push_back({0, table.size()});
  settle_form(run);
}

Coordinates::Coordinates(const std::vector<CostTable>& tables, std::size_t dimension, const Cell& cell)
    : tables_(tables), dimension_(dimension) {
  for (const std::size_t index : cell) parts_.push_back({index * dimension, dimension});
  settle_form(nullptr);
}

void Coordinates::settle_form(Run* run) {
  if (const auto bits = short_fraction_bits(run)) {
    fraction_bits_ = *bits;
    long_.denominator <<= fraction_bits_;
    return;
  }
  std::vector<std::vector<Fraction>> lists(parts_.size());
  for (std::size_t axis = 0; axis < parts_.size(); ++axis) {
    lists[axis].reserve(parts_[axis].count);
    for (std::size_t k = 0; k < parts_[axis].count; ++k) {
      std::optional<Fraction> entry = entry_of(tables_[axis], parts_[axis].start + k);
      if (!entry) refuse_changed_points();
      lists[axis].push_back(std::move(*entry));
    }
  }
  long_ = scaled(lists);
}

std::optional<int> Coordinates::short_fraction_bits(Run* run) const {
  std::vector<std::optional<Digits>> by_axis(parts_.size());
  on_each_axis(parts_.size(), parts_[0].count * parts_.size(), run, [&](std::size_t axis) {
    by_axis[axis] = digits_of(tables_[axis], parts_[axis].start, parts_[axis].count);
  });
  Digits all;
  for (const std::optional<Digits>& digits : by_axis) {
    if (!digits) return std::nullopt;
    all = {std::max(all.before_point, digits->before_point), std::max(all.after_point, digits->after_point)};
  }
  return all.before_point + all.after_point <= short_coordinate_bits ? std::optional(all.after_point) : std::nullopt;
}

void Coordinates::read(std::size_t axis, std::size_t index, std::vector<Int128>& point) const {
  thread_local Split split;  // spares allocations
  split_point(tables_[axis], index, dimension_, fraction_bits_, split);
  point.resize(dimension_);
  std::ranges::transform(split.highs, split.lows, point.begin(), joined);
}

void Coordinates::read(std::size_t axis, std::size_t index, std::vector<Int>& point) const {
  if (are_short()) {
    std::vector<Int128> short_point;
    read(axis, index, short_point);
    point.assign(short_point.begin(), short_point.end());
  } else {
    const Int* first = &long_.numerators[axis][index * dimension_ - parts_[axis].start];
    point.assign(first, first + dimension_);
  }
}

Int Coordinates::sum_of_differences(std::size_t first_axis, std::size_t first_index, std::size_t second_axis,
                                    std::size_t second_index, bool squares) const {
  if (are_short()) {
    thread_local Split first;  // These spare allocations.
    thread_local Split second;
    split_point(tables_[first_axis], first_index, dimension_, fraction_bits_, first);
    split_point(tables_[second_axis], second_index, dimension_, fraction_bits_, second);
    return sum_of_short_differences(first, second, squares);
  }
  const Int* first = &long_.numerators[first_axis][first_index * dimension_ - parts_[first_axis].start];
  const Int* second = &long_.numerators[second_axis][second_index * dimension_ - parts_[second_axis].start];
  Int sum = 0;
  for (std::size_t j = 0; j < dimension_; ++j) {
    const Int step = first[j] - second[j];
    sum += squares ? step * step : abs(step);
  }
  return sum;
}

}  // namespace axial::checker
