// Tests of the claims in the paper, as `axial theorems` runs them. docs/paper.md discusses each claim.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "axial/problem.hpp"

namespace axial {

/// The result of testing one claim.
enum class Outcome {
  holds,    ///< Verified on every instance that it was tried on.
  refuted,  ///< The claim is known to be false, and a counterexample was verified.
  skipped,  ///< Past a size limit, or the hypotheses are not met.
  failed,   ///< A claim that should hold did not: a fault in Axial.
};

/// What became of one claim of the paper.
struct Finding {
  std::string id;     ///< A name that stays the same in all releases, such as "theorem-4".
  std::string claim;  ///< The claim in words.
  Outcome outcome = Outcome::skipped;
  std::string witness;  ///< What was tried, or the counterexample, in words.
};

/// Tests each claim of the paper on one problem.
std::vector<Finding> audit_theorems(const Problem& problem);

/// Tests each claim on the built-in problems and on `count` random ones.
std::vector<Finding> audit_theorems(std::uint64_t seed = 1, std::size_t count = 40);

}  // namespace axial
