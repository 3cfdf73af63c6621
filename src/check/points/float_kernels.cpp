#include "check/points/float_kernels.hpp"

#include <algorithm>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "check/points/float_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace axial::checker::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// A double has a sign bit, a biased exponent b of 11 bits, and a fraction f of 52 bits. If b is neither 0 nor all ones,
// its size is (2^52 + f) * 2^(b - 1075), which is below 2^(b - 1022).
constexpr int fraction_width = 52;
constexpr std::uint64_t leading_bit = std::uint64_t{1} << fraction_width;

int length_of_all(const double* numbers, std::size_t count) {
  int length = 0;
  for (std::size_t j = 0; j < count; ++j) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, numbers + j, sizeof bits);
    length = std::max(length, static_cast<int>(bits << 1 >> (fraction_width + 1)) - 1022);
  }
  return length;
}

// A number times 2^fraction_bits is size * 2^shift. As `fraction_bits` is at most 100, the shift of a subnormal number
// is far too low, and that of infinity or NaN is far too high. Returns a vector that is not 0 where there is a fault.
template <class Tag>
HWY_INLINE auto split_vector(Tag d, const double* numbers, int fraction_bits, std::int64_t* highs, std::int64_t* lows) {
  const hn::RebindToSigned<Tag> di;
  const auto bits = hn::BitCast(d, hn::LoadU(hn::Rebind<double, Tag>(), numbers));
  const auto unsigned_bits = hn::ShiftLeft<1>(bits);
  const auto size = hn::IfThenZeroElse(hn::Eq(unsigned_bits, hn::Zero(d)),
                                       hn::Or(hn::And(bits, hn::Set(d, leading_bit - 1)), hn::Set(d, leading_bit)));
  const auto shift =
      hn::Add(hn::BitCast(di, hn::ShiftRight<fraction_width + 1>(unsigned_bits)), hn::Set(di, fraction_bits - 1075));
  const auto is_out_of_range = hn::Or(hn::Lt(shift, hn::Set(di, -fraction_width)),
                                      hn::Gt(shift, hn::Set(di, short_coordinate_bits - fraction_width - 1)));
  const auto safe_shift = hn::IfThenZeroElse(is_out_of_range, shift);
  const auto left = hn::IfThenZeroElse(hn::Lt(safe_shift, hn::Zero(di)), safe_shift);
  const auto right = hn::BitCast(d, hn::Sub(left, safe_shift));
  const auto kept = size >> right;
  const auto high = kept >> hn::BitCast(d, hn::Sub(hn::Set(di, part_bits), left));
  const auto low = hn::And(kept << hn::BitCast(d, left), hn::Set(d, (std::uint64_t{1} << part_bits) - 1));
  const auto sign = hn::BroadcastSignBit(hn::BitCast(di, bits));  // all ones for a negative number
  hn::StoreU(hn::Sub(hn::Xor(hn::BitCast(di, high), sign), sign), di, highs);
  hn::StoreU(hn::Sub(hn::Xor(hn::BitCast(di, low), sign), sign), di, lows);
  const auto lost_digits = hn::Xor(kept << right, size);
  return hn::Or(lost_digits, hn::IfThenElseZero(hn::RebindMask(d, is_out_of_range), size));
}

template <class Tag>
HWY_INLINE bool split_range(Tag d, const double* numbers, std::size_t first, std::size_t last, int fraction_bits,
                            std::int64_t* highs, std::int64_t* lows) {
  auto faults = hn::Zero(d);
  for (std::size_t j = first; j < last; j += hn::Lanes(d)) {
    faults = hn::Or(faults, split_vector(d, numbers + j, fraction_bits, highs + j, lows + j));
  }
  return hn::AllTrue(d, hn::Eq(faults, hn::Zero(d)));
}

bool split_all(const double* numbers, std::size_t count, int fraction_bits, std::int64_t* highs, std::int64_t* lows) {
  const hn::ScalableTag<std::uint64_t> wide;
  const std::size_t in_vectors = count - count % hn::Lanes(wide);
  return split_range(wide, numbers, 0, in_vectors, fraction_bits, highs, lows) &&
         split_range(hn::CappedTag<std::uint64_t, 1>(), numbers, in_vectors, count, fraction_bits, highs, lows);
}

}  // namespace axial::checker::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axial::checker {

HWY_EXPORT(length_of_all);
HWY_EXPORT(split_all);

int length_of(std::span<const double> numbers) {
  return HWY_DYNAMIC_DISPATCH(length_of_all)(numbers.data(), numbers.size());
}

bool split_doubles(std::span<const double> numbers, int fraction_bits, std::int64_t* highs, std::int64_t* lows) {
  return HWY_DYNAMIC_DISPATCH(split_all)(numbers.data(), numbers.size(), fraction_bits, highs, lows);
}

}  // namespace axial::checker
#endif
