// Turns a recipe into the parts of its problem.
#include <algorithm>

#include "model/base/predicates.hpp"
#include "model/base/shape.hpp"
#include "model/storage/rationals.hpp"
#include "testing/recipe.hpp"

namespace axial::gen {
namespace {

class Assembly {
 public:
  explicit Assembly(const Recipe& recipe) : recipe_(recipe) {}

  ProblemParts parts() && {
    for (std::size_t axis = 0; axis < recipe_.shape.size(); ++axis) add_axis(axis);
    if (recipe_.has_total) {
      parts_.total = not_negative(held([](const Cell&) { return true; }) + number(recipe_.added_to_total, nullptr));
    }
    for (const Table& table : recipe_.tables) {
      if (table.role == Table::Role::cost) add_term(table);
      if (table.role == Table::Role::capacity) add_capacities(table);
    }
    if (recipe_.family == Family::points) add_points();
    parts_.sense = recipe_.maximizes ? Sense::maximize : Sense::minimize;
    parts_.integer = recipe_.integer;
    return std::move(parts_);
  }

 private:
  static Rational not_negative(const Rational& value) { return value < 0 ? Rational() : value; }

  [[nodiscard]] Rational number(long value, Meaning meaning) const {
    return meaning != nullptr ? meaning(value) : ratio(value, recipe_.denominator);
  }

  [[nodiscard]] Cost entry(const Table& table, std::size_t position) const {
    const long value = table.values[position];
    return value == Table::missing ? Cost() : Cost(number(value, table.meaning));
  }

  /// Adds up what the recipe's plan holds in the cells that pass the test.
  template <class Test>
  [[nodiscard]] Rational held(Test test) const {
    Rational sum;
    for (const auto& [cell, amount, meaning] : recipe_.loads) {
      if (test(cell)) sum += number(amount, meaning);
    }
    return sum;
  }

  void add_axis(std::size_t axis) {
    std::vector<Rational>& minima = parts_.marginals.emplace_back();
    std::vector<Limit>& maxima = parts_.maxima.emplace_back();
    for (std::size_t index = 0; index < recipe_.shape[axis]; ++index) {
      Rational least = held([&](const Cell& cell) { return cell[axis] == index; });
      Limit most = least;
      for (const Table& table : recipe_.tables) {
        if (table.axes[0] != axis) continue;
        if (table.role == Table::Role::below) least -= entry(table, index).value();
        if (table.role != Table::Role::above) continue;
        const Cost room = entry(table, index);
        most = most && room ? Limit(not_negative(*most + *room)) : Limit();
      }
      minima.push_back(not_negative(most ? std::min(least, *most) : least));
      maxima.push_back(most);
    }
  }

  void add_term(const Table& table) {
    std::vector<Cost> costs;
    while (costs.size() < table.values.size()) costs.push_back(entry(table, costs.size()));
    parts_.terms.push_back({table.axes, CostTable(costs)});
  }

  void add_capacities(const Table& table) {
    std::vector<Limit> capacities;
    for_each_cell(recipe_.shape, [&](const Cell& own) {
      const long value = table.values[capacities.size()];
      const Rational room = number(value > 0 ? value - 1 : value, table.meaning);
      const Rational amount = held([&](const Cell& cell) { return cell == own; });
      capacities.push_back(value == 0 ? Limit() : Limit(not_negative(amount + room)));
    });
    if (std::ranges::any_of(capacities, holds_value)) parts_.capacities = CostTable(capacities);
  }

  void add_points() {
    Points& points = parts_.points.emplace();
    points.metric = recipe_.metric;
    points.resolution = recipe_.resolution;
    points.weights = recipe_.weights;
    for (std::size_t axis = 0; axis < recipe_.shape.size(); ++axis) {
      std::vector<Cost> coordinates;
      for (std::size_t index = 0; index < recipe_.shape[axis]; ++index) {
        for (const Table& table : recipe_.tables) {
          if (table.role == Table::Role::coordinate && table.axes[0] == axis) {
            coordinates.push_back(entry(table, index));
          }
        }
      }
      points.dimension = coordinates.size() / recipe_.shape[axis];
      points.coordinates.emplace_back(coordinates);
    }
  }

  const Recipe& recipe_;
  ProblemParts parts_;
};

}  // namespace

ProblemParts parts_of(const Recipe& recipe) { return Assembly(recipe).parts(); }

}  // namespace axial::gen
