#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "axial/problem.hpp"

namespace axial {

struct PlanEntry {
  Cell cell;
  Rational amount;
  bool operator==(const PlanEntry&) const = default;
};
using Plan = std::vector<PlanEntry>;

/// A cell that holds amount + epsilon * ε under the perturbation (19).
struct PerturbedEntry {
  Cell cell;
  Rational amount;
  Rational epsilon;
  bool operator==(const PerturbedEntry&) const = default;
};

/// One number for each index of each axis.
using Potentials = std::vector<std::vector<Rational>>;

/// An optimal plan, and potentials that prove (13) for it. The last axis's potentials are the paper's π.
struct Optimal {
  Rational objective;
  Plan plan;
  Potentials potentials;
  std::optional<std::vector<PerturbedEntry>> perturbed_plan;
  bool operator==(const Optimal&) const = default;
};

/// Potentials that sum to at most 0 on each allowed cell, yet to more than 0 when weighted by the marginals.
struct Infeasible {
  Potentials potentials;
  bool operator==(const Infeasible&) const = default;
};

using Certificate = std::variant<Optimal, Infeasible>;

}  // namespace axial
