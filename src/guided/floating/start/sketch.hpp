// A weighted random sample of the cells, which stands for the whole tensor in the smoothed problem of
// entropic_start.cpp, with that problem's potentials and plan.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "guided/pricing/pricer.hpp"
#include "model/random.hpp"
#include "model/shape.hpp"

namespace axial::guided {

/// The shares with a floor, as the smoothed plan puts some mass everywhere.
inline std::vector<double> smoothed_shares(const Shape& shape, std::vector<double> shares) {
  auto first = shares.begin();
  for (const std::size_t size : shape) {
    const std::span axis(first, size);
    for (double& share : axis) share = std::max(share, tuned::least_smoothed_share / static_cast<double>(size));
    const double total = std::accumulate(axis.begin(), axis.end(), 0.0);
    for (double& share : axis) share /= total;
    first += std::ssize(axis);
  }
  return shares;
}

class Sketch {
 public:
  Sketch(const Shape& shape, const std::vector<double>& shares)
      : potentials(shares.size()),
        shape_(shape),
        axes_(shape.size()),
        offsets_(axis_offsets(shape)),
        shares_(smoothed_shares(shape, shares)),
        long_axis_(static_cast<std::size_t>(std::ranges::max_element(shape) - shape.begin())) {
    for (const double share : shares_) log_shares_.push_back(std::log(share));
    for (const double log_share : log_shares_) lightness_.push_back(std::exp(-log_share / static_cast<double>(axes_)));
  }

  [[nodiscard]] std::size_t size() const { return cells_.costs.size(); }
  [[nodiscard]] std::size_t long_axis() const { return long_axis_; }
  [[nodiscard]] std::size_t long_indices() const { return shape_[long_axis_]; }
  [[nodiscard]] std::size_t other_indices() const { return shares_.size() - long_indices(); }

  void add(const Cell& cell, double cost, double log_weight) {
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      cells_.indices.push_back(static_cast<std::uint32_t>(offsets_[axis] + cell[axis]));
    }
    cells_.costs.push_back(cost);
    log_weights_.push_back(log_weight);
  }

