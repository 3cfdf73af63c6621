// Problems with floors, or with limits on legs, made from problems that have neither.
#pragma once

#include "axial/problem.hpp"
#include "model/base/random.hpp"

namespace axial::fuzz {

// `scale` is about what a plan of the problem moves. A problem that has floors or legs already is returned as it is.

/// Gives some allowed cells a floor.
Problem with_drawn_floors(const Problem& problem, const Rational& scale, Random& random);
/// Keeps the limits of the indices and the total, and draws new costs: a chain, a tree or a forest of legs with limits.
Problem with_drawn_legs(const Problem& problem, const Rational& scale, Random& random);

/// Raises, lowers or removes one floor or capacity.
Problem with_forged_limit(const Problem& problem, Random& random);

}  // namespace axial::fuzz
