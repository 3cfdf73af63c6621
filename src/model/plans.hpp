#pragma once

#include "axial/certificate.hpp"

namespace axial {

/// The left sides of (2) for the first shape.size() axes.
Marginals axial_sums(const Plan& plan, const Shape& shape);
/// The sum of all amounts.
Rational total_of(const Plan& plan);
/// The objective (1) of a plan, whose cells must all be allowed.
Rational plan_cost(const Plan& plan, const Problem& problem);

/// Brings the entries into the order of their cells.
void sort_by_cells(Plan& plan);

inline void drop_perturbed_plan(Optimal& answer) {
  answer.perturbed_plan.reset();
  answer.perturbation.reset();
}

}  // namespace axial
