// The floating-point LP over a pool of promising cells.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "guided/floating/column.hpp"
#include "guided/tuning.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

class RestrictedLp {
 public:
  /// As shares of the total mass, and infinite for no limit. Empty if no cell has one.
  using Capacities = std::function<double(const Cell&)>;
  /// What an LP starts from.
  struct Setup {
    const Marginals& marginals;
    std::function<double(const Column&)> cost;  // finite
    const std::vector<Column>& columns;         // the first pool; the LP adds what it needs to be feasible
    std::vector<double> potentials;             // a guess
    double unit;                                // the size of a typical reduced cost
    const Tuning& tuning;
    Run& run;
    Capacities capacity = {};
    std::size_t kept = 0;  // so many of the first columns are never dropped, as pricing would not offer them again
  };
  struct Basic {
    Column column;
    double share;  // of the total mass
  };

  virtual ~RestrictedLp() = default;

  /// False if it is in the pool already.
  virtual bool add(const Column& column) = 0;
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
  /// The cells outside the basis that are at their capacity.
  [[nodiscard]] virtual std::vector<Cell> full() const = 0;
  [[nodiscard]] virtual std::vector<Column> pool() const = 0;
};

/// One whose cells may have bounds. It goes on from its basis after bounds or marginals change, as that stays dual
/// feasible.
class BoundedLp : public RestrictedLp {
 public:
  /// Before the first `improve`: Theorem 4's number of columns to start from.
  virtual void set_basis(const std::vector<Column>& columns) = 0;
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

Basis basis_of(const RestrictedLp& lp);

/// Those of the corner rule, which hold a plan whatever the capacities.
std::vector<Column> corner_columns(const Marginals& marginals, const RestrictedLp::Capacities& capacity);

/// Each amount as a share of its axis's total, all in one list; 0 where the total is 0.
std::vector<double> mass_shares(const Marginals& marginals);

}  // namespace axial::guided
