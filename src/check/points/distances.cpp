// Every cell of two axes of points in any dimension, with no table. A cell passes if it meets the test of
// rounded_pair.hpp, first with *coarse* coordinates of 12 bits, which suit vector code, and then with *fine* ones.
// Every other cell is decided exactly.
//
// Rounding moves a difference of coordinates by less than 1 in the new unit, so the true difference is t + e with |e|
// < 1. Its size is then within 1 of |t|, and its square is within 2 |t| + 1 of t^2. For fine coordinates below 2^bits,
// that is less than 2^(bits + 1). For coarse ones we use 2 |t| <= t^2 / 256 + 256, which holds as (|t| - 256)^2 >= 0.
#include <algorithm>

#include "check/points/rounded_pair.hpp"

namespace axial::checker {
namespace {

constexpr int coarse_bits = 12;
/// A coarse point is padded with zeros to a multiple of the first number. The second number of coarse squares fits 31
/// bits.
constexpr std::size_t coarse_padding = 16;
constexpr std::size_t coarse_run = 128;

/// The sum of the squared or of the absolute differences of `Count` coarse coordinates.
template <bool Squares, std::size_t Count>
std::int32_t sum_of_run(const std::int16_t* first, const std::int16_t* second) {
  std::int32_t sum = 0;
#pragma GCC unroll 4  // GCC would unroll a short loop wholly, and then fail to vectorise it.
  for (std::size_t j = 0; j < Count; ++j) {
    const auto step = static_cast<std::int16_t>(first[j] - second[j]);
    sum += Squares ? step * step : std::max(step, static_cast<std::int16_t>(-step));
  }
  return sum;
}

template <bool Squares>
std::int64_t coarse_sum(const std::int16_t* first, const std::int16_t* second, std::size_t count) {
  std::int64_t sum = 0;
  std::size_t j = 0;
  for (; j + coarse_run <= count; j += coarse_run) sum += sum_of_run<Squares, coarse_run>(first + j, second + j);
  for (; j < count; j += coarse_padding) sum += sum_of_run<Squares, coarse_padding>(first + j, second + j);
  return sum;
}

class DistanceScan {
 public:
  explicit DistanceScan(const Inequality& inequality)
      : inequality_(inequality),
        slacks_(inequality),
        fine_(slacks_, inequality.problem.shape(), bits_),
        pair_(inequality, slacks_, fine_.dropped_bits, narrow_distance_bits) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const std::size_t size = inequality.problem.shape()[axis];
      coarse_[axis].resize(size * padded_);
      for (std::size_t index = 0; index < size; ++index) {
        const std::int32_t* point = fine_point(axis, index);
        std::transform(
            point, point + dimension_, &coarse_[axis][index * padded_],
            [shift = bits_ - coarse_bits](std::int32_t value) { return static_cast<std::int16_t>(value >> shift); });
      }
    }
  }

  void scan_row(std::size_t row, std::vector<Cell>& found) const {
    is_squared_ ? scan_row<true>(row, found) : scan_row<false>(row, found);
  }

 private:
  template <bool Squares>
  void scan_row(std::size_t row, std::vector<Cell>& found) const {
    const auto dimension = static_cast<std::int64_t>(dimension_);
    const int coarse_shift = (Squares ? 2 : 1) * (bits_ - coarse_bits);
    const std::int64_t fine_error = pair_.blur * dimension << (Squares ? bits_ + 1 : 0);
    const Int128 row_wanted = pair_.bar - pair_.lacks[0][row];
    const std::int64_t sign = pair_.sign;
    for (std::size_t column = 0; column < pair_.lacks[1].size(); ++column) {
      const Int128 wanted = row_wanted - pair_.lacks[1][column];
      const std::int64_t sum = coarse_sum<Squares>(&coarse_[0][row * padded_], &coarse_[1][column * padded_], padded_);
      const std::int64_t error = Squares ? sum / 256 + 1 + 257 * dimension : dimension;
      if (pair_.reaches((sign * sum - std::abs(sign) * error) << coarse_shift, wanted)) continue;
      if (pair_.reaches(sign * fine_sum(row, column) - std::abs(sign) * fine_error, wanted)) continue;
      if (slacks_.is_negative({row, column})) found.push_back({row, column});
      if (found.size() >= inequality_.enough) return;
    }
  }

  [[nodiscard]] const std::int32_t* fine_point(std::size_t axis, std::size_t index) const {
    return &fine_.coordinates[axis][index * dimension_];
  }

  [[nodiscard]] std::int64_t fine_sum(std::size_t row, std::size_t column) const {
    const std::int32_t* first = fine_point(0, row);
    const std::int32_t* second = fine_point(1, column);
    std::uint64_t sum = 0;
    for (std::size_t j = 0; j < dimension_; ++j) {
      const auto step = static_cast<std::uint32_t>(std::abs(first[j] - second[j]));
      sum += is_squared_ ? std::uint64_t{step} * step : step;
    }
    return static_cast<std::int64_t>(sum);
  }

  const Inequality& inequality_;
  PointSlacks slacks_;
  std::size_t dimension_ = slacks_.dimension;
  std::size_t padded_ = (dimension_ + coarse_padding - 1) / coarse_padding * coarse_padding;
  bool is_squared_ = slacks_.metric != Metric::cityblock;
  int bits_ = narrow_coordinate_bits(slacks_);  // above `coarse_bits`, within the limit on coordinates
  RoundedClouds<std::int32_t> fine_;
  std::array<std::vector<std::int16_t>, 2> coarse_;
  RoundedPair pair_;
};

}  // namespace

std::vector<Cell> negative_by_distances(const Inequality& inequality, Run& run) {
  constexpr std::size_t cells_per_task = 1 << 16;
  const DistanceScan scan(inequality);
  const Shape& shape = inequality.problem.shape();
  return cells_of_rows(shape[0], 1 + cells_per_task / shape[1], inequality.enough, run,
                       [&](std::size_t row, std::vector<Cell>& found) { scan.scan_row(row, found); });
}

}  // namespace axial::checker
