// The part of the guided method that decides: it takes any suggestion, and ends with a proof.
#pragma once

#include "axial/certificate.hpp"
#include "guided/floating/float_search.hpp"

namespace axial::guided {

/// The certificate is that of the problem before it was balanced.
Certificate finish_exactly(FloatProblem& problem, const Suggestion& suggestion, const Tuning& tuning, Run& run);

}  // namespace axial::guided
