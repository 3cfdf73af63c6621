// Column generation in floating point. It only suggests a basis.
#pragma once

#include "guided/floating/restricted_lp.hpp"
#include "guided/pricing/pricer.hpp"

namespace axial::guided {

struct Suggestion {
  std::vector<Cell> basis;
  std::shared_ptr<const RestrictedLp> lp;  // null if none was needed; its pool helps a repair
  /// Costs were cut to this, forbidden cells too. That only relaxes the problem, so a plan that is optimal under the
  /// cap and puts nothing on a capped cell is optimal without it. It keeps a few huge costs from drowning the rest.
  double cap;
};

Suggestion suggest_basis(const FloatCosts& costs, FloatPricer& pricer, const Tuning& tuning, Run& run);

}  // namespace axial::guided
