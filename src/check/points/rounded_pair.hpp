// The inequality on two axes of points, in machine integers. A cell is surely not violated if
//
//   sign * (its distance) + (the lack of its row) + (the lack of its column) >= bar,
//
// where the distance is that of the true points in the new unit of length. Each coordinate is rounded down, which moves
// a difference of two coordinates by less than `blur`. If nothing is lost in rounding, the blur is 0, and tight cells
// pass this test as well. For Euclidean distances, the bar includes the half of the resolution by which they are
// rounded.
#pragma once

#include <array>

#include "check/points/points.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::checker {

/// The coordinates of all clouds, rounded down to whole numbers in 0 ... 2^bits - 1. `Rounded` is int32_t or Int128.
template <class Rounded>
struct RoundedClouds {
  RoundedClouds(const PointSlacks& slacks, const Shape& shape, int bits, Run& run);

  std::vector<std::vector<Rounded>> coordinates;  // by axis, point after point
  int dropped_bits = 0;                           // The new unit of length is 2 to this power times the old one.

 private:
  template <class Whole>
  void round(const PointSlacks& slacks, const Shape& shape, int bits, Run& run);
};

/// Every sum of squared or absolute differences of 32-bit coordinates is kept below 2 to this power.
inline constexpr int narrow_distance_bits = 58;
/// The most bits that such coordinates may then have.
int narrow_coordinate_bits(const PointSlacks& slacks);

struct RoundedPair {
  /// `dropped_bits` is that of the RoundedClouds, in whose unit every distance must be below 2^distance_bits. The lacks
  /// will lie in 0 ... 2^(distance_bits + 2), and the bar will be at most 2^(distance_bits + 4) in size.
  RoundedPair(const Inequality& inequality, const PointSlacks& slacks, int dropped_bits, int distance_bits);

  /// Whether sign * distance >= wanted, for a distance that `signed_sum` bounds. That is a lower bound on sign times
  /// the sum over the coordinates: of the squared differences, or of the absolute ones for the city-block metric. A
  /// Euclidean distance is compared by its square, so |wanted| must then be below 2^63.
  [[nodiscard]] bool reaches(Int128 signed_sum, Int128 wanted) const {
    if (metric != Metric::euclidean) return signed_sum >= wanted;
    return (sign >= 0 && wanted <= 0) || signed_sum >= wanted * (wanted < 0 ? -wanted : wanted);
  }

  Metric metric;
  std::array<std::vector<Int128>, 2> lacks;
  Int128 bar = 0;
  int sign = 0;
  int blur;
};

/// Lists the negative cells of consecutive rows, where find(row, cells) adds those of one row. It stops soon after it
/// has `enough`. The result does not depend on the number of threads.
std::vector<Cell> cells_of_rows(std::size_t rows, std::size_t rows_per_task, std::size_t enough, Run& run,
                                const std::function<void(std::size_t, std::vector<Cell>&)>& find);

}  // namespace axial::checker
