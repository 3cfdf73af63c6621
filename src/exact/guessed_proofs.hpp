// Proofs for a plain problem that need no basis, as they are guessed whole. Each function gives nothing unless exact
// arithmetic bears the guess out.
#pragma once

#include "axial/certificate.hpp"
#include "costs/outcome/outcome_oracle.hpp"

namespace axial::guided {

/// Farkas's proof that there is no plan, from potentials that weigh more than they sum to on any allowed cell.
std::optional<Infeasible> refuted_by(const std::vector<double>& potentials, OutcomeOracle& oracle);

/// The plan that gives each of these cells the same amount, if it is a vertex and the potentials prove it optimal. A
/// cell may be listed several times.
std::optional<Optimal> optimal_by(const std::vector<double>& potentials, const std::vector<Cell>& cells,
                                  CostOracle& oracle);

}  // namespace axial::guided
