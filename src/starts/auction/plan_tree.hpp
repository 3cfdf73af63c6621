// Turns the plan of an auction into a spanning tree, from which the network simplex can go on.
#pragma once

#include "starts/auction/auction.hpp"

namespace axial::guided {

/// Moves mass round each cycle of the shipments, in the direction that does not raise the cost, until no cycle is left.
/// Returns the arcs that still carry mass.
std::vector<PoolArc> without_cycles(const std::vector<Shipment>& shipments, std::size_t rows, std::size_t columns);

/// Joins the trees of a forest into one, by arcs of the pool on the shortest paths to the column `root`. Sets the
/// prices so that all arcs of the result are tight. If the forest is an optimal plan, no reduced cost in the pool is
/// then negative. `payments` are the rows' potentials for the given prices. A tree with no path to the root is left
/// out.
std::vector<PoolArc> joined_to_root(const std::vector<PoolArc>& forest, const ArcPool& pool, std::size_t root,
                                    const std::vector<double>& payments, std::vector<double>& prices);

}  // namespace axial::guided
