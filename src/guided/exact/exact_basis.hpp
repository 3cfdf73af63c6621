// Exact solves with a basis of (2). Elimination on the whole matrix would fill it with long numbers, but its entries
// are 0 and 1, and it is nearly triangular. So we order it as Hellerman and Rarick do: take rows and columns with a
// single entry while there are any, and set a column aside as a "spike" when there are none.
#pragma once

#include <optional>
#include <vector>

#include "axial/problem.hpp"
#include "number/exact_vector.hpp"

namespace axial::guided {

/// The triangle has a unit diagonal, so it needs only additions. The spikes and as many "border" rows are left over,
/// and FLINT solves their small dense system.
/// Rows are all indices in one list. The first index of each axis but the first is redundant, and is left out.
class ExactBasis {
 public:
  /// Needs Theorem 4's number of cells.
  ExactBasis(const Shape& shape, const std::vector<Cell>& cells);

  /// The amounts of the cells that meet `right_side`. Empty if the basis is singular.
  [[nodiscard]] std::optional<ExactVector> solve(const ExactVector& right_side) const;
  /// The potentials that make each cell tight for `costs`. Needs a basis that is not singular.
  [[nodiscard]] ExactVector solve_transposed(const ExactVector& costs) const;
  /// Puts a cell at `position`, and keeps the triangle: the new cell becomes a spike, and the old one gets a border row
  /// of its own that holds it at 0. This is Bisschop and Meeraus's update of the Schur complement.
  void exchange(std::size_t position, const Cell& cell);
  /// The exchanges so far. Each may have made the border larger.
  [[nodiscard]] std::size_t exchanges() const { return rows_of_.size() - columns_.size(); }

 private:
  struct Pivot {
    std::size_t row;
    std::size_t column;
  };
  using Values = std::vector<Integer>;

  void add_column(const Cell& cell);
  void find_order();
  void add_to_border(std::size_t spike);
  /// Given the spikes' amounts, finds the others, and returns what the border rows still lack.
  Values substitute(Values right_side, Values& amounts) const;
  /// Given the border rows' potentials, finds the others, and returns what the spikes still lack.
  Values substitute_transposed(const Values& costs, Values& potentials) const;
  [[nodiscard]] std::optional<ExactVector> solve_border(const Values& right_side, bool transposed) const;

  std::vector<std::size_t> offsets_;
  std::size_t row_count_;             // with those that exchanges added
  std::vector<std::size_t> columns_;  // by position
  std::vector<std::vector<std::size_t>> rows_of_;
  std::vector<bool> redundant_;
  std::vector<Pivot> pivots_;
  std::vector<std::size_t> spikes_;
  std::vector<std::size_t> border_rows_;
  std::vector<Values> border_;  // the Schur complement, by spike and border row
};

}  // namespace axial::guided
