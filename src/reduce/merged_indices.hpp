// Indices of one axis that have the same costs can be solved as one index, with the sum of their ranges. The answer is
// then shared out among them.
#pragma once

#include "model/storage/tables.hpp"
#include "reduce/reduction.hpp"

namespace axial {

class MergedIndices {
 public:
  using Classes = std::vector<std::vector<std::size_t>>;  // for each merged index, the indices that it stands for

  /// There are classes for each axis. The problem must outlive this.
  MergedIndices(const Problem& problem, std::vector<Classes> classes)
      : problem_(problem), classes_(std::move(classes)) {}

  /// The merged problem in fractions, with no costs yet.
  [[nodiscard]] ProblemParts limits() const;
  /// The first index of each class.
  [[nodiscard]] KeptIndices representatives() const;
  /// A hint for the merged problem.
  [[nodiscard]] Hint merged(const Hint& hint) const;

  /// Gives each index of an axis the value of its class.
  [[nodiscard]] std::vector<Rational> spread(const std::vector<Rational>& values, std::size_t axis) const;
  [[nodiscard]] Potentials spread(const Potentials& potentials) const;
  /// A plan of the given problem with the same cost. A vertex gives a vertex, as each class is split by the corner
  /// rule.
  [[nodiscard]] Plan split(Plan plan) const;

 private:
  [[nodiscard]] Plan split_on(const Plan& plan, std::size_t axis) const;

  const Problem& problem_;
  std::vector<Classes> classes_;
};

/// For an outcome: merges the indices of an axis that have the same value, and sorts each axis by its values.
Reduction solve_with_distinct_values;

}  // namespace axial
