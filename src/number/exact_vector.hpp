#pragma once

#include <functional>
#include <vector>

#include "axial/problem.hpp"
#include "number/integer.hpp"

namespace axial {

/// Fractions on one denominator, so that they add and compare as integers.
struct ExactVector {
  std::vector<Integer> numerators;
  Integer denominator = 1;  // positive

  /// These throw InputError past the limit on memory.
  static ExactVector of(std::size_t count, const std::function<const Rational&(std::size_t)>& value);
  static ExactVector of(const std::vector<Rational>& values);
  /// End to end.
  static ExactVector of(const Marginals& lists);

  [[nodiscard]] Rational at(std::size_t k) const;
  /// The same into a fraction that is there, which spares allocations.
  void get(std::size_t k, Rational& value) const;
  /// First widens the denominator, if the value needs that.
  Integer numerator_for(const Rational& value);
};

}  // namespace axial
