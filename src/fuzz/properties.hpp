// What must be true of Axial on any small problem. The fuzzer and the test suite share these.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "axial/solve.hpp"
#include "model/random.hpp"

namespace axial::fuzz {

/// What a problem turned out to be.
struct Traits {
  bool infeasible = false;
  bool degenerate = false;  // the plan has fewer cells than Theorem 4's bound
  bool fractional = false;  // the plan is not whole, in units of the marginals' common denominator
  bool repaired = false;    // the guided method, as users get it, needed exact repair
  bool tied = false;        // (19) left a tie to the lexicographic rule
  bool brute_forced = false;
};

/// One problem under test. Its random choices depend on the problem alone, so a saved file replays them.
struct Trial {
  explicit Trial(const Problem& tested);

  const Problem& problem;
  Random random;
  Solution reference;  // by the paper's method with symbolic ε
  Traits traits;
};

struct Property {
  std::string_view name;
  void (*test)(Trial& trial);  // throws if it fails
};

std::span<const Property> properties();

struct Fault {
  std::string property;
  std::string message;
};

/// Tries the properties in turn, or only the one that is named.
std::optional<Fault> find_fault(const Problem& problem, Traits* traits = nullptr, std::string_view only = {});

}  // namespace axial::fuzz
