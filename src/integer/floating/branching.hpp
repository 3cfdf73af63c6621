// Which cell to branch on. Trial solves make the tree two to five times smaller, but cost more than they save, and
// branching on all cells with a pair of indices is no better than on one cell. So the choice rests on estimates of how
// far the bound rises on each side.
#pragma once

#include "integer/floating/node_simplex.hpp"

namespace axial::integer {

/// The position of a cell whose amount is not whole, if there is one. `room` is the cutoff less the node's objective.
std::optional<std::size_t> branching_position(const Node& node, const MachinePart& part, NodeSimplex& simplex,
                                              double room);

}  // namespace axial::integer
