#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace axial {

using Rational = mpq_class;
using Shape = std::vector<std::size_t>;                ///< The size of each axis.
using Cell = std::vector<std::size_t>;                 ///< One index for each axis, counted from 0.
using Marginals = std::vector<std::vector<Rational>>;  ///< The right sides of (2), by axis and index.
using Cost = std::optional<Rational>;                  ///< `std::nullopt` forbids the cell.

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

/// Problem (1), (2). The constructors throw InputError unless the parts fit together.
class Problem {
 public:
  /// One cost for each cell, last index fastest.
  Problem(Marginals marginals, CostTable costs, Sense sense = Sense::minimize, std::vector<Axis> axes = {});
  /// The cost of a cell is the sum of its entries in `terms`. The tensor is never formed.
  static Problem from_terms(Marginals marginals, std::vector<CostTerm> terms, Sense sense = Sense::minimize,
                            std::vector<Axis> axes = {});

  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] const Marginals& marginals() const { return marginals_; }
  [[nodiscard]] const std::vector<CostTerm>& terms() const { return terms_; }
  [[nodiscard]] Sense sense() const { return sense_; }
  /// One entry for each axis.
  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  [[nodiscard]] Cost cost(const Cell& cell) const;

 private:
  Problem(Marginals marginals, Sense sense, std::vector<Axis> axes);
  void add_term(CostTerm term);

  Shape shape_;
  Marginals marginals_;
  std::vector<CostTerm> terms_;
  Sense sense_;
  std::vector<Axis> axes_;
};

/// Divides each marginal by its own total. Throws InputError if a total is 0.
Marginals normalized(Marginals marginals);

}  // namespace axial
