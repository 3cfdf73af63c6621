#include "number/exact_vector.hpp"

#include "model/rationals.hpp"

namespace axial {

ExactVector ExactVector::of(const std::vector<Rational>& values) {
  CommonDenominator scale;
  for (const auto& value : values) scale.add(value);
  ExactVector result{{}, Integer(scale.value())};
  result.numerators.reserve(values.size());
  for (const auto& value : values) result.numerators.emplace_back(scale.numerator_of(value));
  return result;
}

Rational ExactVector::at(std::size_t k) const {
  Rational value;
  fmpz_get_mpz(value.get_num_mpz_t(), numerators[k].raw());
  fmpz_get_mpz(value.get_den_mpz_t(), denominator.raw());
  value.canonicalize();
  return value;
}

}  // namespace axial
