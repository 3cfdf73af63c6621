#include "guided/floating/restricted_lp.hpp"

#include <cmath>

#include "guided/floating/start/corner_cells.hpp"
#include "guided/pricing/float_costs.hpp"
#include "model/rationals.hpp"

namespace axial::guided {

Basis basis_of(const RestrictedLp& lp) {
  Basis basis{.full = lp.full()};
  for (auto& basic : lp.basis()) basis.columns.push_back(std::move(basic.column));
  return basis;
}

std::vector<Column> corner_columns(const Marginals& marginals, const RestrictedLp::Capacities& capacity) {
  std::vector<Column> columns = columns_of(corner_cells(marginals));
  for (Column& column : columns) column.overflows = capacity && std::isfinite(capacity(column.cell));
  return columns;
}

std::vector<double> mass_shares(const Marginals& marginals) {
  const Rational total = sum_of(marginals[0]);
  std::vector<double> shares;
  for (const auto& marginal : marginals) {
    for (const auto& amount : marginal) shares.push_back(total == 0 ? 0 : share_of(amount, total));
  }
  return shares;
}

}  // namespace axial::guided
