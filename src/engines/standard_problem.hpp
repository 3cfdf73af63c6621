// The one form of a problem that the engines solve: minimise the costs of an oracle, with exact axial sums, over cells
// that may have capacities. Ranges and a total have become spare indices (reduce/balance.hpp). The oracle knows only
// the real indices, so it prices a problem with ranges like any other.
//
// The engines count masses as *shares* of the total, which lie between 0 and 1.
#pragma once

#include <memory>
#include <unordered_map>

#include "costs/oracle.hpp"
#include "model/basis.hpp"
#include "reduce/balance.hpp"

namespace axial::guided {

class StandardProblem {
 public:
  /// With `always_spare`, each axis gets its spare index even if no range needs it.
  explicit StandardProblem(std::unique_ptr<CostOracle> costs, bool always_spare = false);

  /// The problem as it was given.
  [[nodiscard]] const Problem& given() const { return oracle->problem(); }

  /// The rounded cost of any column. It is +infinity for a forbidden cell and for an overflow column.
  [[nodiscard]] double cost(const Column& column) const;
  /// Whether any column has a capacity. A spare cell has the width of its range as one.
  [[nodiscard]] bool has_bounds() const { return balance.has_spares() || balance.has_capacities(); }
  /// The capacity of any cell, as a share. It is +infinity if there is none.
  [[nodiscard]] double capacity(const Cell& cell) const;
  /// The sum of the potentials of a cell's indices, where `potentials` has one for each index, the spare ones too.
  [[nodiscard]] double sum_at(const std::vector<double>& potentials, const Cell& cell) const {
    double sum = 0;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += potentials[offsets[axis] + cell[axis]];
    return sum;
  }
  /// The column of a cell that can carry any mass: its overflow column if it has a capacity, and else its own.
  [[nodiscard]] Column unlimited_column(const Cell& cell) const;
  /// The columns of the corner rule for these marginals. They hold a plan whatever the capacities are.
  [[nodiscard]] std::vector<Column> corner_columns(const Marginals& marginals) const;

  /// Leaves the spare indices out of a list that has a value for each index.
  template <class Value>
  [[nodiscard]] std::vector<Value> on_real_indices(std::vector<Value> values) const {
    std::ptrdiff_t place = 0;
    for (std::size_t axis = 0; balance.has_spares() && axis < balance.shape().size(); ++axis) {
      place += static_cast<std::ptrdiff_t>(given().shape()[axis]);
      values.erase(values.begin() + place);
    }
    return values;
  }

  /// Gives a column a cost that the oracle cannot know. A magnified problem needs that for its spare cells, its capped
  /// cells and its overflow columns (exact/refinement.hpp).
  void set_cost(const Column& column, double cost) { set_costs_[hash_of(column)] = cost; }

  const std::unique_ptr<CostOracle> oracle;
  const Balance balance;
  const std::vector<std::size_t> offsets;  // where each axis starts in a list of all indices, the spare ones too
  const Rational total;                    // of each axis, with its spare index

 private:
  double rounded_total_;
  std::unordered_map<std::uint64_t, double> set_costs_;  // by the hash of the column
};

/// Each amount as a share of its axis's total, for all axes in one list. All shares are 0 if the total is 0.
std::vector<double> mass_shares(const Marginals& marginals);

/// The cells of the corner rule, which are a feasible basis.
std::vector<Cell> corner_cells(const Marginals& marginals);

}  // namespace axial::guided
