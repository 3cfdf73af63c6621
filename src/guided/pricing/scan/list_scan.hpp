// Pricing of listed cells, one after another.
#pragma once

#include "guided/pricing/pricer.hpp"

namespace axial::guided {

Pricers make_list_pricers(const FloatCosts& costs);

}  // namespace axial::guided
