// Every cell of two axes of points in any dimension, with no table. A cell passes if it meets the test of
// rounded_pair.hpp, first with *coarse* coordinates of 12 bits, which suit vector code, and then with *fine* ones.
// Every other cell is decided exactly.
//
// Rounding moves a difference of coordinates by less than 1 in the new unit, so the true difference is t + e with |e|
// < 1. Its size is then within 1 of |t|, and its square is within 2 |t| + 1 of t^2. For fine coordinates below 2^bits,
// that is less than 2^(bits + 1). For coarse ones we use 2 |t| <= t^2 / 256 + 256, which holds as (|t| - 256)^2 >= 0.
#include <algorithm>

#include "check/points/distance_kernels.hpp"
#include "check/points/rounded_pair.hpp"
#include "model/base/large_vector.hpp"
#include "runtime/each_axis.hpp"

namespace axial::checker {
namespace {

constexpr std::size_t rounded_up(std::size_t value, std::size_t unit) { return (value + unit - 1) / unit * unit; }

class DistanceScan {
 public:
  DistanceScan(const Inequality& inequality, Run& run)
      : inequality_(inequality),
        slacks_(inequality, &run),
        fine_(slacks_, shape_, bits_, run),
        pair_(inequality, slacks_, fine_.dropped_bits, narrow_distance_bits) {
    on_each_axis(2, (shape_[0] + shape_[1]) * dimension_, &run, [&](std::size_t axis) { make_coarse(axis); });
  }

  /// Scans the `coarse_rows` rows from `first_row` on, or as many as there are.
  void scan_rows(std::size_t first_row, std::vector<Cell>& found) const {
    std::vector<std::int64_t> sums(coarse_rows * shape_[1]);
    coarse_sums({&coarse_[0][first_row * padded_], coarse_[1].data(), shape_[1], padded_, is_squared_}, sums.data());
    for (std::size_t row = first_row; row < std::min(first_row + coarse_rows, shape_[0]); ++row) {
      const std::int64_t* own_sums = &sums[row - first_row];
      is_squared_ ? scan_row<true>(row, own_sums, found) : scan_row<false>(row, own_sums, found);
    }
  }

 private:
  void make_coarse(std::size_t axis) {
    coarse_[axis] = large_vector<std::int16_t>(rounded_up(shape_[axis], coarse_rows) * padded_);
    for (std::size_t index = 0; index < shape_[axis]; ++index) {
      const std::int32_t* point = fine_point(axis, index);
      std::transform(
          point, point + dimension_, &coarse_[axis][index * padded_],
          [shift = bits_ - coarse_bits](std::int32_t value) { return static_cast<std::int16_t>(value >> shift); });
    }
  }

  template <bool Squares>
  void scan_row(std::size_t row, const std::int64_t* sums, std::vector<Cell>& found) const {
    const auto dimension = static_cast<std::int64_t>(dimension_);
    const int coarse_shift = (Squares ? 2 : 1) * (bits_ - coarse_bits);
    const std::int64_t fine_error = pair_.blur * dimension << (Squares ? bits_ + 1 : 0);
    const Int128 row_wanted = pair_.bar - pair_.lacks[0][row];
    const std::int64_t sign = pair_.sign;
    for (std::size_t column = 0; column < pair_.lacks[1].size(); ++column) {
      const Int128 wanted = row_wanted - pair_.lacks[1][column];
      const std::int64_t sum = sums[column * coarse_rows];
      const std::int64_t error = Squares ? sum / 256 + 1 + 257 * dimension : dimension;
      if (pair_.reaches((sign * sum - std::abs(sign) * error) << coarse_shift, wanted)) continue;
      const std::int64_t fine = fine_sum(fine_point(0, row), fine_point(1, column), dimension_, Squares);
      if (pair_.reaches(sign * fine - std::abs(sign) * fine_error, wanted)) continue;
      if (found.size() >= inequality_.enough) return;
      if (slacks_.is_negative({row, column})) found.push_back({row, column});
    }
  }

  [[nodiscard]] const std::int32_t* fine_point(std::size_t axis, std::size_t index) const {
    return &fine_.coordinates[axis][index * dimension_];
  }

  const Inequality& inequality_;
  const Shape& shape_ = inequality_.problem.shape();
  PointSlacks slacks_;
  std::size_t dimension_ = slacks_.dimension;
  std::size_t padded_ = rounded_up(dimension_, coarse_padding);
  bool is_squared_ = slacks_.metric != Metric::cityblock;
  int bits_ = narrow_coordinate_bits(slacks_);  // above `coarse_bits`, within the limit on coordinates
  RoundedClouds<std::int32_t> fine_;
  std::array<std::vector<std::int16_t>, 2> coarse_;
  RoundedPair pair_;
};

}  // namespace

std::vector<Cell> negative_by_distances(const Inequality& inequality, Run& run) {
  constexpr std::size_t coordinates_per_task = 1 << 22;
  const DistanceScan scan(inequality, run);
  const Shape& shape = inequality.problem.shape();
  const std::size_t coordinates_per_block =
      coarse_rows * shape[1] * rounded_up(inequality.problem.parts().points.value().dimension, coarse_padding);
  return cells_of_rows(
      rounded_up(shape[0], coarse_rows) / coarse_rows, 1 + coordinates_per_task / coordinates_per_block,
      inequality.enough, run,
      [&](std::size_t block, std::vector<Cell>& found) { scan.scan_rows(block * coarse_rows, found); });
}

}  // namespace axial::checker
