// The perturbation (19), (20).
#pragma once

#include "axial/problem.hpp"

namespace axial::paper {

/// What each entry of each marginal gains, as a multiple of ε: R_l, or T_l at the last index.
Marginals perturbation(const Shape& shape);

/// R_l / ε for each axis.
std::vector<Rational> perturbation_steps(const Shape& shape);

/// The marginals (19) for a concrete ε.
Marginals perturbed(Marginals marginals, const Rational& epsilon);

}  // namespace axial::paper
