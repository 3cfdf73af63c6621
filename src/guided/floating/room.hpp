// With capacities, the best few cells of an index may not hold its mass, and pricing would add the rest a few a round.
#pragma once

#include "guided/floating/float_problem.hpp"
#include "guided/floating/start/entropic_start.hpp"

namespace axial::guided {

/// Adds the next best cells of the indices whose capacities in the first pool are too small.
void make_room(Start& start, FloatProblem& problem, const Targets& targets, Run& run);

}  // namespace axial::guided
