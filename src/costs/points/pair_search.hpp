// Pricing for two axes of points: each point asks the other axis's tree for its best partners.
#pragma once

#include "costs/points/partner_search.hpp"
#include "costs/points/point_search.hpp"

namespace axial::guided {

std::unique_ptr<PointSearch> make_pair_search(const FloatPoints& points, PartnerSearch& partners, Run& run);

}  // namespace axial::guided
