// False certificates, and a plain second opinion on them.
#pragma once

#include <vector>

#include "axial/certificate.hpp"
#include "model/random.hpp"

namespace axial::fuzz {

/// The certificate with one random change. Most such changes make it false; `expected_conditions` tells.
Certificate forged(Certificate certificate, const Problem& problem, Random& random);

/// Which conditions hold, in the checker's order, by the definitions and a loop over all cells.
std::vector<bool> expected_conditions(const Problem& problem, const Certificate& certificate);

}  // namespace axial::fuzz
