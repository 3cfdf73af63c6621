// Every cell of two axes of points, with no table. Coordinates are rounded to machine integers. A cell passes if a
// lower bound on its cost reaches an upper bound on its potentials, and every other cell is decided exactly.
//
// Rounding down moves a difference t of coordinates by less than 1. So it moves |t| by less than 1, and t^2 by less
// than twice the largest coordinate, plus 1. If nothing is lost in rounding there is no error, and tight cells pass as
// well. A Euclidean distance is compared by its square, and its own rounding moves it by at most half of the
// resolution.
#include <algorithm>
#include <array>
#include <bit>

#include "check/points/points.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::checker {
namespace {

constexpr int distance_bits = 58;  // the other bits are for the sums of potentials

class DistanceScan {
 public:
  explicit DistanceScan(const Inequality& inequality)
      : inequality_(inequality), slacks_(inequality), shape_(inequality.problem.shape()) {
    round_potentials(round_coordinates());
  }

  void scan_row(std::size_t row, std::vector<std::int64_t>& distances, std::vector<Cell>& found) const {
    const std::size_t columns = shape_[1];
    distances.assign(columns, 0);
    for (std::size_t j = 0; j < slacks_.dimension; ++j) {
      const std::int32_t own = coordinates_[0][j * shape_[0] + row];
      const std::int32_t* others = &coordinates_[1][j * columns];
      for (std::size_t column = 0; column < columns; ++column) {
        const auto step = static_cast<std::uint32_t>(std::abs(own - others[column]));
        distances[column] += static_cast<std::int64_t>(is_squared_ ? std::uint64_t{step} * step : step);
      }
    }
    const std::int64_t own_lack = lacks_[0][row];
    for (std::size_t column = 0; column < columns; ++column) {
      if (reaches(distances[column], bar_ - own_lack - lacks_[1][column])) continue;
      if (slacks_.is_negative({row, column})) found.push_back({row, column});
      if (found.size() >= inequality_.enough) return;
    }
  }

 private:
  /// Whether the signed distance is surely at least `wanted`. `sum` is the sum over the rounded coordinates.
  [[nodiscard]] bool reaches(std::int64_t sum, std::int64_t wanted) const {
    const std::int64_t least = sign_ * sum - (sign_ == 0 ? 0 : error_);
    if (slacks_.metric != Metric::euclidean) return least >= wanted;
    return (sign_ >= 0 && wanted <= 0) || least >= Int128{wanted} * std::abs(wanted);
  }

  /// Rounds the coordinates to machine integers, and returns the exponent of the power of 2 by which the distances have
  /// shrunk.
  int round_coordinates() {
    const std::size_t dimension = slacks_.dimension;
    std::vector<Int> origin;
    Int extent = 0;
    for (std::size_t j = 0; j < dimension; ++j) {
      Int least = slacks_.coordinate(0, 0, j);
      Int most = least;
      for (std::size_t axis = 0; axis < 2; ++axis) {
        for (std::size_t index = 0; index < shape_[axis]; ++index) {
          least = std::min(least, slacks_.coordinate(axis, index, j));
          most = std::max(most, slacks_.coordinate(axis, index, j));
        }
      }
      extent = std::max(extent, most - least);
      origin.push_back(std::move(least));
    }
    const int room = distance_bits - static_cast<int>(std::bit_width(dimension));
    const int bits = is_squared_ ? room / 2 : std::min(room, 30);
    // A Euclidean distance lies between whole numbers, so short coordinates gain digits for it.
    const int dropped =
        bit_length(extent) > bits || slacks_.metric == Metric::euclidean ? bit_length(extent) - bits : 0;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (std::size_t j = 0; j < dimension; ++j) {
        for (std::size_t index = 0; index < shape_[axis]; ++index) {
          const Int offset = slacks_.coordinate(axis, index, j) - origin[j];
          coordinates_[axis].push_back(
              (dropped >= 0 ? offset >> dropped : offset << -dropped).convert_to<std::int32_t>());
        }
      }
    }
    if (dropped > 0) error_ = static_cast<std::int64_t>(dimension) * (is_squared_ ? std::int64_t{2} << bits : 1);
    return slacks_.metric == Metric::sqeuclidean ? 2 * dropped : dropped;
  }

  /// Each potential is written as its axis's highest potential, less a *lack*. The highest potentials go into the bar.
  /// This also removes any constant that was moved from one axis to the other.
  void round_potentials(int dropped) {
    const Int factor = slacks_.cost_factor() * slacks_.weights()[0] * slacks_.weights()[1];
    sign_ = factor.sign();
    const WholeMetric& metric = slacks_.whole_metric();
    const Int divisor = sign_ == 0 ? Int(1) : abs(factor) * metric.unit_length();
    const auto rounded = [&](const Int& value) {
      return scaled_down(value * slacks_.potential_factor(), -dropped, divisor);
    };
    // A lack that is clamped is still a lower bound. A bar that is clamped is still above, or below, every sum.
    const Int most_lack = Int(1) << (distance_bits + 2);
    const Int highest_bar = Int(1) << (distance_bits + 4);
    Int highest_sum = 0;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const std::vector<Int>& potentials = inequality_.potentials.numerators[axis];
      const Int& highest = *std::ranges::max_element(potentials);
      for (const Int& potential : potentials) {
        lacks_[axis].push_back(std::min(rounded(highest - potential), most_lack).convert_to<std::int64_t>());
      }
      highest_sum += highest;
    }
    const Int half_resolution = -scaled_down(-metric.resolution(), -dropped - 1, metric.unit_length());
    const Int bar = -rounded(-highest_sum) + (sign_ == 0 ? 0 : half_resolution);
    bar_ = std::clamp(bar, -highest_bar, highest_bar).convert_to<std::int64_t>();
  }

  const Inequality& inequality_;
  PointSlacks slacks_;
  const Shape& shape_;
  bool is_squared_ = slacks_.metric != Metric::cityblock;
  std::array<std::vector<std::int32_t>, 2> coordinates_;  // all first ones, then all second ones, and so on
  std::array<std::vector<std::int64_t>, 2> lacks_;
  std::int64_t sign_ = 0;
  std::int64_t error_ = 0;  // of a sum over the coordinates
  std::int64_t bar_ = 0;
};

}  // namespace

std::vector<Cell> negative_by_distances(const Inequality& inequality, Run& run) {
  constexpr std::size_t cells_per_task = 1 << 16;
  constexpr std::size_t tasks_per_wave = 64;
  const DistanceScan scan(inequality);
  const Shape& shape = inequality.problem.shape();
  const std::size_t rows_per_task = 1 + cells_per_task / shape[1];
  std::vector<Cell> cells;
  for (std::size_t start = 0; start < shape[0] && cells.size() < inequality.enough;
       start += rows_per_task * tasks_per_wave) {
    std::vector<std::vector<Cell>> found(tasks_per_wave);
    const std::size_t rows = std::min(rows_per_task * tasks_per_wave, shape[0] - start);
    run.parallel_ranges(rows, rows_per_task, [&](std::size_t first, std::size_t last) {
      std::vector<std::int64_t> distances;
      std::vector<Cell>& own = found[first / rows_per_task];
      for (std::size_t row = first; row < last && own.size() < inequality.enough; ++row) {
        scan.scan_row(start + row, distances, own);
      }
    });
    for (auto& part : found) std::ranges::move(part, std::back_inserter(cells));
  }
  return cells;
}

}  // namespace axial::checker
