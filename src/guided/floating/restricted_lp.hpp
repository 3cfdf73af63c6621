// The floating-point LP over a pool of promising cells.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "axial/problem.hpp"
#include "guided/floating/start/corner_cells.hpp"
#include "guided/tuning.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

class RestrictedLp {
 public:
  /// What an LP starts from.
  struct Setup {
    const Marginals& marginals;
    std::function<double(const Cell&)> cost;  // finite
    const std::vector<Cell>& cells;           // the first pool; the LP adds what it needs to be feasible
    std::vector<double> potentials;           // a guess
    double unit;                              // the size of a typical reduced cost
    const Tuning& tuning;
    Run& run;
  };
  struct Basic {
    Cell cell;
    double share;  // of the total mass
  };

  virtual ~RestrictedLp() = default;

  /// False if the cell is in the pool already.
  virtual bool add(const Cell& cell) = 0;
  /// Pivots toward the pool's optimum, and tells whether it got there. `effort` is the arithmetic that it may spend
  /// before new prices are worth more than further pivots.
  virtual bool improve(double effort) = 0;
  /// Drops the cells that are least likely to be needed.
  virtual void trim() = 0;

  [[nodiscard]] virtual std::vector<double> potentials() const = 0;
  /// Reduced costs above minus this count as 0.
  [[nodiscard]] virtual double tolerance() const = 0;
  /// Theorem 4's number of cells, unless rounding errors lost some.
  [[nodiscard]] virtual std::vector<Basic> basis() const = 0;
  [[nodiscard]] virtual std::vector<Cell> pool() const = 0;
};

/// One whose cells may have bounds. It goes on from its basis after bounds or marginals change, as that stays dual
/// feasible.
///
/// A range on an index is a bound too. Give each axis one more index, and let the cell that has those on all other
/// axes hold what the index leaves unused of its most.
class BoundedLp : public RestrictedLp {
 public:
  /// Before the first `improve`: Theorem 4's number of cells to start from.
  virtual void set_basis(const std::vector<Cell>& cells) = 0;
  /// Of the same shape. Bounds stay the shares that they were.
  virtual void set_marginals(const Marginals& marginals) = 0;
  /// `column` is a place in `pool()`, and stays in the pool from now on. The bounds are shares; `upper` may be
  /// infinite.
  virtual void bound(std::size_t column, double lower, double upper) = 0;
  /// The cells outside the basis that hold mass.
  [[nodiscard]] virtual std::vector<Basic> at_bounds() const = 0;
  /// Once `improve` has got there: false if it found that the pool has no plan within the bounds.
  [[nodiscard]] virtual bool has_plan() const = 0;
};

std::unique_ptr<RestrictedLp> make_network_simplex(const RestrictedLp::Setup& setup);
std::unique_ptr<BoundedLp> make_dual_simplex(const RestrictedLp::Setup& setup);

inline std::unique_ptr<RestrictedLp> make_restricted_lp(const RestrictedLp::Setup& setup) {
  if (setup.marginals.size() == 2 && setup.tuning.network_for_two_axes) return make_network_simplex(setup);
  return make_dual_simplex(setup);
}

std::vector<Cell> basic_cells(const RestrictedLp& lp);

/// Each amount as a share of its axis's total, all in one list; 0 where the total is 0.
std::vector<double> mass_shares(const Marginals& marginals);

}  // namespace axial::guided
