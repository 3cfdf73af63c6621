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
  /// The indices that fall short of their min in a plan that serves one axis as fully as any can. Where that axis is
  /// exact, those of all exact axes.
  std::vector<Place> places;
  /// If there are none, but `total` is out of reach: the most that can be moved.
  std::optional<Rational> most_total;
  /// Only the need for whole numbers stands in the way.
  bool has_fractional_plan = false;
};

/// Solves up to one easier problem for each axis, in fractions. It finds nothing where only the minima of several axes
/// together, or with the total, leave no plan.
Shortage find_shortage(const Problem& problem, const SolveOptions& options);

}  // namespace axial
