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
  double unit;  // the size of a typical reduced cost
};

Suggestion suggest_basis(const FloatCosts& costs, FloatPricer& pricer, const Tuning& tuning, Run& run);

/// For magnified costs, on which the potentials 0 and this basis are nearly optimal.
Suggestion improve_basis(const FloatCosts& costs, FloatPricer& pricer, const std::vector<Cell>& basis,
                         const std::vector<Cell>& pool, const Tuning& tuning, Run& run);

/// Goes on from a suggestion that has an LP, with the same costs and other marginals.
class MassSearch {
 public:
  MassSearch(const FloatCosts& costs, FloatPricer& pricer, const Suggestion& first, const Tuning& tuning, Run& run)
      : costs_(costs), pricer_(pricer), first_(first), tuning_(tuning), run_(run) {}

  /// Each call starts from the basis of the last.
  std::vector<Cell> basis_for(const Marginals& marginals);
  [[nodiscard]] std::vector<Cell> pool() const { return (lp_ ? *lp_ : *first_.lp).pool(); }

 private:
  const FloatCosts& costs_;
  FloatPricer& pricer_;
  const Suggestion& first_;
  const Tuning& tuning_;
  Run& run_;
  std::unique_ptr<BoundedLp> lp_;
};

}  // namespace axial::guided
