// Any problem as one with exact marginals, in which cells may have capacities. Both methods solve this form.
//
// Each axis gains a last, "spare" index. An index's marginal becomes its maximum, and what it leaves unused goes to its
// own spare cell, which has the spare index on every other axis. That cell costs nothing, and its capacity is the width
// of the range. The cell of spare indices alone holds (s - 1) times the total, plus a constant, so a capacity of 0 on
// it fixes the total. All other cells that mix spare and real indices are forbidden.
#pragma once

#include <optional>
#include <vector>

#include "axial/certificate.hpp"

namespace axial {

/// The proof that there is no plan, if the totals that the axes and `total` allow have no value in common.
std::optional<Infeasible> conflict_of_totals(const Problem& problem);

class Balance {
 public:
  /// The problem's total must be bounded, and `conflict_of_totals` must find nothing. Spare indices are added only if
  /// ranges need them, or if `always_spare`.
  explicit Balance(const Problem& problem, bool always_spare = false);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] bool has_spares() const { return !marginals_.empty(); }
  /// Whether a cell that can hold mass has a capacity.
  [[nodiscard]] bool has_capacities() const { return has_capacities_; }
  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] const Marginals& marginals() const { return has_spares() ? marginals_ : problem_.marginals(); }
  /// The total of every plan, if the problem fixes it.
  [[nodiscard]] const Limit& known_total() const { return known_total_; }
  /// No plan's total is above this.
  [[nodiscard]] const Rational& most_total() const { return most_total_; }

  /// What a missing or huge max is cut to. It is above `most_total`.
  [[nodiscard]] Rational far_max() const { return most_total_ == 0 ? Rational(1) : 2 * most_total_; }

  [[nodiscard]] bool is_real(const Cell& cell) const { return !has_spares() || real_indices(cell) == cell.size(); }
  /// Whether the cell is a spare cell or the cell of spare indices. Any other cell with a spare index is forbidden.
  [[nodiscard]] bool is_spare(const Cell& cell) const { return has_spares() && real_indices(cell) <= 1; }
  [[nodiscard]] Cell spare_cell(std::size_t axis, std::size_t index) const;
  [[nodiscard]] Cell all_spare() const { return problem_.shape(); }
  /// The spare cells that can hold mass.
  [[nodiscard]] std::vector<Cell> spare_cells() const;

  /// The cost as the problem gives it, not negated for a maximum.
  [[nodiscard]] Cost cost(const Cell& cell) const;
  [[nodiscard]] Limit capacity(const Cell& cell) const;

  /// Turns a certificate of the balanced form into one of the problem itself. The potentials keep their sign.
  [[nodiscard]] Certificate restored(Certificate certificate) const;
  /// In the balanced form, a missing or huge max is cut to twice `most_total`. No plan reaches that, but a proof of
  /// infeasibility may rely on it. This rewrites the proof to rely on what bounds the total instead. `moved` is the
  /// negative potential of any further limit that was as high.
  void drop_cut_limits(Infeasible& proof, Rational moved = 0) const;

 private:
  [[nodiscard]] std::size_t real_indices(const Cell& cell) const;
  void add_spares();

  const Problem& problem_;
  Shape shape_;
  Marginals marginals_;
  Limit known_total_;
  Rational most_total_;
  /// The axis whose maxima sum to `most_total_`, unless `total` gives that.
  std::optional<std::size_t> bounding_axis_;
  bool has_capacities_;
};

}  // namespace axial
