#include "check/points/coordinates.hpp"

#include "axial/error.hpp"
#include "check/arithmetic/float_bits.hpp"
#include "model/base/limits.hpp"

namespace axial::checker {
namespace {

constexpr int short_coordinate_bits = 100;
/// A difference t of short coordinates is written as high * 2^51 + low, with 0 <= low < 2^51. A product of two such
/// parts is below 2^102, so an Int128 holds the sum of 2^24 products.
constexpr int low_part_bits = 51;
static_assert(limits::coordinates / 2 < 1 << 24);

[[noreturn]] void refuse_changed_points() { throw InputError("the points changed while they were read"); }

/// Calls use(number, length) for `count` entries from `start` on, where the number is a Dyadic that is below 2^length
/// in size. Returns false if the entries are no machine numbers.
template <class Use>
bool for_each_machine_number(const CostTable& table, std::size_t start, std::size_t count, Use use) {
  const auto read = [&]<class Stored>(std::span<const Stored> entries) __attribute__((flatten)) {
    if constexpr (!std::is_same_v<Stored, PackedCost>) {
      for (const Stored& entry : entries.subspan(start, count)) {
        auto value = widened(entry);
        constexpr int digits = std::numeric_limits<decltype(value)>::digits;
        if constexpr (std::is_integral_v<decltype(value)>) {
          use(Dyadic{value, 0}, digits + 1);
        } else {
          const std::optional<Dyadic> number = taken_apart(value);
          if (!number) refuse_changed_points();
          use(*number, number->mantissa == 0 ? 0 : number->exponent + digits);
        }
      }
    }
    return !std::is_same_v<Stored, PackedCost>;
  };
  return std::visit(read, CostStorage::of(table).values);
}

Int sum_of_short_squares(const std::vector<Int128>& first, const std::vector<Int128>& second) {
  Int128 high_squares = 0;
  Int128 products = 0;
  Int128 low_squares = 0;
  for (std::size_t j = 0; j < first.size(); ++j) {
    const Int128 step = first[j] - second[j];
    const auto high = static_cast<std::int64_t>(step >> low_part_bits);
    const auto low = static_cast<std::int64_t>(step & ((std::int64_t{1} << low_part_bits) - 1));
    high_squares += Int128{high} * high;
    products += Int128{high} * low;
    low_squares += Int128{low} * low;
  }
  constexpr std::uint64_t base = std::uint64_t{1} << low_part_bits;
  Int sum = high_squares;
  (sum *= base) += Int(2 * products);
  return (sum *= base) += Int(low_squares);
}

}  // namespace

Coordinates::Coordinates(const std::vector<CostTable>& tables, std::size_t dimension)
    : tables_(tables), dimension_(dimension) {
  for (const CostTable& table : tables) parts_.push_back({0, table.size()});
  settle_form();
}

Coordinates::Coordinates(const std::vector<CostTable>& tables, std::size_t dimension, const Cell& cell)
    : tables_(tables), dimension_(dimension) {
  for (const std::size_t index : cell) parts_.push_back({index * dimension, dimension});
  settle_form();
}

void Coordinates::settle_form() {
  if (const auto bits = short_fraction_bits()) {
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

std::optional<int> Coordinates::short_fraction_bits() const {
  int lowest = 0;
  int longest = 0;
  for (std::size_t axis = 0; axis < parts_.size(); ++axis) {
    const auto note = [&](Dyadic number, int length) {
      lowest = std::min(lowest, number.exponent + std::countr_zero(static_cast<std::uint64_t>(number.mantissa)));
      longest = std::max(longest, length);
    };
    if (!for_each_machine_number(tables_[axis], parts_[axis].start, parts_[axis].count, note)) return std::nullopt;
  }
  return longest - lowest <= short_coordinate_bits ? std::optional(-lowest) : std::nullopt;
}

void Coordinates::read(std::size_t axis, std::size_t index, std::vector<Int128>& point) const {
  point.resize(dimension_);
  Int128* next = point.data();
  const int bits = fraction_bits_;
  for_each_machine_number(tables_[axis], index * dimension_, dimension_,
                          [next, bits](Dyadic number, int length) mutable {
                            // A shift to the right drops only zeros.
                            const int shift = number.exponent + bits;
                            if (shift <= -64 || length + bits > short_coordinate_bits) refuse_changed_points();
                            *next++ = Int128{number.mantissa >> std::max(-shift, 0)} << std::max(shift, 0);
                          });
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
    thread_local std::vector<Int128> first;  // These spare allocations.
    thread_local std::vector<Int128> second;
    read(first_axis, first_index, first);
    read(second_axis, second_index, second);
    if (squares) return sum_of_short_squares(first, second);
    Int128 sum = 0;
    for (std::size_t j = 0; j < dimension_; ++j) sum += std::max(first[j] - second[j], second[j] - first[j]);
    return sum;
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
