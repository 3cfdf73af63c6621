// The optimum at once, where the costs form a Monge array after some reordering of each axis.
#pragma once

#include <optional>
#include <vector>

#include "guided/pricing/pricer.hpp"

namespace axial::guided {

/// A feasible basis that pricing finds optimal within rounding, if the corner rule gives one.
std::optional<std::vector<Cell>> monge_basis(const FloatCosts& costs, FloatPricer& pricer);

}  // namespace axial::guided
