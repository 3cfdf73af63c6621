// The engines for the two kinds of problem that may have dozens of axes: outcomes, and symmetric problems.
#pragma once

#include "pipeline/plan.hpp"
#include "starts/outcome/annealing.hpp"

namespace axial::guided {

/// The inverse of the primal simplex method takes 300 MB for this many rows.
inline constexpr std::size_t most_primal_rows = 6000;

/// Whether the problem is plain, has an outcome on three axes or more, and has a total above 0.
bool suits_annealing(const Problem& problem);
/// Whether the problem is symmetric, and its multisets are within the limits.
bool suits_multisets(const Problem& problem);

/// What the engines for an outcome share.
struct AnnealedOutcome {
  AnnealedOutcome(const Problem& problem, Run& run);

  OutcomeOracle oracle;
  Annealing annealing;
};

/// Tries whether annealing alone shows that there is no plan, or that a rearranged plan is optimal.
std::optional<Answer> by_rearrangement(const Task& task);
Answer by_primal_simplex(const Task& task, bool is_symmetric);

}  // namespace axial::guided
