// The network simplex's choice of the entering arc: the best of a block of arcs (block_search.hpp).
//
// With small capacities, most of a pool is so far from entering that looking at it would be the main work. So the
// blocks are taken from a list of *candidates*, which the simplex method renews from time to time.
//
// The functions take `slack(arc)`, which is the arc's reduced cost, negated for an arc at its capacity. An arc can
// enter if that is below -tolerance.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "engines/network/block_search.hpp"

namespace axial::guided {

class ArcPricing {
 public:
  /// Of a large pool, about `wanted` arcs are candidates. The first `kept` arcs always are.
  ArcPricing(std::size_t wanted, std::size_t kept) : wanted_(wanted), kept_(kept) {}

  /// Makes candidates of all arcs that can enter, and of those that are nearest to it. Returns whether any can enter.
  template <class Slack>
  bool renew(std::size_t arcs, Slack slack, double tolerance) {
    constexpr std::size_t sample_stride = 31;
    std::optional<double> bar;
    if (arcs > 2 * wanted_) {
      std::vector<double> sample;
      for (std::size_t arc = 0; arc < arcs; arc += sample_stride) sample.push_back(slack(arc));
      const auto last = sample.begin() + static_cast<std::ptrdiff_t>(wanted_ / sample_stride);
      std::ranges::nth_element(sample, last);
      bar = std::max(*last, 0.0);
    }
    candidates_.clear();
    double least = 0;
    for (std::uint32_t arc = 0; arc < arcs; ++arc) {
      const double own = slack(arc);
      least = std::min(least, own);
      if (!bar || own <= *bar || arc < kept_) candidates_.push_back(arc);
    }
    return least < -tolerance;
  }

  /// The most violated arc in the next block of candidates that has a violated one.
  template <class Slack>
  std::optional<std::uint32_t> entering(Slack slack, double tolerance) {
    const std::size_t count = candidates_.size();
    const auto best = blocks_.best(count, std::sqrt(static_cast<double>(count)), -tolerance,
                                   [&](std::size_t k) { return slack(candidates_[k]); });
    return best ? std::optional(candidates_[*best]) : std::nullopt;
  }

  /// Takes note that a pivot has changed the potentials of this many nodes.
  void note_moved(std::size_t nodes) { blocks_.note_moved(nodes); }

 private:
  std::size_t wanted_;
  std::size_t kept_;
  std::vector<std::uint32_t> candidates_;
  BlockSearch blocks_;
};

}  // namespace axial::guided
