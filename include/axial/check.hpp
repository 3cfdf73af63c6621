#pragma once

#include <string>
#include <vector>

#include "axial/certificate.hpp"
#include "axial/problem.hpp"

namespace axial {

struct Condition {
  std::string name;
  bool holds = false;
  std::string failure;  ///< Where it fails, and by exactly how much.
};

struct Verdict {
  std::vector<Condition> conditions;
  [[nodiscard]] bool accepted() const;
};

/// Verifies a certificate with none of the solvers' code. `threads` = 0 uses every usable core.
Verdict check(const Problem& problem, const Certificate& certificate, unsigned threads = 0);
/// Verifies the bound, and any plan.
Verdict check_unfinished(const Problem& problem, const Unfinished& claim, unsigned threads = 0);

}  // namespace axial
