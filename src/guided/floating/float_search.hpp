// Column generation in floating point. It only suggests a basis.
#pragma once

#include "guided/floating/float_problem.hpp"

namespace axial::guided {

struct Suggestion {
  Basis basis;
  std::shared_ptr<const RestrictedLp> lp;  // null if none was needed; its pool helps a repair
  /// Costs were cut to this, forbidden cells too. That only relaxes the problem, so a plan that is optimal under the
  /// cap and puts nothing on a capped cell is optimal without it. It keeps a few huge costs from drowning the rest.
  double cap;
  double unit;  // the size of a typical reduced cost
  // For one by the sparse simplex, which works on all listed cells:
  bool is_sparse = false;
  std::optional<std::size_t> stuck = {};  // a place in the basis whose amount no pivot can bring within its bounds
};

Suggestion suggest_basis(FloatProblem& problem, const Tuning& tuning, Run& run);

/// For a plain problem with magnified costs, on which the potentials 0 and this basis are nearly optimal.
Suggestion improve_basis(FloatProblem& problem, const Basis& basis, const std::vector<Column>& pool,
                         const Tuning& tuning, Run& run);

/// Goes on from a suggestion that has an LP, with the same costs and other marginals. Needs a problem with no
/// capacities.
class MassSearch {
 public:
  MassSearch(FloatProblem& problem, const Suggestion& first, const Tuning& tuning, Run& run)
      : problem_(problem), first_(first), tuning_(tuning), run_(run) {}

  /// Each call starts from the basis of the last.
  Basis basis_for(const Marginals& marginals);
  [[nodiscard]] std::vector<Column> pool() const { return (lp_ ? *lp_ : *first_.lp).pool(); }

 private:
  FloatProblem& problem_;
  const Suggestion& first_;
  const Tuning& tuning_;
  Run& run_;
  std::unique_ptr<BoundedLp> lp_;
};

}  // namespace axial::guided
