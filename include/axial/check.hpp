// The checker, which tests a certificate against a problem. It shares no algorithm with the solvers.
#pragma once

#include <string>
#include <vector>

#include "axial/certificate.hpp"
#include "axial/problem.hpp"

namespace axial {

/// One of the conditions that a certificate must meet.
struct Condition {
  std::string name;  ///< The condition in words.
  bool holds = false;
  std::string failure;  ///< Where it fails, and by exactly how much.
};

/// What the checker found.
struct Verdict {
  std::vector<Condition> conditions;
  /// Whether the certificate is true, which it is if all conditions hold.
  [[nodiscard]] bool accepted() const;
};

/// Tests a certificate against a problem. With 0 for `threads`, it works on every usable core.
Verdict check(const Problem& problem, const Certificate& certificate, unsigned threads = 0);
/// Tests the result of a stopped search: that no whole plan beats its bound, and that its plan, if any, is feasible.
Verdict check_unfinished(const Problem& problem, const Unfinished& claim, unsigned threads = 0);

}  // namespace axial
