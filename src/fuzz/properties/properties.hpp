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

/// Tries the properties in turn, or only the one that is named. Only a caller who takes the traits can learn that a
/// problem was too hard, so for any other the trial is patient.
std::optional<Fault> find_fault(const Problem& problem, Traits* traits = nullptr, std::string_view only = {});

}  // namespace axial::fuzz
