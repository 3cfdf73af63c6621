// A cost oracle is all that the engines know about the costs. It gives a cell's cost, and it *prices*: for potentials
// u it finds the cells (i_1, ..., i_s) with the least reduced cost
//
//   cost(cell) - u_1(i_1) - ... - u_s(i_s).
//
// It prices in doubles, where it should find many good cells quickly and may be wrong, and exactly, where it must not
// miss a cell. There is one oracle for each kind of cost, each in a folder of its own.
//
// All costs here are those of a minimum: an oracle negates them for `max`. Potentials stand in one list, axis after
// axis. The *slice* of an index is the set of all cells that have that index.
#pragma once

#include <optional>
#include <vector>

#include "axial/problem.hpp"
#include "costs/near_cells.hpp"
#include "model/basis.hpp"
#include "model/storage/rounding.hpp"
#include "number/exact_vector.hpp"

namespace axial::guided {

class CostOracle {
 public:
  struct Offer {
    std::vector<Cell> cells;          // a cell may be listed twice
    std::vector<double> slice_least;  // for each index, a lower bound on the reduced costs of its slice
  };

  explicit CostOracle(const Problem& problem) : problem_(problem) {}
  CostOracle(const CostOracle&) = delete;
  CostOracle& operator=(const CostOracle&) = delete;
  virtual ~CostOracle() = default;

  [[nodiscard]] const Problem& problem() const { return problem_; }

  /// A cell's cost, rounded. It is +infinity for a forbidden cell.
  [[nodiscard]] virtual double cost(const Cell& cell) const = 0;
  /// The same exactly. It is empty for a forbidden cell.
  [[nodiscard]] virtual std::optional<Quotient> exact_cost(const Cell& cell) const;
  /// Announces that `exact_cost` will soon be asked for these cells. An oracle whose exact costs take long computes
  /// them now, on all threads. Cells outside the problem's shape are ignored.
  virtual void prepare_exact_costs(const std::vector<Column>& /*columns*/) {}
  /// The rounded costs of some cells drawn at random, always the same ones. They show the size of the costs.
  [[nodiscard]] virtual std::vector<double> sample_costs(std::size_t count) const;
  /// Prices in doubles: up to `per_slice` good cells for each index, all with a reduced cost below `threshold`. With
  /// `per_slice` at 0, the lower bounds are as high as the oracle can make them.
  virtual Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) = 0;
  /// About how many arithmetic steps one call of `offer` takes.
  [[nodiscard]] virtual double steps() const = 0;

  /// Prices exactly: some cells whose reduced cost is negative, and none only if there is none. If `with_costs` is
  /// false, every allowed cell costs 0, as in a proof of infeasibility.
  virtual std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) = 0;
  /// Lists every cell whose exact reduced cost is at most `request.gap`, and perhaps a few more.
  virtual NearCells near_cells(const ExactVector& potentials, const NearCells::Request& request) = 0;
  /// The same problem as a minimum whose costs are the exact reduced costs, divided by `worst` and cut to ±`ceiling`.
  /// These have far more correct digits than a subtraction in doubles would leave. Empty if the oracle cannot do that.
  virtual std::optional<ProblemParts> magnified(const ExactVector& /*potentials*/, double /*worst*/,
                                                double /*ceiling*/) {
    return std::nullopt;
  }

  /// A cell at its capacity may have a negative reduced cost, and would crowd out the cells that pricing should find.
  /// So pricing skips these cells until the next call, as it always skips those with the capacity 0.
  virtual void hide(const std::vector<Cell>& /*full_cells*/) {}

 protected:
  /// The exact reduced cost of a cell, or its *slack*. It is empty for a forbidden cell.
  [[nodiscard]] std::optional<Quotient> slack(const Cell& cell, const ExactVector& potentials, bool with_costs) const;
  /// The problem's limits, with no costs yet, as a minimum.
  [[nodiscard]] ProblemParts limits_alone() const;

 private:
  const Problem& problem_;
};

}  // namespace axial::guided
