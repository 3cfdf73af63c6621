// Outcomes and symmetric problems, made from the limits and the costs of a problem with tables.
#pragma once

#include "axial/problem.hpp"
#include "model/base/random.hpp"

namespace axial::fuzz {

/// The same limits, with the costs of an outcome.
Problem with_outcome(const Problem& problem, Random& random);

/// Three to five axes that all have the problem's first marginal, with an outcome or with one table on all pairs. One
/// in eight has a flaw in its symmetry.
Problem made_symmetric(const Problem& problem, Random& random);

}  // namespace axial::fuzz
