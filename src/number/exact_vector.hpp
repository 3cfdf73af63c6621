#pragma once

#include <vector>

#include "axial/problem.hpp"
#include "number/integer.hpp"

namespace axial {

/// Fractions on one denominator, so that they add and compare as integers.
struct ExactVector {
  std::vector<Integer> numerators;
  Integer denominator = 1;  // positive

  static ExactVector of(const std::vector<Rational>& values);
  [[nodiscard]] Rational at(std::size_t k) const;
};

}  // namespace axial
