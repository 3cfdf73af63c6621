// An index whose costs are all huge, such as a far point, has a huge potential. Sums along the tree that pass through
// it would lose the digits of all ordinary costs. Taking a constant off all costs of one index changes no optimal plan,
// so the network simplex takes off the part of the potential by which the index stands out.
#pragma once

#include "engines/engine.hpp"

namespace axial::guided {

/// For each index of two axes, how far its potential at the start lies from the median of its axis, if that is far
/// beyond the usual distance. For all other indices the result is 0.
std::vector<double> far_parts_of(const Start& start, std::size_t first_axis_size);

}  // namespace axial::guided
