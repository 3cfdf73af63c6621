// The guided method: floating point finds a basis, exact arithmetic decides.
#pragma once

#include "axial/certificate.hpp"
#include "guided/tuning.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

/// Has the contract of paper::solve.
Certificate solve(const Problem& problem, const Tuning& tuning, Run& run);

}  // namespace axial::guided
