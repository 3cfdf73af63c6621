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

using Rational = mpq_class;
using Shape = std::vector<std::size_t>;                ///< The size of each axis.
using Cell = std::vector<std::size_t>;                 ///< One index for each axis, counted from 0.
using Marginals = std::vector<std::vector<Rational>>;  ///< The right sides of (2), by axis and index.
using Cost = std::optional<Rational>;                  ///< `std::nullopt` forbids the cell.
using Limit = std::optional<Rational>;                 ///< `std::nullopt` is no limit.

/// A flat, immutable array of exact costs in compact storage. Copies share the storage.
class CostTable {
 public:
  CostTable(std::initializer_list<Cost> costs);
  explicit CostTable(const std::vector<Cost>& costs);
  explicit CostTable(std::vector<std::int64_t> costs);
  /// Each double counts at its exact value, and +infinity forbids the cell.
  explicit CostTable(std::vector<double> costs);

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Cost at(std::size_t position) const;

 private:
  friend struct CostStorage;
  explicit CostTable(std::shared_ptr<const struct CostStorage> storage);
  std::shared_ptr<const CostStorage> storage_;
};

/// An immutable list of cells in compact storage, in the order given. Copies share the storage.
class CellList {
 public:
  CellList(std::initializer_list<Cell> cells);
  explicit CellList(const std::vector<Cell>& cells);
  /// The indices of all cells, end to end.
  CellList(std::size_t axes, std::vector<std::uint32_t> indices);

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Cell at(std::size_t entry) const;
  /// The cell's place in the list.
  [[nodiscard]] std::optional<std::size_t> find(const Cell& cell) const;

 private:
  friend struct CellStorage;
  std::shared_ptr<const struct CellStorage> storage_;
};

/// One summand of the cost: a table over `axes`, with the last of them fastest.
struct CostTerm {
  std::vector<std::size_t> axes;
  CostTable costs;
};

/// Names for people. Either member may be empty.
struct Axis {
  std::string name;
  std::vector<std::string> labels;
};

enum class Sense { minimize, maximize };

enum class Metric { sqeuclidean, cityblock };

/// Costs from a point x_k for each index: a cell costs the sum of w_k * w_l * metric(x_k, x_l) over the axes k < l.
struct Points {
  std::size_t dimension;
  /// By axis: `dimension` entries for each index, all finite.
  std::vector<CostTable> coordinates;
  Metric metric = Metric::sqeuclidean;
  /// The w, by axis. If there are none, each is 1.
  std::vector<Rational> weights = {};
};

/// All that an instance can say, for `Problem::from_parts`. Give one of `costs`, `terms` and `points`.
struct ProblemParts {
  /// The axial sums; on an axis that has `maxima`, the least that they may be.
  Marginals marginals;
  /// By axis and index, the most that they may be. An empty list leaves its axis exact.
  std::vector<std::vector<Limit>> maxima = {};
  /// What all amounts sum to.
  Limit total = {};
  /// Only these are allowed.
  std::optional<CellList> cells = {};
  /// One for each of `cells`; or else for every cell, last index fastest.
  std::optional<CostTable> costs = {};
  std::vector<CostTerm> terms = {};
  /// The most that each cell may hold, laid out as `costs`. `std::nullopt` and +infinity are no limit.
  std::optional<CostTable> capacities = {};
  Sense sense = Sense::minimize;
  std::vector<Axis> axes = {};
  /// Every amount of a plan must be a whole number.
  bool integer = false;
  std::optional<Points> points = {};
};

/// Problem (1), (2), perhaps with ranges, a total and capacities. The constructors throw InputError unless the parts
/// fit together.
class Problem {
 public:
  /// One cost for each cell, last index fastest.
  Problem(Marginals marginals, CostTable costs, Sense sense = Sense::minimize, std::vector<Axis> axes = {});
  /// The cost of a cell is the sum of its entries in `terms`. The tensor is never formed.
  static Problem from_terms(Marginals marginals, std::vector<CostTerm> terms, Sense sense = Sense::minimize,
                            std::vector<Axis> axes = {});
  static Problem from_parts(ProblemParts parts);

  [[nodiscard]] const Shape& shape() const { return shape_; }
  /// On an axis with ranges, their lower ends.
  [[nodiscard]] const Marginals& marginals() const { return parts_.marginals; }
  /// For listed cells this writes their tensor out, and for points a term for each pair of axes. It throws InputError
  /// if that is past the limit.
  [[nodiscard]] const std::vector<CostTerm>& terms() const;
  [[nodiscard]] Sense sense() const { return parts_.sense; }
  /// One entry for each axis.
  [[nodiscard]] const std::vector<Axis>& axes() const { return parts_.axes; }
  [[nodiscard]] Cost cost(const Cell& cell) const;
  [[nodiscard]] Limit capacity(const Cell& cell) const;

  /// `maxima` has a list for each axis, which is empty if the axis is exact. Unless there are listed cells or
  /// points, the costs are in `terms`. Points have their weights.
  [[nodiscard]] const ProblemParts& parts() const { return parts_; }
  /// Whether this is just (1), (2): it has no range, no total and no capacities, and is not `integer`.
  [[nodiscard]] bool is_plain() const;

 private:
  friend class WholePoints;
  explicit Problem(ProblemParts parts);
  void require_inside(const Cell& cell) const;

  Shape shape_;
  ProblemParts parts_;
  std::shared_ptr<struct Derived> derived_;
};

/// Divides each marginal by its own total. Throws InputError if a total is 0.
Marginals normalized(Marginals marginals);

/// Each exact marginal whose total is above the least such total becomes a maximum.
ProblemParts with_surplus(ProblemParts parts);
/// Every marginal becomes a maximum, and `amount` the total.
ProblemParts with_partial_mass(ProblemParts parts, Rational amount);

}  // namespace axial
