// What must be true of Axial on any small problem. The fuzzer and the test suite share these.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "fuzz/judges/trial.hpp"

namespace axial::fuzz {

struct Property {
  enum class Scope { all, fractions, plain, wider, whole, points, formulas, outcomes, limits, limits_in_fractions };

  std::string_view name;
  void (*test)(Trial& trial);  // throws if it fails
  Scope scope = Scope::all;
};

std::span<const Property> properties();

struct Fault {
  std::string property;
  std::string message;
};

struct Examination {
  /// The name of the one property to try. If it is empty, all are tried.
  std::string_view only = {};
  /// Whether to give up a problem in whole numbers that needs a large tree. Such a problem then has no fault, and its
  /// traits say `too_hard`.
  bool is_impatient = false;
};

struct Findings {
  std::optional<Fault> fault;  // of the first property that failed
  Traits traits;               // known only if there is no fault
};

/// Tries the properties on the problem in turn.
Findings examine(const Problem& problem, const Examination& examination = {});

}  // namespace axial::fuzz
