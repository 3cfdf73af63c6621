// The exact basis of a symmetric problem, on multisets. It takes any suggestion, however wrong, and ends with a proof.
#pragma once

#include "axial/certificate.hpp"
#include "engines/multisets/multiset_simplex.hpp"

namespace axial::guided {

/// The certificate has the same potentials on each axis. Its plan is one on multisets, which `spread_over_axes` takes.
Certificate finish_multisets(const Problem& problem, MultisetOracle& oracle, const MultisetSuggestion& suggestion,
                             const Tuning& tuning, Run& run);

}  // namespace axial::guided
