#include "testing/shrinking.hpp"

#include <algorithm>

#include "model/base/shape.hpp"

namespace axial::gen {
namespace {

/// Keeps the table's values at the indices of one axis that pass the test.
template <class Test>
void keep_indices(Table& table, const Shape& shape, std::size_t axis, Test is_kept) {
  const auto place = std::ranges::find(table.axes, axis) - table.axes.begin();
  if (place == std::ssize(table.axes)) return;
  std::vector<long> kept;
  std::size_t position = 0;
  for_each_cell(sizes_of(table.axes, shape), [&](const Cell& cell) {
    if (is_kept(cell[place])) kept.push_back(table.values[position]);
    ++position;
  });
  table.values = std::move(kept);
}

std::size_t count_of(const Recipe& recipe, Table::Role role) {
  return std::ranges::count(recipe.tables, role, &Table::role);
}

/// Keeps only the slice at one index of the axis.
Recipe without_axis(Recipe recipe, std::size_t axis, std::size_t slice) {
  const auto place = static_cast<std::ptrdiff_t>(axis);
  for (Table& table : recipe.tables) {
    keep_indices(table, recipe.shape, axis, [&](std::size_t index) { return index == slice; });
    std::erase(table.axes, axis);
    for (std::size_t& own : table.axes) own -= own > axis ? 1 : 0;
  }
  std::erase_if(recipe.tables, [](const Table& table) { return table.axes.empty(); });
  for (Load& load : recipe.loads) load.cell.erase(load.cell.begin() + place);
  recipe.shape.erase(recipe.shape.begin() + place);
  if (!recipe.weights.empty()) recipe.weights.erase(recipe.weights.begin() + place);
  if (recipe.family == Family::terms && count_of(recipe, Table::Role::cost) == 0) {
    recipe.tables.push_back({Table::Role::cost, {0}, std::vector<long>(recipe.shape[0])});
  }
  return recipe;
}

/// The loads of the index go to the first index that stays, or else away.
Recipe without_index(Recipe recipe, std::size_t axis, std::size_t index, bool keeps_loads) {
  for (Table& table : recipe.tables) {
    keep_indices(table, recipe.shape, axis, [&](std::size_t own) { return own != index; });
  }
  if (!keeps_loads) std::erase_if(recipe.loads, [&](const Load& load) { return load.cell[axis] == index; });
  for (Load& load : recipe.loads) {
    std::size_t& own = load.cell[axis];
    own = own == index ? 0 : own > index ? own - 1 : own;
  }
  --recipe.shape[axis];
  return recipe;
}

/// Lists a copy of the recipe for each of these values, which `put` puts in place.
template <class Value, class Put>
rc::Seq<Recipe> with_each(const Recipe& recipe, rc::Seq<Value> values, Put put) {
  return rc::seq::map(std::move(values), [recipe, put](Value value) {
    Recipe changed = recipe;
    put(changed, std::move(value));
    return changed;
  });
}

rc::Seq<Load> lighter(const Load& load) {
  if (load.meaning != nullptr) return rc::seq::just(Load{load.cell, 1});
  return rc::seq::map(rc::shrink::towards(load.amount, 1L), [cell = load.cell](long amount) {
    return Load{cell, amount};
  });
}

rc::Seq<long> nearer_to_zero(long value) {
  return value == Table::missing ? rc::seq::just(0L) : rc::shrink::integral(value);
}

rc::Seq<Table> simpler_values(const Table& table) {
  std::vector<Table> at_once;
  const std::vector<long> zeros(table.values.size());
  if (table.values != zeros) at_once.push_back({table.role, table.axes, zeros});
  if (table.meaning != nullptr) at_once.emplace_back(table).meaning = nullptr;
  auto one_by_one =
      rc::seq::map(rc::shrink::eachElement(table.values, nearer_to_zero), [table](std::vector<long> values) {
        return Table{table.role, table.axes, std::move(values), table.meaning};
      });
  return rc::seq::concat(rc::seq::fromContainer(std::move(at_once)), std::move(one_by_one));
}

/// Lists the recipes without one of the flags, one of the terms, the weights or the first coordinate.
std::vector<Recipe> with_a_part_less(const Recipe& recipe) {
  std::vector<Recipe> plainer;
  for (bool Recipe::*const flag : {&Recipe::has_total, &Recipe::maximizes}) {
    if (recipe.*flag) plainer.emplace_back(recipe).*flag = false;
  }
  if (recipe.metric != Metric::sqeuclidean) {
    Recipe& squared = plainer.emplace_back(recipe);
    squared.metric = Metric::sqeuclidean;
    squared.resolution.reset();
  }
  if (!recipe.weights.empty()) plainer.emplace_back(recipe).weights.clear();
  const auto add_without = [&](std::size_t first, std::size_t count) {
    std::vector<Table>& tables = plainer.emplace_back(recipe).tables;
    const auto start = tables.begin() + static_cast<std::ptrdiff_t>(first);
    tables.erase(start, start + static_cast<std::ptrdiff_t>(count));
  };
  for (std::size_t k = 0; count_of(recipe, Table::Role::cost) > 1 && k < recipe.tables.size(); ++k) {
    if (recipe.tables[k].role == Table::Role::cost) add_without(k, 1);
  }
  // The first tables of points hold the first coordinate, one for each axis.
  if (count_of(recipe, Table::Role::coordinate) > recipe.shape.size()) add_without(0, recipe.shape.size());
  return plainer;
}

}  // namespace

rc::Seq<Recipe> smaller_shapes(const Recipe& recipe, const Draw& draw) {
  const Shape& shape = recipe.shape;
  std::vector<std::function<Recipe(const Recipe&)>> changes;
  for (std::size_t axis = 0; shape.size() > draw.least_axes && axis < shape.size(); ++axis) {
    for (std::size_t slice = 0; slice < shape[axis]; ++slice) {
      changes.emplace_back([=](const Recipe& own) { return without_axis(own, axis, slice); });
    }
  }
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    for (std::size_t index = 0; shape[axis] > 1 && index < shape[axis]; ++index) {
      for (const bool keeps_loads : {false, true}) {
        changes.emplace_back([=](const Recipe& own) { return without_index(own, axis, index, keeps_loads); });
      }
    }
  }
  auto changed =
      rc::seq::map(rc::seq::fromContainer(std::move(changes)), [recipe](const auto& change) { return change(recipe); });
  return rc::seq::filter(std::move(changed), [](const Recipe& own) { return !own.loads.empty(); });
}

rc::Seq<Recipe> simpler_numbers(const Recipe& recipe) {
  const auto put_loads = [](Recipe& own, std::vector<Load> loads) { own.loads = std::move(loads); };
  const auto is_a_plan = [](const std::vector<Load>& loads) { return !loads.empty(); };
  return rc::seq::concat(
      rc::seq::fromContainer(with_a_part_less(recipe)),
      with_each(recipe, nearer_to_zero(recipe.added_to_total),
                [](Recipe& own, long value) { own.added_to_total = value; }),
      with_each(recipe, rc::shrink::towards(recipe.denominator, 1L),
                [](Recipe& own, long value) { own.denominator = value; }),
      with_each(recipe, rc::seq::filter(rc::shrink::removeChunks(recipe.loads), is_a_plan), put_loads),
      with_each(recipe, rc::shrink::eachElement(recipe.loads, lighter), put_loads),
      with_each(recipe, rc::shrink::eachElement(recipe.tables, simpler_values),
                [](Recipe& own, std::vector<Table> tables) { own.tables = std::move(tables); }));
}

}  // namespace axial::gen
