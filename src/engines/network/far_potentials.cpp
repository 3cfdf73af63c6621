#include "engines/network/far_potentials.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace axial::guided {
namespace {

/// A potential stands out if it is this many times as far from the median as a typical one.
constexpr double far_factor = 1000;

double median_of(std::vector<double> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

}  // namespace

std::vector<double> far_parts_of(const Start& start, std::size_t first_axis_size) {
  std::vector<double> parts = start.potentials;
  for (const std::span<double> own :
       {std::span(parts).first(first_axis_size), std::span(parts).subspan(first_axis_size)}) {
    const double median = median_of({own.begin(), own.end()});
    std::vector<double> distances;
    for (double& part : own) distances.push_back(std::abs(part -= median));
    const double bar = far_factor * (median_of(std::move(distances)) + start.unit);
    std::ranges::replace_if(
        own, [&](double part) { return std::abs(part) <= bar; }, 0);
  }
  return parts;
}

}  // namespace axial::guided
