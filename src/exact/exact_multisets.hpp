// The exact basis for a linear program on multisets. It takes any suggestion, however wrong, and ends with a proof.
#pragma once

#include "axial/certificate.hpp"
#include "engines/multisets/multiset_simplex.hpp"

namespace axial::guided {

struct MultisetAnswer {
  /// By row. They prove that the plan is optimal, or else that there is none.
  ExactVector potentials;
  std::optional<Plan> plan;
};

MultisetAnswer finish_multisets(const ExactVector& right_side, MultisetOracle& oracle,
                                const MultisetSuggestion& suggestion, const Tuning& tuning, Run& run);

}  // namespace axial::guided
