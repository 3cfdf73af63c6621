// An exact optimum that needs no basis.
//
// With many axes, the optimal plan often has far fewer cells than a basis. The optimal potentials then fill a large
// polytope, and the simplex method can take very long to find one of its vertices. But a certificate needs no vertex.
// Potentials from the inside of that polytope leave every cell outside the plan a positive slack. So they stay feasible
// when they are moved by the tiny step that makes the plan's cells exactly tight.
#pragma once

#include "engines/engine.hpp"
#include "engines/standard_problem.hpp"

namespace axial::guided {

/// The problem must be plain. Returns nothing unless the first independent cells of the start's `support` hold a plan,
/// and the potentials prove it optimal after that step.
std::optional<Optimal> by_inner_potentials(const StandardProblem& problem, const Start& start);

}  // namespace axial::guided
