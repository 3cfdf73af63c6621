// The entropic start for a small matrix, which fits the cache and so needs no samples. Sinkhorn's steps scale the rows
// and columns of exp(-reduced cost / temperature) toward the marginals. Squaring that matrix halves the temperature.
#pragma once

#include <vector>

#include "guided/pricing/float_costs.hpp"

namespace axial::guided {

/// Improves potentials that leave no reduced cost negative, or leaves them as they are. The costs are one table on two
/// axes, and `shares` the marginals.
void smooth_densely(const FloatCosts& costs, const std::vector<double>& shares, std::vector<double>& potentials);

}  // namespace axial::guided
