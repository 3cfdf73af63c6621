#include "guided/floating/start/corner_cells.hpp"

#include "model/corner_rule.hpp"
#include "model/rationals.hpp"
#include "number/integer.hpp"

namespace axial::guided {

std::vector<Cell> corner_cells(const Marginals& marginals) {
  std::vector<Cell> cells;
  // In integers, which need no gcd at each step.
  const CommonDenominator scale(marginals);
  std::vector<std::vector<Integer>> whole(marginals.size());
  for (std::size_t axis = 0; axis < whole.size(); ++axis) {
    for (const Rational& amount : marginals[axis]) whole[axis].emplace_back(scale.numerator_of(amount));
  }
  for (auto& [cell, amount] : corner_rule(std::move(whole))) cells.push_back(std::move(cell));
  return cells;
}

}  // namespace axial::guided
