// For one width, this is a knapsack problem: raising a start lowers the mean of its layer, and the starts should rise
// as little as they can. The greedy rule takes the steepest edges of the lower convex hulls first, and only a part of
// the last one. The widths are tried on a geometric ladder, and then more finely around the best.
#include "bounds/layer_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>

namespace axial::bounds {
namespace {

constexpr double width_ladder = 1.25;
/// The means must stay this share below the width, so that their rounding errors cannot matter.
constexpr double mean_margin = 1e-9;

/// The mean of each layer of one risk.
class LayerMeans {
 public:
  explicit LayerMeans(const std::vector<Part>& parts) : excess_(parts.back().high + 1) {
    std::vector<double> at(excess_.size());
    for (const Part& part : parts) {
      at[part.high] += part.probability.get_d();
      if (values_.empty() || values_.back() < static_cast<long>(part.high)) {
        values_.push_back(static_cast<long>(part.high));
      }
    }
    double above = 0;
    for (std::size_t value = excess_.size() - 1; value-- > 0;) {
      excess_[value] = excess_[value + 1] + (above += at[value + 1]);
    }
  }

  [[nodiscard]] double mean(long start, long width) const { return excess(start) - excess(start + width); }

  /// The starts from `first` on that are corners of the lower convex hull of the mean. It is convex only at the values.
  [[nodiscard]] std::vector<long> hull(long first, long width) const {
    const auto slope = [&](long from, long to) {
      return (mean(to, width) - mean(from, width)) / static_cast<double>(to - from);
    };
    std::vector<long> corners{first};
    for (const long value : values_) {
      if (value <= first) continue;
      while (corners.size() > 1 && slope(corners[corners.size() - 2], corners.back()) >= slope(corners.back(), value)) {
        corners.pop_back();
      }
      corners.push_back(value);
    }
    return corners;
  }

  [[nodiscard]] long least_value() const { return values_[0]; }

 private:
  /// The mean of max(Y - level, 0).
  [[nodiscard]] double excess(long level) const {
    return level < 0                     ? excess_[0] - static_cast<double>(level)
           : level < std::ssize(excess_) ? excess_[static_cast<std::size_t>(level)]
                                         : 0;
  }

  std::vector<long> values_;
  std::vector<double> excess_;
};

/// Each start begins at its risk's least value, less `depth`.
Layers greedy_layers(const std::vector<LayerMeans>& risks, long width, long depth) {
  Layers layers{{}, width};
  std::vector<std::vector<long>> hulls;
  std::vector<std::size_t> corners(risks.size());
  std::priority_queue<std::pair<double, std::size_t>> edges;  // how steeply the next edge of each risk falls
  const auto offer_edge = [&](std::size_t k) {
    if (corners[k] + 1 == hulls[k].size()) return;
    const long from = hulls[k][corners[k]];
    const long to = hulls[k][corners[k] + 1];
    edges.emplace((risks[k].mean(from, width) - risks[k].mean(to, width)) / static_cast<double>(to - from), k);
  };
  double surplus = -(1 - mean_margin) * static_cast<double>(width);
  for (std::size_t k = 0; k < risks.size(); ++k) {
    surplus += risks[k].mean(layers.starts.emplace_back(risks[k].least_value() - depth), width);
    hulls.push_back(risks[k].hull(layers.starts[k], width));
    offer_edge(k);
  }
  while (surplus > 0 && !edges.empty()) {
    const std::size_t k = edges.top().second;
    edges.pop();
    long& start = layers.starts[k];
    const double others = surplus - risks[k].mean(start, width);
    long end = hulls[k][++corners[k]];
    while (others + risks[k].mean(end, width) <= 0 && start + 1 < end) {
      const long middle = std::midpoint(start, end);
      (others + risks[k].mean(middle, width) <= 0 ? end : start) = middle;
    }
    surplus = others + risks[k].mean(start = end, width);
    offer_edge(k);
  }
  return layers;
}

}  // namespace

long Layers::floor() const { return std::reduce(starts.begin(), starts.end(), width); }

Infeasible Layers::proof(const RiskGrid& grid) const {
  Infeasible result{Potentials(starts.size())};
  for (std::size_t k = 0; k < starts.size(); ++k) {
    for (const Part& part : grid.parts[k]) {
      result.potentials[k].emplace_back((k == 0 ? width : 0) -
                                        std::clamp(static_cast<long>(part.high) - starts[k], 0L, width));
    }
  }
  return result;
}

std::optional<Layers> best_layers(const RiskGrid& grid, long most, Run& run) {
  const std::vector<LayerMeans> risks(grid.parts.begin(), grid.parts.end());
  std::optional<Layers> best;
  const auto try_width = [&](long width) {
    // A start below the least value makes the mean concave, which helps only some risks, and misleads the hulls of
    // others.
    for (const long depth : {0L, width}) {
      Layers layers = greedy_layers(risks, width, depth);
      if (!best || layers.floor() < best->floor()) best = std::move(layers);
    }
    run.heartbeat();
  };
  for (long width = 1; width <= most;
       width = std::max(width + 1, std::lround(static_cast<double>(width) * width_ladder))) {
    try_width(width);
  }
  for (long step = best.value().width / 4; step > 0; step /= 2) {
    const long width = best.value().width;
    try_width(width + step);
    try_width(std::max(width - step, 1L));
  }
  return best.value().floor() <= most ? best : std::nullopt;
}

}  // namespace axial::bounds
