#include "check/points/rounded_pair.hpp"

#include <algorithm>
#include <bit>

#include "model/base/large_vector.hpp"
#include "model/base/shape.hpp"
#include "runtime/each_axis.hpp"

namespace axial::checker {

/// The least and the greatest value of each coordinate.
template <class Whole>
struct CoordinateRanges {
  std::vector<Whole> least;
  std::vector<Whole> most;

  void include(const std::vector<Whole>& point) {
    if (least.empty()) least = most = point;
    for (std::size_t j = 0; j < point.size(); ++j) {
      if (point[j] < least[j]) least[j] = point[j];
      if (point[j] > most[j]) most[j] = point[j];
    }
  }
};

template <class Rounded>
RoundedClouds<Rounded>::RoundedClouds(const PointSlacks& slacks, const Shape& shape, int bits, Run& run) {
  slacks.coordinates().are_short() ? round<Int128>(slacks, shape, bits, run) : round<Int>(slacks, shape, bits, run);
}

template <class Rounded>
template <class Whole>
void RoundedClouds<Rounded>::round(const PointSlacks& slacks, const Shape& shape, int bits, Run& run) {
  const std::size_t numbers = index_count(shape) * slacks.dimension;
  std::vector<CoordinateRanges<Whole>> ranges(shape.size());
  on_each_axis(shape.size(), numbers, &run, [&](std::size_t axis) {
    std::vector<Whole> point;
    for (std::size_t index = 0; index < shape[axis]; ++index) {
      slacks.coordinates().read(axis, index, point);
      ranges[axis].include(point);
    }
  });
  for (std::size_t axis = 1; axis < shape.size(); ++axis) {
    ranges[0].include(ranges[axis].least);
    ranges[0].include(ranges[axis].most);
  }
  const std::vector<Whole>& least = ranges[0].least;
  const std::vector<Whole>& most = ranges[0].most;

  Whole extent = 0;
  for (std::size_t j = 0; j < least.size(); ++j) extent = std::max(extent, most[j] - least[j]);
  dropped_bits = bit_length(Int(extent)) - bits;
  coordinates.resize(shape.size());
  on_each_axis(shape.size(), numbers, &run, [&](std::size_t axis) {
    const int dropped = dropped_bits;
    coordinates[axis] = large_vector<Rounded>(shape[axis] * slacks.dimension);
    Rounded* next = coordinates[axis].data();
    std::vector<Whole> point;
    for (std::size_t index = 0; index < shape[axis]; ++index) {
      slacks.coordinates().read(axis, index, point);
      for (std::size_t j = 0; j < point.size(); ++j) {
        const Whole offset = std::clamp(point[j], least[j], most[j]) - least[j];  // in case the table has changed
        *next++ = static_cast<Rounded>(dropped >= 0 ? offset >> dropped : offset << -dropped);
      }
    }
  });
}

template struct RoundedClouds<std::int32_t>;
template struct RoundedClouds<Int128>;

int narrow_coordinate_bits(const PointSlacks& slacks) {
  const int room = narrow_distance_bits - static_cast<int>(std::bit_width(slacks.dimension));
  return slacks.metric == Metric::cityblock ? std::min(room, 30) : room / 2;
}

// Each potential is written as its axis's highest potential, less a lack. The highest potentials go into the bar. This
// also removes any constant that was moved from one axis to the other.
RoundedPair::RoundedPair(const Inequality& inequality, const PointSlacks& slacks, int dropped_bits, int distance_bits)
    : metric(slacks.metric), blur(dropped_bits > 0) {
  const int dropped = metric == Metric::sqeuclidean ? 2 * dropped_bits : dropped_bits;  // from each distance
  const Int factor = slacks.cost_factor() * slacks.weights()[0] * slacks.weights()[1];
  sign = factor.sign();
  const WholeMetric& whole = slacks.whole_metric();
  const Int divisor = sign == 0 ? Int(1) : abs(factor) * whole.unit_length();
  const auto rounded = [&](const Int& value) {
    return scaled_down(value * slacks.potential_factor(), -dropped, divisor);
  };
  // A lack that is clamped is still a lower bound. A bar that is clamped is still above, or below, every sum.
  const Int most_lack = Int(1) << (distance_bits + 2);
  const Int highest_bar = Int(1) << (distance_bits + 4);
  Int highest_sum = 0;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const std::vector<Int>& potentials = inequality.potentials.numerators[axis];
    const Int& highest = *std::ranges::max_element(potentials);
    for (const Int& potential : potentials) {
      lacks[axis].push_back(std::min(rounded(highest - potential), most_lack).convert_to<Int128>());
    }
    highest_sum += highest;
  }
  const Int half_resolution = -scaled_down(-whole.resolution(), -dropped - 1, whole.unit_length());
  const Int exact_bar = -rounded(-highest_sum) + (sign == 0 ? 0 : half_resolution);
  bar = std::clamp(exact_bar, -highest_bar, highest_bar).convert_to<Int128>();
}

std::vector<Cell> cells_of_rows(std::size_t rows, std::size_t rows_per_task, std::size_t enough, Run& run,
                                const std::function<void(std::size_t, std::vector<Cell>&)>& find) {
  constexpr std::size_t tasks_per_wave = 64;
  const std::size_t rows_per_wave = rows_per_task * tasks_per_wave;
  std::vector<Cell> cells;
  for (std::size_t start = 0; start < rows && cells.size() < enough; start += rows_per_wave) {
    std::vector<std::vector<Cell>> found(tasks_per_wave);
    run.parallel_ranges(std::min(rows_per_wave, rows - start), rows_per_task, [&](std::size_t first, std::size_t last) {
      std::vector<Cell>& own = found[first / rows_per_task];
      for (std::size_t row = first; row < last && own.size() < enough; ++row) find(start + row, own);
    });
    for (auto& part : found) std::ranges::move(part, std::back_inserter(cells));
  }
  return cells;
}

}  // namespace axial::checker
