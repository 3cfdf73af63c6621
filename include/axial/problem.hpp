// A problem and its parts. A plan gives each cell an amount, and must meet the marginals: at each index of each axis,
// the amounts of the cells with that index add up to a given number. These are (1) and (2) of the paper.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace axial {

using Rational = mpq_class;                            ///< An exact fraction, from GMP.
using Shape = std::vector<std::size_t>;                ///< The size of each axis.
using Cell = std::vector<std::size_t>;                 ///< One index for each axis, counted from 0.
using Marginals = std::vector<std::vector<Rational>>;  ///< The right sides of (2), by axis and index.
using Cost = std::optional<Rational>;                  ///< The cost of a cell. `std::nullopt` forbids the cell.
using Limit = std::optional<Rational>;                 ///< A bound. `std::nullopt` means that there is none.

/// A flat, immutable array of exact costs in compact storage. Copies share the storage.
class CostTable {
 public:
  /// Makes a table from a list in braces, such as `{4, 7, std::nullopt}`.
  CostTable(std::initializer_list<Cost> costs);
  /// Makes a table of fractions.
  explicit CostTable(const std::vector<Cost>& costs);
  /// Makes a table of whole numbers.
  explicit CostTable(std::vector<std::int64_t> costs);
  /// Makes a table of doubles. Each counts at its exact value, and +infinity forbids the cell.
  explicit CostTable(std::vector<double> costs);

  /// The number of entries.
  [[nodiscard]] std::size_t size() const;
  /// The entry at this position, counted from 0.
  [[nodiscard]] Cost at(std::size_t position) const;

 private:
  friend struct CostStorage;
  explicit CostTable(std::shared_ptr<const struct CostStorage> storage);
  std::shared_ptr<const CostStorage> storage_;
};

/// An immutable list of cells in compact storage, in the order given. Copies share the storage.
class CellList {
 public:
  /// Makes a list from cells in braces, such as `{{0, 0}, {1, 0}}`.
  CellList(std::initializer_list<Cell> cells);
  /// Makes a list from a vector of cells.
  explicit CellList(const std::vector<Cell>& cells);
  /// Makes a list from one flat vector, which has `axes` indices for each cell.
  CellList(std::size_t axes, std::vector<std::uint32_t> indices);

  /// The number of cells.
  [[nodiscard]] std::size_t size() const;
  /// The cell at this place in the list, counted from 0.
  [[nodiscard]] Cell at(std::size_t entry) const;
  /// The cell's place in the list, or nothing if it is not listed.
  [[nodiscard]] std::optional<std::size_t> find(const Cell& cell) const;

 private:
  friend struct CellStorage;
  std::shared_ptr<const struct CellStorage> storage_;
};

/// One summand of the cost. It is a table over `axes`, in which the index on the last of them changes fastest.
struct CostTerm {
  std::vector<std::size_t> axes;
  CostTable costs;
};

/// Limits on a *leg*, which is a cost term on two axes. Each entry of that term is a *lane*, and its flow is the sum of
/// the amounts of all cells that use the entry. Both tables are laid out as the term's costs.
struct LegLimits {
  std::size_t term;                          ///< Its place in `ProblemParts::terms`.
  std::optional<CostTable> capacities = {};  ///< The most flow on each lane. `std::nullopt` is no limit.
  std::optional<CostTable> floors = {};      ///< The least flow on each lane. `std::nullopt` is 0.
};

/// The name of an axis, and a label for each of its indices. They are for people to read, and either may be empty.
struct Axis {
  std::string name;
  std::vector<std::string> labels;
};

/// Whether the best plan is that of the least cost, or of the greatest.
enum class Sense { minimize, maximize };

/// The distance between two points x and y.
enum class Metric {
  sqeuclidean,  ///< The sum of (x_j - y_j)^2 over the coordinates j.
  cityblock,    ///< The sum of |x_j - y_j|.
  euclidean,    ///< The square root of `sqeuclidean`, rounded to the nearest multiple of `Points::resolution`.
};

/// Costs from a point x_k for each index: a cell costs the sum of w_k * w_l * metric(x_k, x_l) over the axes k < l.
struct Points {
  /// The number of coordinates of each point.
  std::size_t dimension;
  /// One table for each axis, with `dimension` finite entries for each index.
  std::vector<CostTable> coordinates;
  Metric metric = Metric::sqeuclidean;
  /// The weight w_k of each axis. If the list is empty, each weight is 1.
  std::vector<Rational> weights = {};
  /// Only for `Metric::euclidean`: each distance is rounded to the nearest multiple of this, and halves go upward. The
  /// default is 2^(e - 40), where 2^e is the least power of 2 at or above the widest range of a coordinate.
  std::optional<Rational> resolution = {};
};

/// Costs from a whole value for each index. A cell's *outcome* k is the sum, or the largest, of the values of its
/// indices. The cell costs `costs.at(k)`, or the last entry if k is past the end.
struct OutcomeCosts {
  /// How the values of a cell are joined.
  enum class Of { sum, max };

