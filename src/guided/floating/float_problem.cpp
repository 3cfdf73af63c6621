#include "guided/floating/float_problem.hpp"

#include "model/rationals.hpp"

namespace axial::guided {

double FloatProblem::cost(const Column& column) const {
  if (column.overflows) return infinity;
  return balance.is_real(column.cell) ? costs.at(column.cell) : balance.is_spare(column.cell) ? 0 : infinity;
}

RestrictedLp::Capacities FloatProblem::capacities() const {
  if (!balance.has_spares() && !balance.has_capacities()) return {};
  return [this, total = sum_of(balance.marginals()[0])](const Cell& cell) {
    const Limit capacity = balance.capacity(cell);
    return capacity && total != 0 ? share_of(*capacity, total) : infinity;
  };
}

}  // namespace axial::guided
