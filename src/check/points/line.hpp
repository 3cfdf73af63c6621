// Points on a line, whose costs are squared or absolute differences.
//
// Sort the points of each axis. A *staircase* is a list of cells that leads from all first points to all last ones,
// where each step moves to the next point on one axis. As both costs are convex, the change of the cost in such a step
// does not rise if the points of the other axes are further on. This is the Monge property, and the slacks have it too.
//
// Claim: if all cells of a staircase have the same slack, no cell has a lower one. To see this, go to any cell by those
// steps of the staircase that do not lead past it, in their order. At each such step the other axes are no further on
// than they were on the staircase. So the slack changes by at least as much as it did there, which is 0.
#pragma once

#include "check/cells/inequality.hpp"
#include "model/line_proof.hpp"

namespace axial::checker {

/// The inequality's weight must be 1 or 0. Returns no cells if a staircase proves that none is negative, and one
/// negative cell if the search for a staircase meets one and one is enough. Otherwise it returns nothing, and another
/// route must decide.
std::optional<std::vector<Cell>> negative_by_staircase(const Inequality& inequality, Run& run);

/// Whether the proof shows that the least cost between these two clouds is its objective.
bool accepts(const LinePair& pair, const LineProof& proof);

}  // namespace axial::checker
