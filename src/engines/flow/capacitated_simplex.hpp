// The primal network simplex method on all arcs of a network, in machine integers. It is for capacities, which make an
// optimum use many more arcs than a tree has. Those are cheap here, as an arc that only changes its bound moves no
// node.
//
// The ground is the root of the tree. The nodes of the longer axis start on their cheapest arcs, and the others hang
// from the ground by *artificial* arcs that take their surplus or shortfall. Those arcs' costs keep each potential in a
// box around its last value (the boxstep method). The box moves and widens until they carry nothing.
#pragma once

#include "engines/flow/network.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

struct FlowOrCut {
  std::vector<UsedArc> arcs;             // those of cells that carry flow, sorted by their ends
  std::vector<std::int64_t> potentials;  // by node; an arc's reduced cost is its cost + its tail's - its head's
  std::vector<bool> cut;                 // if there is no flow, the nodes of a `blocking_cut`; else empty
};

/// The first `rows` nodes are the rows. `guesses` is empty, or has a potential for each node to start from. Returns
/// nothing if the capacities or the potentials are too large to add up.
std::optional<FlowOrCut> by_capacitated_simplex(const Network<std::int64_t>& network, std::uint32_t rows,
                                                const std::vector<std::int64_t>& guesses, Run& run);

}  // namespace axial::guided
