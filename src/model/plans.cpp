#include "model/plans.hpp"

#include "model/rationals.hpp"

namespace axial {

Marginals axial_sums(const Plan& plan, const Shape& shape) {
  Marginals sums;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    sums.emplace_back(shape[axis]);
    for (const auto& [cell, amount] : plan) sums[axis][cell[axis]] += amount;
  }
  return sums;
}

Rational plan_cost(const Plan& plan, const Problem& problem) {
  LazySum sum;
  for (const auto& [cell, amount] : plan) sum.add_product(problem.cost(cell).value(), amount);
  return sum.value();
}

}  // namespace axial
