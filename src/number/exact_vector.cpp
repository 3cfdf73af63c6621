#include "number/exact_vector.hpp"

#include "model/rationals.hpp"

namespace axial {

ExactVector ExactVector::of(std::size_t count, const std::function<const Rational&(std::size_t)>& value) {
  CommonDenominator scale;
  for (std::size_t k = 0; k < count; ++k) scale.add(value(k));
  ExactVector result{{}, Integer(scale.value())};
  result.numerators.reserve(count);
  for (std::size_t k = 0; k < count; ++k) result.numerators.push_back(result.numerator_for(value(k)));
  return result;
}

ExactVector ExactVector::of(const std::vector<Rational>& values) {
  return of(values.size(), [&](std::size_t k) -> const Rational& { return values[k]; });
}

ExactVector ExactVector::of(const Marginals& lists) {
  std::vector<const Rational*> values;
  for (const auto& list : lists) {
    for (const Rational& value : list) values.push_back(&value);
  }
  return of(values.size(), [&](std::size_t k) -> const Rational& { return *values[k]; });
}

Rational ExactVector::at(std::size_t k) const {
  Rational value;
  get(k, value);
  return value;
}

void ExactVector::get(std::size_t k, Rational& value) const {
  Integer common;
  fmpz_gcd(common.raw(), numerators[k].raw(), denominator.raw());
  fmpz_get_mpz(value.get_num_mpz_t(), Integer(numerators[k]).divide_exactly(common).raw());
  fmpz_get_mpz(value.get_den_mpz_t(), Integer(denominator).divide_exactly(common).raw());
}

Integer ExactVector::numerator_for(const Rational& value) {
  const Integer own(value.get_den());
  if (fmpz_divisible(denominator.raw(), own.raw()) == 0) {
    Integer growth;
    fmpz_lcm(growth.raw(), denominator.raw(), own.raw());
    growth.divide_exactly(denominator);
    for (Integer& numerator : numerators) numerator *= growth;
    denominator *= growth;
  }
  return Integer(denominator).divide_exactly(own) * Integer(value.get_num());
}

}  // namespace axial
