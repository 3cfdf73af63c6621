#pragma once

#include "engines/flow/network.hpp"

namespace axial::guided {

/// Takes flows that leave some nodes with an `excess`, which is negative for a shortfall. The arcs must be sorted by
/// their ends. Looks for a set of nodes that no more flow can leave, and that proves that there is no plan: it has a
/// surplus, but no shortfall and not the ground; or it has the ground, and all shortfalls lie outside it.
std::optional<std::vector<bool>> blocking_cut(const Network<std::int64_t>& network, const std::vector<UsedArc>& arcs,
                                              const std::vector<Mass>& excess);

}  // namespace axial::guided
