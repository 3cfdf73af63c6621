// Why a problem has no plan, in amounts that a person can act on.
#pragma once

#include "axial/solve.hpp"

namespace axial {

struct Shortage {
  struct Place {
    std::size_t axis;
    std::size_t index;
    Rational lacking;
  };
  /// The indices that fall short of their min in a plan that serves one axis as fully as possible. If that axis has
  /// exact marginals, the short indices of all exact axes are listed.
  std::vector<Place> places;
  /// The most mass that can be moved, if no index falls short but `total` is out of reach.
  std::optional<Rational> most_total;
  /// True if there is a plan in fractions, but none in whole numbers.
  bool has_fractional_plan = false;
  /// The limits that clash, in words. It is empty where the fields above say why there is no plan.
  std::string bottleneck = {};
};

/// Solves up to one easier problem for each axis, in fractions. It finds nothing where only the minima of several axes
/// together, or with the total, leave no plan. The problem must have no floors, and no limits on legs.
Shortage find_shortage(const Problem& problem, const SolveOptions& options);

}  // namespace axial
