#include "fuzz/problems/arbitrary.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "axial/solve.hpp"
#include "fuzz/problems/hardships.hpp"
#include "fuzz/problems/many_axes.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "lab/brute_force.hpp"
#include "lab/families.hpp"
#include "model/base/shape.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"
#include "testing/generators.hpp"

namespace axial::fuzz {
namespace {

using gen::Choose;
using gen::Family;
using gen::Recipe;

template <class Item>
Item one_of(std::initializer_list<Item> items, const Choose& choose) {
  return std::data(items)[choose(0, std::ssize(items) - 1)];
}

/// Draws a shape that the exhaustive searches can handle. Even at the least size it is not always tiny.
Shape small_shape(std::size_t least_axes, int size, const Choose& choose) {
  const std::size_t axes = std::max(least_axes, one_of<std::size_t>({2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 5}, choose));
  if (axes == 2 && chance(12, choose)) {
    return {static_cast<std::size_t>(choose(1, 2)), static_cast<std::size_t>(choose(16, 65))};
  }
  const std::size_t longest = axes == 2 ? 7 : axes == 3 ? 4 : 3;
  const gen::Draw bounds{.least_axes = axes, .most_axes = axes, .most_indices = longest, .most_cells = 64};
  return gen::drawn_shape(bounds, (size + rc::kNominalSize) / 2, choose);
}

/// Draws up to 1000 cells. The searches of points need long axes, before they drop any point.
Shape shape_of_clouds(const Choose& choose) {
  constexpr std::array<long, 5> longest{24, 9, 5, 3, 3};
  Shape shape(choose(2, 6));
  const long most = longest.at(shape.size() - 2);
  for (std::size_t& size : shape) size = choose(chance(33, choose) ? 1 : most - 1, most);
  return shape;
}

/// Draws an assignment: each index of the cube has the amount 1.
Recipe cube(std::size_t axes, std::size_t size, const Choose& choose) {
  const Family family = one_of({Family::plain, Family::tied}, choose);
  Recipe recipe = gen::drawn_recipe({.whole_data = true}, family, Shape(axes, size), choose);
  recipe.loads.clear();
  for (std::size_t index = 0; index < size; ++index) recipe.loads.push_back({Cell(axes, index), 1});
  return recipe;
}

/// Draws an n x n assignment in which only the expensive diagonal and the cheap cells just below it are allowed. The
/// diagonal is its only plan. If the forbidden top right cell were used, all other rows could take their cheap cells.
/// So a solver that replaces "forbidden" by a penalty goes wrong unless the penalty exceeds n times the costs.
Recipe staircase(const Choose& choose) {
  Recipe recipe = cube(2, choose(10, 12), choose);
  auto cost = recipe.tables[0].values.begin();
  for_each_cell(recipe.shape, [&](const Cell& cell) {
    *cost++ = cell[0] == cell[1] ? choose(90, 99) : cell[0] == cell[1] + 1 ? -choose(90, 99) : gen::Table::missing;
  });
  return recipe;
}

/// Leaves open only some cubes of size 2 along the diagonal, and a few cells that link them.
void part_into_blocks(Recipe& recipe, const Choose& choose) {
  auto cost = recipe.tables[0].values.begin();
  for_each_cell(recipe.shape, [&](const Cell& cell) {
    const auto [least, most] = std::ranges::minmax(cell);
    if (!chance(least / 2 == most / 2 ? 80 : most - least == 1 ? 25 : 0, choose)) *cost = gen::Table::missing;
    ++cost;
  });
}

Recipe hard_recipe(const gen::Draw& draw, Family family, Shape shape, const Choose& choose) {
  Recipe recipe = gen::drawn_recipe(draw, family, std::move(shape), choose);
  add_hardships(recipe, choose);
  return recipe;
}

Family any_family(const Choose& choose) {
  return one_of({Family::plain, Family::plain, Family::degenerate, Family::tied, Family::tied, Family::limits,
                 Family::terms, Family::terms, Family::terms},
                choose);
}

Recipe recipe_in_fractions(int size, const Choose& choose) {
  if (choose(0, 199) == 0) return staircase(choose);
  const Family family = any_family(choose);
  return hard_recipe({}, family, small_shape(2, size, choose), choose);
}

bool has_fractional_optimum(const Recipe& recipe) {
  const std::optional<Problem> relaxed = relaxation_of(bounded(gen::parts_of(recipe)));
  try {
    const Certificate certificate =
        relaxed ? solve(*relaxed, {.method = Method::guided, .threads = 1}).certificate : Infeasible();
    return std::holds_alternative<Optimal>(certificate) && !is_whole(std::get<Optimal>(certificate).plan);
  } catch (const InternalError&) {
    return true;  // the properties will report it
  }
}

Recipe recipe_in_whole_numbers(int size, const Choose& choose) {
  enum class Kind { any, blocks, long_axes, many_axes, small };
  const Kind kind = chance(50, choose)
                        ? Kind::small
                        : one_of({Kind::any, Kind::blocks, Kind::blocks, Kind::long_axes, Kind::many_axes}, choose);
  const auto draw_one = [&] {
    if (kind == Kind::any || kind == Kind::small) {
      const Family family = any_family(choose);
      // Fractional limits are rounded, and may leave no plan.
      return hard_recipe({.whole_data = kind == Kind::small}, family,
                         small_shape(kind == Kind::any ? 2 : 3, size, choose), choose);
    }
    Recipe recipe = kind == Kind::many_axes ? cube(choose(4, 5), 3, choose)
                                            : cube(3, choose(4, kind == Kind::blocks ? 7 : 5), choose);
    add_hardships(recipe, choose);
    if (kind == Kind::blocks) part_into_blocks(recipe, choose);
    return recipe;
  };
  constexpr int most_draws = 30;
  for (int draws = 1;; ++draws) {
    Recipe recipe = draw_one();
    recipe.integer = true;
    if (kind == Kind::any || draws == most_draws || has_fractional_optimum(recipe)) return recipe;
  }
}

/// How the problem of a recipe is stored. With `named_family`, only its shape counts, and `axial generate` makes it.
enum class Form { tables, list, named_family, outcome, symmetric };

/// Lists the cells in random order. A few forbidden ones are listed too, and perhaps some allowed ones are not.
Problem shuffled_list(const Problem& problem, Random& random) {
  const std::vector<Cell> all = lab::all_cells(problem.shape());
  const std::size_t kept_percent = std::min<std::size_t>(100, 40 + (30 * random.below(4)));
  std::vector<Cell> cells;
  for (const std::size_t k : random.permutation(all.size())) {
    if (random.below(100) < (problem.cost(all[k]) ? kept_percent : 20)) cells.push_back(all[k]);
  }
  return as_list(problem, cells);
}

/// Stores the table as doubles, if each of its entries is one.
void store_as_doubles(CostTable& table) {
  std::vector<double> doubles;
  for (const Cost& cost : entries_of(table)) {
    if (cost && bits_of(*cost) > std::numeric_limits<double>::max_exponent) return;
    doubles.push_back(cost ? cost->get_d() : INFINITY);
    if (cost && doubles.back() != *cost) return;
  }
  table = CostTable(std::move(doubles));
}

Problem finished(const Recipe& recipe, Form form, bool prefers_doubles, std::uint64_t seed) {
  Random random(seed);
  ProblemParts parts;
  if (form == Form::named_family) {
    parts = lab::families()[random.below(lab::families().size())].make(recipe.shape, random).problem.parts();
    parts.integer = recipe.integer;
  } else {
    parts = bounded(gen::parts_of(recipe)).parts();
  }
  if (form == Form::list) parts = shuffled_list(Problem::from_parts(parts), random).parts();
  if (form == Form::outcome) parts = with_outcome(Problem::from_parts(parts), random).parts();
  if (form == Form::symmetric) parts = made_symmetric(Problem::from_parts(parts), random).parts();
  if (prefers_doubles) {
    if (parts.outcome) store_as_doubles(parts.outcome->costs);
    if (parts.costs) store_as_doubles(*parts.costs);
    for (CostTerm& term : parts.terms) store_as_doubles(term.costs);
    if (parts.points) std::ranges::for_each(parts.points->coordinates, store_as_doubles);
  }
  return Problem::from_parts(std::move(parts));
}

rc::Gen<Problem> arbitrary_of_kind(bool is_whole, bool has_points) {
  const auto draw_recipe = [=](int size, const Choose& choose) {
    if (has_points) return hard_recipe({.integer = is_whole}, Family::points, shape_of_clouds(choose), choose);
    return is_whole ? recipe_in_whole_numbers(size, choose) : recipe_in_fractions(size, choose);
  };
  const rc::Gen<Form> forms = has_points ? rc::gen::just(Form::tables)
                                         : rc::gen::weightedElement<Form>({{14, Form::tables},
                                                                           {4, Form::list},
                                                                           {is_whole ? 1 : 2, Form::named_family},
                                                                           {2, Form::outcome},
                                                                           {1, Form::symmetric}});
  // RapidCheck's `element` does not compile for bool with libc++.
  const auto one_in_three = rc::gen::map(rc::gen::element(1, 2, 3), [](int draw) { return draw == 3; });
  return rc::gen::apply(finished, gen::recipes({.integer = is_whole}, draw_recipe), forms, one_in_three,
                        rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>())));
}

}  // namespace

rc::Gen<Problem> arbitrary_problem(Only only) {
  return rc::gen::weightedOneOf<Problem>({{60, arbitrary_of_kind(only.integer, only.points)},
                                          {10, arbitrary_of_kind(true, only.points)},
                                          {6, arbitrary_of_kind(only.integer, true)},
                                          {1, arbitrary_of_kind(true, true)}});
}

}  // namespace axial::fuzz
