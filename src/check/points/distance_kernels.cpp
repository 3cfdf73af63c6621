// These are plain loops. Highway only compiles them once for each instruction set, and picks the processor's own.
#include "check/points/distance_kernels.hpp"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "check/points/distance_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace axial::checker::HWY_NAMESPACE {

/// The sum of this many squares below 2^24 fits 31 bits.
constexpr std::size_t longest_run = 128;

/// Adds `Count` coordinates to the sum of each row.
template <bool Squares, std::size_t Count>
HWY_INLINE void add_run(const std::int16_t* rows, std::size_t dimension, const std::int16_t* column,
                        std::int64_t* sums) {
  std::array<std::int32_t, coarse_rows> parts{};
#pragma GCC unroll 4  // GCC would unroll a short loop wholly, and then fail to vectorise it.
  for (std::size_t j = 0; j < Count; ++j) {
    for (std::size_t row = 0; row < coarse_rows; ++row) {
      const auto step = static_cast<std::int16_t>(rows[row * dimension + j] - column[j]);
      parts[row] += Squares ? step * step : std::max(step, static_cast<std::int16_t>(-step));
    }
  }
  for (std::size_t row = 0; row < coarse_rows; ++row) sums[row] += parts[row];
}

template <bool Squares>
void sum_block(const CoarseBlock block, std::int64_t* sums) {
  const std::size_t dimension = block.dimension;
  std::fill_n(sums, block.column_count * coarse_rows, 0);
  for (std::size_t k = 0; k < block.column_count; ++k, sums += coarse_rows) {
    const std::int16_t* column = block.columns + k * dimension;
    std::size_t j = 0;
    for (; j + longest_run <= dimension; j += longest_run) {
      add_run<Squares, longest_run>(block.rows + j, dimension, column + j, sums);
    }
    for (; j < dimension; j += coarse_padding) {
      add_run<Squares, coarse_padding>(block.rows + j, dimension, column + j, sums);
    }
  }
}

void coarse_sums_of(const CoarseBlock& block, std::int64_t* sums) {
  block.squares ? sum_block<true>(block, sums) : sum_block<false>(block, sums);
}

std::int64_t fine_sum_of(const std::int32_t* first, const std::int32_t* second, std::size_t dimension, bool squares) {
  std::int64_t sum = 0;
  for (std::size_t j = 0; j < dimension; ++j) {
    const std::int32_t step = first[j] - second[j];
    sum += squares ? std::int64_t{step} * step : std::abs(step);
  }
  return sum;
}

}  // namespace axial::checker::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axial::checker {

HWY_EXPORT(coarse_sums_of);
HWY_EXPORT(fine_sum_of);

void coarse_sums(const CoarseBlock& block, std::int64_t* sums) { HWY_DYNAMIC_DISPATCH(coarse_sums_of)(block, sums); }

std::int64_t fine_sum(const std::int32_t* first, const std::int32_t* second, std::size_t dimension, bool squares) {
  return HWY_DYNAMIC_DISPATCH(fine_sum_of)(first, second, dimension, squares);
}

}  // namespace axial::checker
#endif
