// The search for partners in many dimensions, where no box prunes anything and every pair must be looked at.
#pragma once

#include "costs/points/partner_search.hpp"

namespace axial::guided {

std::unique_ptr<PartnerSearch> make_product_search(const FloatPoints& points, const Tuning& tuning, Run& run);

}  // namespace axial::guided
