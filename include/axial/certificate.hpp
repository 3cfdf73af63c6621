// What a solve returns: a plan, with the numbers that prove it optimal, or a proof that there is no plan.
// docs/mathematics.md explains why those numbers are a proof.
#pragma once

#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "axial/problem.hpp"

namespace axial {

/// A cell that a plan uses, and the amount that it holds.
struct PlanEntry {
  Cell cell;
  Rational amount;
  bool operator==(const PlanEntry&) const = default;
};
/// The cells that hold a positive amount. All other cells hold 0.
using Plan = std::vector<PlanEntry>;

/// A cell that holds amount + epsilon * ε under the perturbation.
struct PerturbedEntry {
  Cell cell;
  Rational amount;
  Rational epsilon;
  bool operator==(const PerturbedEntry&) const = default;
};

/// The dual variables: one number for each index of each axis.
using Potentials = std::vector<std::vector<Rational>>;

/// The potential of one lane of a leg that has limits.
struct LegPotential {
  std::size_t term;  ///< The leg's place among the problem's terms.
  Cell entry;        ///< The lane's indices on the two axes of that term.
  Rational potential;
  bool operator==(const LegPotential&) const = default;
};
/// A lane that is not listed has the potential 0.
using LegPotentials = std::vector<LegPotential>;

/// The rest of the proof for an `integer` problem, where potentials alone fall short. docs/certificates.md describes
/// it. It is immutable, and copies share the storage.
class Tree {
 public:
  /// The number of steps in the proof. It is 0 if the potentials suffice.
  [[nodiscard]] std::size_t steps() const;
  bool operator==(const Tree& other) const;

 private:
  friend struct TreeStorage;
  std::shared_ptr<const struct TreeStorage> storage_;
};

/// An optimal plan, and potentials that prove it. For a plain problem, the last axis's are the π of (13).
struct Optimal {
  Rational objective;  ///< The cost of the plan.
  Plan plan;
  Potentials potentials;
  /// The optimal plan under the perturbation, if the paper's method ran with a symbolic ε.
  std::optional<std::vector<PerturbedEntry>> perturbed_plan;
  /// The potential of the total. `solve` sets it, if only to 0, where a file of version 1 cannot state the problem.
  std::optional<Rational> total_potential = {};
  Tree tree = {};
  /// By axis and index, the coefficients of ε that `perturbed_plan` meets, if they are not those of (19).
  std::optional<Marginals> perturbation = {};
  LegPotentials leg_potentials = {};
  bool operator==(const Optimal&) const = default;
};

/// A proof that there is no plan. Its potentials sum to at most 0 on each allowed cell, yet to more than 0 when they
/// are weighted by the marginals. docs/certificates.md has the form for ranges, a total and capacities.
struct Infeasible {
  Potentials potentials;
  std::optional<Rational> total_potential = {};  ///< As in `Optimal`.
  Tree tree = {};
  LegPotentials leg_potentials = {};
  bool operator==(const Infeasible&) const = default;
};

/// The answer to a problem, with its proof.
using Certificate = std::variant<Optimal, Infeasible>;

/// What a search for whole numbers had proved when it was stopped. The plan is not known to be optimal.
struct Unfinished {
  Rational bound;                     ///< No plan is better than this.
  std::optional<Rational> objective;  ///< The cost of the plan. It is empty if no plan was found.
  Plan plan;
  Potentials potentials;
  std::optional<Rational> total_potential = {};
  Tree tree = {};
  LegPotentials leg_potentials = {};
  bool operator==(const Unfinished&) const = default;
};

}  // namespace axial
