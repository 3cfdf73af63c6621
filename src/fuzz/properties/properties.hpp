// What must be true of Axial on any small problem. The fuzzer and the test suite share these.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "fuzz/judges/trial.hpp"

namespace axial::fuzz {

struct Property {
  enum class Scope { all, fractions, plain, wider, whole, points };

  std::string_view name;
  void (*test)(Trial& trial);  // throws if it fails
  Scope scope = Scope::all;
};

std::span<const Property> properties();

struct Fault {
  std::string property;
  std::string message;
};

/// Tries the properties in turn, or only the one that is named. If `traits` is given, a problem in whole numbers that
/// needs a large tree is given up: there is then no fault, and `traits->too_hard` is set. Without `traits`, no problem
/// is given up.
std::optional<Fault> find_fault(const Problem& problem, Traits* traits = nullptr, std::string_view only = {});

}  // namespace axial::fuzz
