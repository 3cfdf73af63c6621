#pragma once

#include "axial/solve.hpp"
#include "guided/tuning.hpp"

namespace axial {

/// `solve` with the guided method's thresholds laid open, for the fuzzer and the tests.
Solution solve_tuned(const Problem& problem, const SolveOptions& options, const guided::Tuning& tuning);

}  // namespace axial
