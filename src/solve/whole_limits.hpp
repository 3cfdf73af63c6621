// Whole numbers with floors or limits on legs. The search for whole numbers knows neither.
#pragma once

#include <functional>

#include "integer/search.hpp"

namespace axial {

/// A certificate, or what was found before a stop. Neither has been checked.
using WholeOutcome = std::variant<Solution, integer::StoppedAt>;
/// Solves a problem in whole numbers that has neither floors nor limits on legs.
using WholeSolver = std::function<WholeOutcome(const Problem&)>;

/// Solves for what a plan holds beyond the floors. `relaxation` is the problem with its limits rounded inward.
WholeOutcome solve_whole_above_floors(const Problem& relaxation, const WholeSolver& solve);

/// For a problem with limits on legs whose optimum in fractions is not whole. That needs three legs that meet at a
/// stage with ranges. This finds the best whole flows on the lanes. A certificate has no tree for those, so the result
/// is proved optimal only if it is as good as the one in fractions.
WholeOutcome search_whole_lanes(const Problem& relaxation, Solution fractional, const WholeSolver& solve);

}  // namespace axial
