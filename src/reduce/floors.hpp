// Every plan holds at least the floors. What it holds beyond them is a plan of a problem without floors, in which each
// limit is lower by the floors under it. A min that would fall below 0 becomes 0.
#pragma once

#include <variant>

#include "reduce/reduction.hpp"

namespace axial {

class AboveFloors {
 public:
  /// The problem must have floors, and must outlive this.
  explicit AboveFloors(const Problem& problem);

  /// The proof that there is no plan, if the floors alone exceed a max or the total.
  [[nodiscard]] std::optional<Infeasible> conflict() const;
  /// The problem for what a plan holds beyond the floors. There must be no conflict.
  [[nodiscard]] Problem remainder() const;
  [[nodiscard]] Hint translated(Hint hint) const;

  [[nodiscard]] const Rational& cost() const { return cost_; }
  /// Adds the floors to a plan of the remainder. The result is in the order of its cells.
  [[nodiscard]] Plan restored(Plan plan) const;
  /// Makes potentials of the remainder, which have the signs of a minimum, prove as much for the problem itself.
  void restore(Potentials& potentials) const;

 private:
  const Problem& problem_;
  Plan floors_;
  Marginals sums_;  // the axial sums of the floors
  Rational total_;
  Rational cost_;
};

/// Applies if the problem has floors.
Reduction solve_above_floors;

}  // namespace axial
