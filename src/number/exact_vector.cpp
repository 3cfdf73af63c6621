#include "number/exact_vector.hpp"

#include "model/rationals.hpp"

namespace axial {

ExactVector ExactVector::of(const std::vector<Rational>& values) {
  CommonDenominator scale;
  for (const auto& value : values) scale.add(value);
  ExactVector result{{}, Integer(scale.value())};
  for (const auto& value : values) result.numerators.emplace_back(scale.numerator_of(value));
  return result;
}

Rational ExactVector::at(std::size_t k) const { return ratio(numerators[k].to_mpz(), denominator.to_mpz()); }

}  // namespace axial
