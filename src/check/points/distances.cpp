// Every cell of two axes of points in any dimension, with no table. A cell passes if it meets the test of
// rounded_pair.hpp, and every other cell is decided exactly.
//
// Rounding moves a difference t of coordinates by less than the blur. So it moves |t| by less than that, and t^2 by
// less than the blur times 2^(bits + 1), where all coordinates are below 2^bits.
#include <algorithm>
#include <bit>

#include "check/points/rounded_pair.hpp"

namespace axial::checker {
namespace {

constexpr int scanned_distance_bits = 58;  // the other bits are for the sums of potentials

class DistanceScan {
 public:
  explicit DistanceScan(const Inequality& inequality)
      : inequality_(inequality), slacks_(inequality), pair_(inequality, slacks_, bits_, scanned_distance_bits) {
    for (std::size_t j = 0; j < slacks_.dimension; ++j) {
      for (std::size_t k = j; k < pair_.coordinates[1].size(); k += slacks_.dimension) {
        column_coordinates_.push_back(static_cast<std::int32_t>(pair_.coordinates[1][k]));
      }
    }
  }

  void scan_row(std::size_t row, std::vector<Cell>& found) const {
    const std::size_t columns = pair_.lacks[1].size();
    std::vector<std::int64_t> sums(columns);
    for (std::size_t j = 0; j < slacks_.dimension; ++j) {
      const auto own = static_cast<std::int32_t>(pair_.coordinates[0][row * slacks_.dimension + j]);
      const std::int32_t* others = &column_coordinates_[j * columns];
      for (std::size_t column = 0; column < columns; ++column) {
        const auto step = static_cast<std::uint32_t>(std::abs(own - others[column]));
        sums[column] += static_cast<std::int64_t>(is_squared_ ? std::uint64_t{step} * step : step);
      }
    }
    const std::int64_t error = std::abs(pair_.sign) * pair_.blur * static_cast<std::int64_t>(slacks_.dimension)
                               << (is_squared_ ? bits_ + 1 : 0);
    const Int128 wanted = pair_.bar - pair_.lacks[0][row];
    for (std::size_t column = 0; column < columns && found.size() < inequality_.enough; ++column) {
      if (pair_.reaches(pair_.sign * sums[column] - error, wanted - pair_.lacks[1][column])) continue;
      if (slacks_.is_negative({row, column})) found.push_back({row, column});
    }
  }

 private:
  [[nodiscard]] int coordinate_bits() const {
    const int room = scanned_distance_bits - static_cast<int>(std::bit_width(slacks_.dimension));
    return is_squared_ ? room / 2 : std::min(room, 30);
  }

  const Inequality& inequality_;
  PointSlacks slacks_;
  bool is_squared_ = slacks_.metric != Metric::cityblock;
  int bits_ = coordinate_bits();
  RoundedPair pair_;
  std::vector<std::int32_t> column_coordinates_;  // all first ones, then all second ones, and so on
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
