// Questions about which plans exist are asked of a problem with the same limits and cells, but one cost for all.
#pragma once

#include "axial/problem.hpp"

namespace axial {

/// Every allowed cell gets the cost `value`. The parts are those of a Problem, but for their limits.
ProblemParts with_even_costs(ProblemParts parts, float value);

}  // namespace axial
