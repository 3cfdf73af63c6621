// A start for two clouds of points, from the same problem on fewer points.
#pragma once

#include "costs/points/point_oracle.hpp"
#include "starts/plain_start.hpp"

namespace axial::guided {

/// Runs column generation on a problem, from whatever start fits that.
using Suggester = std::function<Suggestion(const Problem&)>;

Start coarse_start(const StartInputs& inputs, PointOracle& oracle, const Suggester& suggest);

}  // namespace axial::guided
