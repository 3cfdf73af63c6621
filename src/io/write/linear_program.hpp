// Problem (1), (2) as a general LP, for the formats of other solvers.
#pragma once

#include <cstdint>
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

  /// The least factor that makes every cost a finite decimal.
  [[nodiscard]] mpz_class cost_scale() const;

 private:
  Problem problem_;
  std::vector<std::uint32_t> positions_;
  std::vector<Equation> equations_;
};

/// The least factor that makes the value a finite decimal.
mpz_class decimal_scale(const Rational& value);

/// A finite decimal, exactly. Throws InputError if it is longer than LP and MPS readers take.
std::string exact_decimal(const Rational& value);

}  // namespace axial::io
