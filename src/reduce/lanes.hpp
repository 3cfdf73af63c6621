// A multi-stage problem whose inner axes have ranges does not fall into blocks, and no engine knows limits on legs.
// Both are solved with a cell for each lane (lane_problem.hpp).
#pragma once

#include "reduce/reduction.hpp"

namespace axial {

/// Applies if the problem has ranges, and its terms link its three or more axes in a line, two by two.
Reduction solve_as_chain;
/// Applies if the problem has limits on legs.
Reduction solve_by_lanes;

}  // namespace axial
