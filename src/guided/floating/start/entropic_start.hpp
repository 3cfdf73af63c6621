// First potentials for column generation, from the problem smoothed by entropy.
#pragma once

#include <optional>
#include <vector>

#include "guided/floating/start/targets.hpp"

namespace axial::guided {

struct Start {
  std::vector<double> potentials;
  std::vector<Cell> cells;  // the first pool
  double unit;              // the size of a typical reduced cost
};

/// The share of the mass that the pool cannot place on cells that are about tight. It is small near the optimum.
double misplaced_mass(const Start& start, const FloatCosts& costs, const Targets& targets, const Tuning& tuning,
                      Run& run);

/// Empty if the costs give it nothing to hold on to. Costs above `cap` count as forbidden.
std::optional<Start> entropic_start(const FloatCosts& costs, const Targets& targets, double cap, FloatPricer& pricer,
                                    const Tuning& tuning, Run& run);

/// The same for costs that are priced by elimination. Needs a total that is pinned.
std::optional<Start> entropic_start_on_terms(const FloatCosts& costs, const Targets& targets, double cap, Run& run);

/// The same for points on three or more axes. Needs a total that is pinned.
std::optional<Start> entropic_start_on_points(const FloatPoints& points, const Targets& targets, Run& run);

}  // namespace axial::guided
