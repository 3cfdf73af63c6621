// Problem (1), (2) as a general LP, for the formats of other solvers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "axial/problem.hpp"

namespace axial::io {

/// A variable for each allowed cell, and an equation for each index. Names come from indices, never from labels.
class LinearProgram {
 public:
  explicit LinearProgram(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// The variables' cells, as rising positions in the tensor.
  [[nodiscard]] const std::vector<std::uint32_t>& positions() const { return positions_; }
  [[nodiscard]] Rational cost(std::size_t variable) const;
  [[nodiscard]] Cell cell(std::size_t variable) const;
  /// Such as "x_0_2_1".
  [[nodiscard]] std::string name(std::size_t variable) const;

  struct Equation {
    std::string name;  // such as "a_2_0": index 0 of axis 2
    Rational amount;
    std::vector<std::uint32_t> variables;
  };
  [[nodiscard]] const std::vector<Equation>& equations() const { return equations_; }

  /// The factor of the equation that defines the objective z; 1 if the costs are finite decimals, and need none.
  [[nodiscard]] const Rational& cost_scale() const;
  /// The factor that makes an equation's amount a finite decimal.
  [[nodiscard]] static Rational scale_of(const Equation& equation);
  /// Empty, or the first number that no scaling brings into the range of floating-point solvers.
  [[nodiscard]] std::string number_out_of_range() const;

 private:
  Problem problem_;
  std::vector<std::uint32_t> positions_;
  std::vector<Equation> equations_;
  mutable std::optional<Rational> cost_scale_;  // found when first needed, as VIPR has fractions
};

/// A finite decimal, exactly. Throws InputError if it is longer than LP and MPS readers take.
std::string exact_decimal(const Rational& value);

}  // namespace axial::io
