#include "paper/perturbation.hpp"

#include "model/shape.hpp"

namespace axial::paper {

std::vector<Rational> perturbation_steps(const Shape& shape) {
  std::vector<Rational> steps(shape.size());  // R_1 = 0
  steps.back() = 1;                           // R_s = ε
  for (std::size_t axis = shape.size() - 2; axis > 0; --axis) steps[axis] = steps[axis + 1] / shape[axis];
  return steps;
}

Marginals perturbation(const Shape& shape) {
  const std::vector<Rational> steps = perturbation_steps(shape);
  Marginals gains;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    gains.emplace_back(shape[axis], steps[axis]);
    gains.back().back() = shape.back() - (shape[axis] - 1) * steps[axis];  // T_l, by (20)
  }
  return gains;
}

Marginals perturbed(Marginals marginals, const Rational& epsilon) {
  const Marginals gains = perturbation(shape_of(marginals));
  for (std::size_t axis = 0; axis < marginals.size(); ++axis) {
    for (std::size_t index = 0; index < marginals[axis].size(); ++index) {
      marginals[axis][index] += gains[axis][index] * epsilon;
    }
  }
  return marginals;
}

}  // namespace axial::paper
