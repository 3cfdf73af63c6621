// The Wasserstein distance between two clouds on a line, for callers that need neither the plan nor a certificate.
#pragma once

#include "axial/solve.hpp"
#include "model/line_proof.hpp"

namespace axial {

/// Returns W_p to the power p, which the checker has accepted. `line_pair` makes the argument from two clouds. Of the
/// options, only those on threads, time and progress count.
Rational line_distance(const LinePair& pair, const SolveOptions& options);

}  // namespace axial