  Of of;
  /// By axis and index.
  std::vector<std::vector<std::uint64_t>> values;
  CostTable costs;
};

/// All that an instance file can state, for `Problem::from_parts`. Give one of `costs`, `terms`, `points` and
/// `outcome`.
struct ProblemParts {
  /// The amount of each index. On an axis that has `maxima`, these are the least amounts.
  Marginals marginals;
  /// The greatest amount of each index, by axis. An axis with an empty list has exact amounts.
  std::vector<std::vector<Limit>> maxima = {};
  /// The sum of all amounts of a plan, if it is fixed.
  Limit total = {};
  /// The allowed cells. If there is such a list, all other cells are forbidden.
  std::optional<CellList> cells = {};
  /// One cost for each of `cells`. Without that list there is one for every cell, and the last index changes fastest.
  std::optional<CostTable> costs = {};
  /// Tables on some of the axes. A cell costs the sum of its entries in all of them.
  std::vector<CostTerm> terms = {};
  /// The most that each cell may hold, laid out as `costs`. `std::nullopt` and +infinity are no limit.
  std::optional<CostTable> capacities = {};
  Sense sense = Sense::minimize;
  /// The names and labels, if there are any.
  std::vector<Axis> axes = {};
  /// Whether every amount of a plan must be a whole number.
  bool integer = false;
  /// Points whose distances give the costs.
  std::optional<Points> points = {};
  /// The least that each cell must hold, laid out as `costs`. `std::nullopt` is 0.
  std::optional<CostTable> floors = {};
  /// Limits on some of the terms. All terms must then have at most two axes, and must link the axes without a cycle.
  std::vector<LegLimits> legs = {};
  /// Values whose sum, or largest, gives the costs.
  std::optional<OutcomeCosts> outcome = {};
};

/// Problem (1), (2), perhaps with ranges, a total, capacities and floors. The constructors throw InputError unless the
/// parts fit together.
class Problem {
 public:
  /// Makes a plain problem from one cost for each cell. The last index changes fastest.
  Problem(Marginals marginals, CostTable costs, Sense sense = Sense::minimize, std::vector<Axis> axes = {});
  /// Makes a problem in which a cell costs the sum of its entries in `terms`. The table of all cells is never formed.
  static Problem from_terms(Marginals marginals, std::vector<CostTerm> terms, Sense sense = Sense::minimize,
                            std::vector<Axis> axes = {});
  /// Makes a problem of any kind.
  static Problem from_parts(ProblemParts parts);

  /// The number of indices on each axis.
  [[nodiscard]] const Shape& shape() const { return shape_; }
  /// The amount of each index. On an axis with ranges, these are the lower ends.
  [[nodiscard]] const Marginals& marginals() const { return parts_.marginals; }
  /// The costs as a sum of tables. For listed cells or an outcome this writes the table of all cells, and for points
  /// one table for each pair of axes. It throws InputError if those would be too large.
  [[nodiscard]] const std::vector<CostTerm>& terms() const;
  /// Whether the problem asks for a minimum or a maximum.
  [[nodiscard]] Sense sense() const { return parts_.sense; }
  /// The name and the labels of each axis, which may be empty.
  [[nodiscard]] const std::vector<Axis>& axes() const { return parts_.axes; }
  /// The exact cost of a cell, or nothing if the cell is forbidden.
  [[nodiscard]] Cost cost(const Cell& cell) const;
  /// The most that a cell may hold, or nothing if it has no capacity.
  [[nodiscard]] Limit capacity(const Cell& cell) const;
  /// The least that a cell must hold.
  [[nodiscard]] Rational floor(const Cell& cell) const;

  /// All data of the problem, in a normal form. `maxima` has a list for each axis, which is empty if the axis is exact.
  /// The costs are in `terms`, unless there are listed cells, points or an outcome. Points have a weight for each axis.
  [[nodiscard]] const ProblemParts& parts() const { return parts_; }
  /// Whether this is just (1), (2): it has no range, total, capacities, floors or limits on legs, and is not `integer`.
  [[nodiscard]] bool is_plain() const;

 private:
  friend class WholePoints;
  friend struct Setting;
  explicit Problem(ProblemParts parts);
  void require_inside(const Cell& cell) const;

  Shape shape_;
  ProblemParts parts_;
  std::shared_ptr<struct Derived> derived_;
  std::shared_ptr<const struct Setting> setting_;
};

/// Divides each marginal by its own total. Throws InputError if a total is 0.
Marginals normalized(Marginals marginals);

/// Lets a surplus stay unused. Each exact marginal whose total is above the least such total becomes a maximum.
ProblemParts with_surplus(ProblemParts parts);
/// Asks to move only `amount`. That becomes the total, and every marginal becomes a maximum.
ProblemParts with_partial_mass(ProblemParts parts, Rational amount);

}  // namespace axial
