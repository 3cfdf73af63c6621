// The guided method: floating point suggests a basis, and exact arithmetic decides.
//
// An optimal plan uses only about as many cells as there are indices, so the LP is solved by column generation: a
// simplex code works on a small pool of cells (floating/), and pricing adds those that its potentials show to be
// missing (pricing/). The basis that this ends with is then solved exactly, and repaired if rounding misled it
// (exact/).
#pragma once

#include "axial/certificate.hpp"
#include "guided/tuning.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

/// Has the contract of paper::solve, for any problem whose totals do not conflict, and that has no `total` beside an
/// exact axis.
Certificate solve(const Problem& problem, const Tuning& tuning, Run& run);

}  // namespace axial::guided
