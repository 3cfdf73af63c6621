// A report on a network speaks of its lanes and places, and not of the buffers, idle cells and waypoints of its
// transport problem (model/network.hpp).
#pragma once

#include "axial/analysis.hpp"

namespace axial::analysis {

/// Turns the limits of the transport problem into those of the network. The capacity of a place counts as that of its
/// idle cell.
void restate_for_network(std::vector<ExplainedLimit>& limits, const Problem& problem, const Plan& plan);

/// The changes of the transport problem that stand for changes of such limits. The ample buffers grow along, so that
/// they stay ample however far a change goes.
std::vector<LimitChange> changes_with_buffers(const Problem& problem, const std::vector<LimitChange>& changes);

}  // namespace axial::analysis