  /// Takes from the costs what the potentials can explain by least squares, and gives the size of the rest.
  double centre() {
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      std::vector<double> sums(shares_.size());
      std::vector<double> counts(shares_.size());
      for (std::size_t c = 0; c < size(); ++c) {
        sums[index(c, axis)] += cells_.costs[c] - sum_at(c, potentials);
        ++counts[index(c, axis)];
      }
      for (std::size_t k = offsets_[axis]; k < offsets_[axis + 1]; ++k) {
        potentials[k] += sums[k] / std::max(counts[k], 1.0);
      }
    }
    double spread = 0;
    for (std::size_t c = 0; c < size(); ++c) spread += std::abs(cells_.costs[c] - sum_at(c, potentials));
    return spread / static_cast<double>(size());
  }

  /// Sets the plan from the potentials.
  void set_temperature(double temperature) {
    temperature_ = temperature;
    std::vector<double> logs = log_shares_;
    for (std::size_t k = 0; k < logs.size(); ++k) logs[k] += potentials[k] / temperature;
    plan_.resize(size());
    for (std::size_t c = 0; c < size(); ++c) {
      const double exponent = log_weights_[c] + sum_at(c, logs) - cells_.costs[c] / temperature;
      plan_[c] = std::exp(std::clamp(exponent, -tuned::largest_exponent, tuned::largest_exponent));
    }
  }

  /// Sinkhorn's sweeps, over-relaxed. Gives the share of the mass that the last one found misplaced.
  double balance(std::size_t most_sweeps) {
    std::vector<double> scales(shares_.size(), 1);
    std::vector<double> factors(shares_.size(), 1);
    std::vector<double> sums(shares_.size());
    const double part = 1 / static_cast<double>(axes_);
    double error = 1;
    std::size_t previous = long_axis_;
    for (std::size_t sweep = 0; sweep < most_sweeps && error > tuned::smoothed_error; ++sweep) {
      error = 0;
      const bool relaxes = sweep > 1 && sweep + 2 < most_sweeps;  // the first and last ones settle it
      for (std::size_t step = 0; step < axes_; ++step) {
        const std::size_t axis = (long_axis_ + step) % axes_;
        for (std::size_t c = 0; c < size(); ++c) sums[index(c, axis)] += plan_[c] *= factors[index(c, previous)];
        for (std::size_t k = offsets_[axis]; k < offsets_[axis + 1]; ++k) {
          const double sum = std::exchange(sums[k], 0);
          error += std::abs(sum - shares_[k]) * part;
          double factor = sum > 0 ? shares_[k] / sum : 1;
          if (sweep == 0 && step == 0) {
            potentials[k] += temperature_ * std::log(factor);
          } else {
            if (relaxes && std::abs(factor - 1) < tuned::relaxed_factor) {
              factor *= std::sqrt(factor * std::sqrt(factor));  // to the power 1.75
            }
            // A sample may hold no plan, and some potentials would then grow without end.
            if (const double scale = factor * scales[k];
                scale > tuned::largest_scale || scale * tuned::largest_scale < 1) {
              factor = std::clamp(scale, 1 / tuned::largest_scale, tuned::largest_scale) / scales[k];
            }
            scales[k] *= factor;
          }
          factors[k] = factor;
        }
        previous = axis;
      }
    }
    for (std::size_t c = 0; c < size(); ++c) plan_[c] *= factors[index(c, previous)];
    for (std::size_t k = 0; k < scales.size(); ++k) potentials[k] += temperature_ * std::log(scales[k]);
    return error;
  }

  /// About how many cells carry the plan, beyond the one that each index of the long axis needs.
  [[nodiscard]] double excess_cells() const {
    std::vector<double> sums(shares_.size());
    std::vector<double> squares(shares_.size());
    for (std::size_t c = 0; c < size(); ++c) {
      sums[index(c, long_axis_)] += plan_[c];
      squares[index(c, long_axis_)] += plan_[c] * plan_[c] / weight(c);
    }
    double cells = 0;
    for (std::size_t k = 0; k < sums.size(); ++k) cells += squares[k] > 0 ? sums[k] * sums[k] / squares[k] - 1 : 0;
    return cells;
  }

  /// Replaces the sample by one that the plan suggests. False if that failed.
  bool redraw(FloatPricer& pricer, std::size_t wanted, double cap) {
    const double factor = chance_factor(chances(), wanted, true);
    std::vector<double> bars = potentials;
    for (std::size_t k = 0; k < bars.size(); ++k) {
      bars[k] += temperature_ * (log_shares_[k] + (std::log(factor) - log_shares_[k]) / static_cast<double>(axes_));
    }
    FloatPricer::Sample drawn = pricer.draw(bars, temperature_, wanted);
    if (drawn.costs.empty() || *std::ranges::max_element(drawn.costs) > cap) return false;
    std::vector<double> log_weights(drawn.costs.size());
    for (std::size_t c = 0; c < log_weights.size(); ++c) {
      double reduced = drawn.costs[c];
      for (std::size_t axis = 0; axis < axes_; ++axis) reduced -= bars[drawn.indices[c * axes_ + axis]];
      log_weights[c] = std::max(0.0, reduced / temperature_);
    }
    replace_sample(std::move(drawn), std::move(log_weights));
    return true;
  }

  /// A few cells misjudge the potential of their index, mostly upward, so a draw may bring far too many. This draws
  /// among them again.
  void thin_out(std::size_t wanted, Random& random) {
    const std::vector<double> all = chances();
    const double factor = chance_factor(all, wanted, false);
    FloatPricer::Sample kept;
    std::vector<double> log_weights;
    for (std::size_t c = 0; c < size(); ++c) {
      const double chance = std::min(1.0, factor * all[c]);
      if (random.uniform() >= chance) continue;
      kept.indices.insert(kept.indices.end(), &cells_.indices[c * axes_], &cells_.indices[c * axes_] + axes_);
      kept.costs.push_back(cells_.costs[c]);
      log_weights.push_back(log_weights_[c] - std::log(chance));
    }
    replace_sample(std::move(kept), std::move(log_weights));
  }

  /// Those that carry a fair part of one of their indices.
  [[nodiscard]] std::vector<Cell> heavy_cells() const {
    std::vector<Cell> cells;
    for (std::size_t c = 0; c < size(); ++c) {
      double least = 1;
      for (std::size_t axis = 0; axis < axes_; ++axis) least = std::min(least, shares_[index(c, axis)]);
      if (plan_[c] < tuned::heavy_part * least) continue;
      Cell& cell = cells.emplace_back(axes_);
      for (std::size_t axis = 0; axis < axes_; ++axis) cell[axis] = index(c, axis) - offsets_[axis];
    }
    return cells;
  }

  std::vector<double> potentials;

 private:
  /// Up to a factor: each amount over the geometric mean of its shares, so that light indices get cells too.
  [[nodiscard]] std::vector<double> chances() const {
    std::vector<double> chances = plan_;
    for (std::size_t c = 0; c < size(); ++c) {
      for (std::size_t axis = 0; axis < axes_; ++axis) chances[c] *= lightness_[index(c, axis)];
    }
    return chances;
  }

  /// The factor with which about `wanted` cells are drawn from the tensor, or from the sample. None is drawn twice.
  [[nodiscard]] double chance_factor(const std::vector<double>& chances, std::size_t wanted, bool from_tensor) const {
    std::vector<double> most(size(), 1);
    for (std::size_t c = 0; from_tensor && c < size(); ++c) most[c] = weight(c);
    double factor = static_cast<double>(wanted) / std::accumulate(chances.begin(), chances.end(), 0.0);
    for (int step = 0; step < tuned::draw_fitting_steps; ++step) {
      double expected = 0;
      for (std::size_t c = 0; c < size(); ++c) expected += std::min(most[c], factor * chances[c]);
      factor *= static_cast<double>(wanted) / expected;
    }
    return factor;
  }

  [[nodiscard]] double weight(std::size_t cell) const {
    return log_weights_[cell] == 0 ? 1 : std::exp(log_weights_[cell]);
  }

  /// An index with no cell would keep its potential, which is too low ever to draw one again. It keeps its heaviest.
  void replace_sample(FloatPricer::Sample drawn, std::vector<double> log_weights) {
    constexpr std::size_t none = -1;
    std::vector<bool> has_cell(shares_.size());
    for (const std::uint32_t k : drawn.indices) has_cell[k] = true;
    std::vector<std::size_t> heaviest(shares_.size(), none);
    for (std::size_t c = 0; c < size(); ++c) {
      for (std::size_t axis = 0; axis < axes_; ++axis) {
        const std::size_t k = index(c, axis);
        if (!has_cell[k] && (heaviest[k] == none || plan_[c] > plan_[heaviest[k]])) heaviest[k] = c;
      }
    }
    for (const std::size_t c : heaviest) {
      if (c == none) continue;
      for (std::size_t axis = 0; axis < axes_; ++axis) drawn.indices.push_back(cells_.indices[c * axes_ + axis]);
      drawn.costs.push_back(cells_.costs[c]);
      log_weights.push_back(log_weights_[c]);
    }
    cells_ = std::move(drawn);
    log_weights_ = std::move(log_weights);
  }

  [[nodiscard]] std::size_t index(std::size_t cell, std::size_t axis) const {
    return cells_.indices[cell * axes_ + axis];
  }
  [[nodiscard]] double sum_at(std::size_t cell, const std::vector<double>& by_index) const {
    double sum = 0;
    for (std::size_t axis = 0; axis < axes_; ++axis) sum += by_index[index(cell, axis)];
    return sum;
  }

  const Shape& shape_;
  std::size_t axes_;
  std::vector<std::size_t> offsets_;
  std::vector<double> shares_;
  std::vector<double> log_shares_;
  std::vector<double> lightness_;  // share^(-1 / axes)
  std::size_t long_axis_;
  double temperature_ = 1;
  // By cell of the sample:
  FloatPricer::Sample cells_;
  std::vector<double> log_weights_;  // of the number of cells that it stands for
  std::vector<double> plan_;         // their amount together
};

}  // namespace axial::guided
