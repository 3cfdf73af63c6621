// Cycles of lanes in a network (model/network.hpp).
#pragma once

#include "model/network.hpp"

namespace axial {

/// Throws InputError, and names the cycle, if each unit that goes around one improves the objective, and no capacity of
/// a lane or a place limits that.
void refuse_paying_cycle(const Network& network, Sense sense);

/// An optimal plan of a network may send goods around a cycle that costs nothing. This takes such flow away, and leaves
/// the objective and the proof as they are. Returns whether the plan has changed.
bool cancel_idle_cycles(const Problem& problem, Optimal& answer);

}  // namespace axial
