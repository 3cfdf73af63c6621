// A problem as a few lists of small whole numbers, each of which can shrink toward 0 by itself.
//
// A recipe holds a plan, and the problem's limits are laid around that plan. So a recipe from `drawn_recipe` gives a
// problem that has a plan, however it is shrunk. The fuzzer also forbids cells and cuts limits, which may leave none.
#pragma once

#include <functional>
#include <limits>

#include "axial/testing.hpp"

namespace axial::gen {

/// Turns a recipe's whole number into a number of the problem, such as k into 1 + k / 10^30. Where it is null, the
/// whole number is divided by the recipe's denominator.
using Meaning = Rational (*)(long value);

/// An amount that the recipe's plan puts into a cell.
struct Load {
  Cell cell;
  long amount;
  Meaning meaning = nullptr;
};

/// A number for each combination of indices on some axes, with the last of them fastest.
struct Table {
  enum class Role {
    cost,        // a term of the costs
    coordinate,  // one coordinate of the points of an axis
    below,       // how far an index's min lies below what the plan gives it
    above,       // how far its max lies above that; a negative value may take the min down too
    capacity,    // 0 is none, k > 0 leaves the room k - 1 above what the plan holds, and k < 0 cuts that by -k
  };
  /// As a cost this value forbids its cells, and as `above` it leaves the index without a max.
  static constexpr long missing = std::numeric_limits<long>::max();

  Role role;
  std::vector<std::size_t> axes;
  std::vector<long> values;
  Meaning meaning = nullptr;
};

struct Recipe {
  /// Whether the costs are one table over all axes.
  [[nodiscard]] bool has_one_table() const { return family != Family::terms && family != Family::points; }
  Family family;
  Shape shape;
  std::vector<Load> loads = {};  // never empty
  std::vector<Table> tables = {};
  std::vector<Rational> weights = {};  // of the axes of points
  Metric metric = Metric::sqeuclidean;
  std::optional<Rational> resolution = {};
  long denominator = 1;
  long added_to_total = 0;  // how far the problem's total, if it has one, lies above that of the plan
  bool has_total = false;
  bool maximizes = false;
  bool integer = false;
};

/// Gives a number from `least` to `most`. The nearer it is to 0, the simpler is the problem. RapidCheck makes these
/// choices for C++, and Hypothesis for Python.
using Choose = std::function<long(long least, long most)>;

/// Throws InputError if the bounds allow no problem, or are past the limits.
void require_valid(const Draw& draw);
/// `size` is RapidCheck's, from 0 to 100.
Shape drawn_shape(const Draw& draw, int size, const Choose& choose);
Recipe drawn_recipe(const Draw& draw, int size, const Choose& choose);
Recipe drawn_recipe(const Draw& draw, Family family, Shape shape, const Choose& choose);

/// Adds a table with values from `least` to `most`.
Table& add_table(Recipe& recipe, Table::Role role, std::vector<std::size_t> axes, long least, long most,
                 const Choose& choose);
/// Adds a load on a cell that is drawn.
Load& add_load(Recipe& recipe, long amount, const Choose& choose);
/// Adds ranges, and perhaps a total. Where the costs are one table, it may add capacities too.
void add_limits(Recipe& recipe, const Choose& choose);

ProblemParts parts_of(const Recipe& recipe);
inline Problem problem_of(const Recipe& recipe) { return Problem::from_parts(parts_of(recipe)); }

/// Throws InputError for an unknown name.
Family family_named(std::string_view name);

}  // namespace axial::gen
