#include "testing/recipe.hpp"

#include "model/points.hpp"
#include "model/storage/rationals.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "axial/error.hpp"
#include "model/base/shape.hpp"

namespace axial::gen {
namespace {

using Role = Table::Role;

std::size_t index_below(std::size_t count, const Choose& choose) { return choose(0, static_cast<long>(count) - 1); }

void add_loads(Recipe& recipe, const Choose& choose) {
  const std::size_t longest = std::ranges::max(recipe.shape);
  const bool is_degenerate = recipe.family == Family::degenerate;
  const long most = is_degenerate ? 2 : std::array{1, 3, 20}.at(choose(0, 2));
  // Loads along the diagonal reach every index. With the amount 1 and no others, they give an assignment.
  for (std::size_t k = 0; !is_degenerate && k < longest; ++k) {
    Load& load = recipe.loads.emplace_back(Load{{}, choose(1, most)});
    for (const std::size_t size : recipe.shape) load.cell.push_back(k % size);
  }
  const std::size_t scattered = is_degenerate ? 1 + index_below(longest + 1, choose) : most == 1 ? 0 : longest;
  for (std::size_t k = 0; k < scattered; ++k) add_load(recipe, choose(1, most), choose);
}

void add_costs(Recipe& recipe, const Choose& choose) {
  const std::size_t axes = recipe.shape.size();
  if (recipe.family == Family::points) {
    recipe.metric = all_metrics[index_below(all_metrics.size(), choose)];
    if (recipe.metric == Metric::euclidean) recipe.resolution = ratio(1, choose(1, 10));
    for (long left = choose(1, 3); left > 0; --left) {
      for (std::size_t axis = 0; axis < axes; ++axis) add_table(recipe, Role::coordinate, {axis}, -5, 5, choose);
    }
  } else if (recipe.family == Family::terms) {
    for (std::size_t left = 2 + index_below(axes, choose); left > 0; --left) {
      std::vector linked{index_below(axes, choose), index_below(axes, choose)};
      if (linked[0] == linked[1]) linked.pop_back();
      add_table(recipe, Role::cost, std::move(linked), -9, 9, choose);
    }
  } else {
    const long most = recipe.family == Family::tied ? 2 : choose(0, 1) == 0 ? 9 : 99;
    const bool has_gains = recipe.family != Family::tied && choose(0, 3) == 3;
    add_table(recipe, Role::cost, all_axes(axes), has_gains ? -most : 0, most, choose);
  }
}

}  // namespace

Table& add_table(Recipe& recipe, Role role, std::vector<std::size_t> axes, long least, long most,
                 const Choose& choose) {
  std::vector<long> values(cell_count(sizes_of(axes, recipe.shape)));
  for (long& value : values) value = choose(least, most);
  return recipe.tables.emplace_back(Table{role, std::move(axes), std::move(values)});
}

Load& add_load(Recipe& recipe, long amount, const Choose& choose) {
  Load& load = recipe.loads.emplace_back(Load{{}, amount});
  for (const std::size_t size : recipe.shape) load.cell.push_back(index_below(size, choose));
  return load;
}

void add_limits(Recipe& recipe, const Choose& choose) {
  for (std::size_t axis = 0; axis < recipe.shape.size(); ++axis) {
    if (choose(0, 2) == 0) continue;
    add_table(recipe, Role::below, {axis}, 0, 3, choose);
    add_table(recipe, Role::above, {axis}, 0, 3, choose);
  }
  if (recipe.has_one_table() && choose(0, 1) == 1) {
    add_table(recipe, Role::capacity, all_axes(recipe.shape.size()), 0, 3, choose);
  }
  recipe.has_total = choose(0, 2) == 2;
  recipe.maximizes = choose(0, 2) == 2;
}

void require_valid(const Draw& draw) {
  constexpr std::size_t limit_on_axes = 12;
  constexpr std::size_t limit_on_cells = 10'000;
  if (draw.families.empty()) throw InputError("there must be a family to draw from");
  if (draw.least_axes < 2 || draw.least_axes > draw.most_axes || draw.most_axes > limit_on_axes) {
    throw InputError(fmt::format("problems are drawn with 2 to {} axes, and {} to {} is no range within that",
                                 limit_on_axes, draw.least_axes, draw.most_axes));
  }
  for (const std::size_t most : {draw.most_indices, draw.most_cells}) {
    if (most >= 1 && most <= limit_on_cells) continue;
    throw InputError(
        fmt::format("the most indices and the most cells must be from 1 to {}, not {}", limit_on_cells, most));
  }
}

Shape drawn_shape(const Draw& draw, int size, const Choose& choose) {
  const auto most = static_cast<long>(draw.most_indices);
  const long longest = std::min(most, 2 + ((most - 1) * size / rc::kNominalSize));
  Shape shape(draw.least_axes + index_below(draw.most_axes - draw.least_axes + 1, choose));
  for (std::size_t& own : shape) {
    own = choose(std::min(2L, longest), longest);
    if (choose(0, 9) == 0) own = 1;
  }
  while (cell_count(shape) > draw.most_cells) --*std::ranges::max_element(shape);
  return shape;
}

Recipe drawn_recipe(const Draw& draw, int size, const Choose& choose) {
  const Family family = draw.families[index_below(draw.families.size(), choose)];
  return drawn_recipe(draw, family, drawn_shape(draw, size, choose), choose);
}

Recipe drawn_recipe(const Draw& draw, Family family, Shape shape, const Choose& choose) {
  Recipe recipe{.family = family, .shape = std::move(shape), .integer = draw.integer};
  if (!draw.whole_data && !draw.integer && choose(0, 3) == 3) recipe.denominator = choose(2, 6);
  add_loads(recipe, choose);
  add_costs(recipe, choose);
  if (family == Family::limits) add_limits(recipe, choose);
  return recipe;
}

Family family_named(std::string_view name) {
  constexpr std::array<std::string_view, 6> names{"plain", "degenerate", "tied", "limits", "terms", "points"};
  const auto place = std::ranges::find(names, name) - names.begin();
  if (place < std::ssize(names)) return static_cast<Family>(place);
  throw InputError(fmt::format("unknown family \"{}\"; the families are {}", name, fmt::join(names, ", ")));
}

}  // namespace axial::gen
