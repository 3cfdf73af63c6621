// The part of the guided method that decides: it takes any suggestion, and ends with a proof.
#pragma once

#include "axial/certificate.hpp"
#include "guided/floating/float_search.hpp"

namespace axial::guided {

Certificate finish_exactly(const FloatCosts& costs, const Suggestion& suggestion, const Pricers& pricers,
                           const Tuning& tuning, Run& run);

}  // namespace axial::guided
