// The two pricers that never visit the cells, for costs that are a sum of small tables. Both run on buckets.hpp.
#pragma once

#include "guided/pricing/elimination/elimination_order.hpp"
#include "guided/pricing/pricer.hpp"

namespace axial::guided {

std::unique_ptr<FloatPricer> make_float_elimination(const FloatCosts& costs, const EliminationOrder& best, Run& run);
std::unique_ptr<ExactPricer> make_exact_elimination(const Problem& problem, const EliminationOrder& order,
                                                    const Tuning& tuning, Run& run);

}  // namespace axial::guided
