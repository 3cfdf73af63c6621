#include "engines/standard_problem.hpp"

#include <cmath>

#include "model/base/shape.hpp"
#include "model/corner_rule.hpp"
#include "model/parts.hpp"
#include "model/storage/rationals.hpp"

namespace axial::guided {

StandardProblem::StandardProblem(std::unique_ptr<CostOracle> costs, bool always_spare)
    : oracle(std::move(costs)),
      balance(oracle->problem(), always_spare),
      offsets(axis_offsets(balance.shape())),
      total(sum_of(balance.marginals()[0])),
      rounded_total_(approximate(total)) {}

double StandardProblem::cost(const Column& column) const {
  if (!set_costs_.empty()) {
    if (const auto found = set_costs_.find(hash_of(column)); found != set_costs_.end()) return found->second;
  }
  if (column.overflows) return infinity;
  return balance.is_real(column.cell) ? oracle->cost(column.cell) : balance.is_spare(column.cell) ? 0 : infinity;
}

double StandardProblem::capacity(const Cell& cell) const {
  if (!has_bounds() || sgn(total) == 0) return infinity;
  if (balance.is_real(cell)) {
    const auto& capacities = given().parts().capacities;
    const auto place = capacities ? place_of(given(), cell) : std::nullopt;
    if (!place) return infinity;
    // A division in doubles is far faster than one of fractions, and as good unless the total is out of their range.
    if (rounded_total_ > 1e-200 && rounded_total_ < 1e200) {
      return approximate_entry(CostStorage::of(*capacities), *place) / rounded_total_;
    }
  }
  const Limit capacity = balance.capacity(cell);
  return capacity ? share_of(*capacity, total) : infinity;
}

Column StandardProblem::unlimited_column(const Cell& cell) const { return {cell, std::isfinite(capacity(cell))}; }

std::vector<Column> StandardProblem::corner_columns(const Marginals& marginals) const {
  std::vector<Column> columns;
  for (const Cell& cell : corner_cells(marginals)) columns.push_back(unlimited_column(cell));
  return columns;
}

std::vector<double> mass_shares(const Marginals& marginals) {
  const Rational total = sum_of(marginals[0]);
  std::vector<double> shares;
  for (const auto& marginal : marginals) {
    for (const auto& amount : marginal) shares.push_back(sgn(total) == 0 ? 0 : share_of(amount, total));
  }
  return shares;
}

std::vector<Cell> corner_cells(const Marginals& marginals) {
  // The rule runs in integers, which need no gcd at each step.
  const CommonDenominator scale(marginals);
  std::vector<std::vector<Integer>> whole(marginals.size());
  for (std::size_t axis = 0; axis < whole.size(); ++axis) {
    for (const Rational& amount : marginals[axis]) whole[axis].emplace_back(scale.numerator_of(amount));
  }
  std::vector<Cell> cells;
  for (auto& [cell, amount] : corner_rule(std::move(whole))) cells.push_back(std::move(cell));
  return cells;
}

}  // namespace axial::guided
