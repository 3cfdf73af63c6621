// Listed cells on two axes, as a least-cost flow. Machine integers hold all its numbers exactly, so it needs neither
// floating point nor a repair.
#pragma once

#include <optional>

#include "costs/tuning.hpp"
#include "reduce/reduction.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

/// The problem must have no `total`. Returns nothing if its numbers do not fit machine integers, or if the searches
/// take so long that the simplex method would be faster.
std::optional<Answer> solve_as_flow(const Problem& problem, const Hint* hint, const Tuning& tuning, Run& run);

/// The same by the network simplex method. Returns nothing if the numbers do not fit machine integers.
std::optional<Answer> solve_capacitated_flow(const Problem& problem, const Hint* hint, Run& run);

}  // namespace axial::guided
