// A start for two large clouds: a basis that is nearly optimal, found by auctions.
#pragma once

#include "costs/points/float_points.hpp"
#include "starts/plain_start.hpp"

namespace axial::guided {

/// Whether auctions would save the network simplex more time than they take.
bool pays_to_hold_auctions(const StartInputs& inputs);

/// Improves a start whose pool holds a plan. The problem must be plain, and have two axes.
Start improved_by_auctions(const StartInputs& inputs, const FloatPoints& points, Start start);

}  // namespace axial::guided
