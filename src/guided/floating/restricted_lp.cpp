#include "guided/floating/restricted_lp.hpp"

#include "model/rationals.hpp"

namespace axial::guided {

std::vector<Cell> basic_cells(const RestrictedLp& lp) {
  std::vector<Cell> cells;
  for (auto& basic : lp.basis()) cells.push_back(std::move(basic.cell));
  return cells;
}

std::vector<double> mass_shares(const Marginals& marginals) {
  const Rational total = sum_of(marginals[0]);
  std::vector<double> shares;
  Rational share;  // left unreduced: it is only rounded
  for (const auto& marginal : marginals) {
    for (const auto& amount : marginal) {
      share.get_num() = amount.get_num() * total.get_den();
      share.get_den() = amount.get_den() * total.get_num();
      shares.push_back(total == 0 ? 0 : share.get_d());
    }
  }
  return shares;
}

}  // namespace axial::guided
