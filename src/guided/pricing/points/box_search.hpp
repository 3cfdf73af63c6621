// Pricing for squared distances on three or more axes, by boxes in the space of the barycenter.
#pragma once

#include "guided/pricing/points/point_search.hpp"

namespace axial::guided {

std::shared_ptr<PointSearch> make_box_search(const FloatPoints& points, Run& run);

}  // namespace axial::guided
