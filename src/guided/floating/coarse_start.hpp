// A start for two axes of points, from the same problem on fewer of them.
#pragma once

#include "guided/floating/float_problem.hpp"
#include "guided/floating/start/entropic_start.hpp"

namespace axial::guided {

/// Its cells hold a plan. It has no unit.
Start coarse_start(const FloatProblem& problem, const Tuning& tuning, Run& run);

}  // namespace axial::guided
