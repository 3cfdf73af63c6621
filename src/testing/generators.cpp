// A counterexample is often no part of a smaller one: a 3x3x3 problem may have a fractional optimum, and none of its
// slices. So where no index can be taken away, the shrinker also draws new problems of smaller shapes. Only after those
// does it turn to the numbers.
#include "testing/generators.hpp"

#include <fmt/format.h>

#include <set>

#include "io/write/instance_writer.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "testing/shrinking.hpp"

namespace axial::gen {
namespace {

constexpr std::size_t draws_per_shape = 150;

Choose choices_from(rc::Random random) {
  return [random](long least, long most) mutable {
    return rc::gen::inRange(least, most + 1)(random.split(), rc::kNominalSize).value();
  };
}

/// Lists the shapes with one index less, and those with one axis less, each in one order of its axes only.
std::vector<Shape> next_smaller(const Shape& shape, const Draw& draw) {
  std::set<Shape> shapes;
  const auto add = [&](Shape own) {
    std::ranges::sort(own);
    shapes.insert(std::move(own));
  };
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    Shape shorter = shape;
    if (--shorter[axis] > 0) add(shorter);
    shorter.erase(shorter.begin() + static_cast<std::ptrdiff_t>(axis));
    if (shorter.size() >= draw.least_axes) add(shorter);
  }
  return {shapes.begin(), shapes.end()};
}

/// Draws new recipes of the next smaller shapes, which take turns.
rc::Seq<Recipe> new_draws(const Recipe& recipe, const Draw& draw) {
  const std::vector<Shape> shapes = next_smaller(recipe.shape, draw);
  return rc::seq::map(rc::seq::range<std::size_t>(0, draws_per_shape * shapes.size()),
                      [shapes, draw, family = recipe.family](std::size_t number) {
                        return drawn_recipe(draw, family, shapes[number % shapes.size()],
                                            choices_from(rc::Random(number)));
                      });
}

/// `tries_new_draws` is false once the numbers are shrinking, as the new draws for this shape have all passed by then.
rc::Shrinkable<Recipe> shrinkable(const Recipe& recipe, const Draw& draw, bool tries_new_draws) {
  const auto shrinks = [=] {
    const auto each = [&](rc::Seq<Recipe> simpler, bool is_smaller) {
      return rc::seq::map(std::move(simpler),
                          [draw, is_smaller](const Recipe& own) { return shrinkable(own, draw, is_smaller); });
    };
    return rc::seq::concat(each(smaller_shapes(recipe, draw), true),
                           each(tries_new_draws ? new_draws(recipe, draw) : rc::Seq<Recipe>(), true),
                           each(simpler_numbers(recipe), false));
  };
  return rc::shrinkable::lambda([recipe] { return recipe; }, shrinks);
}

}  // namespace

rc::Gen<Recipe> recipes(const Draw& bounds, std::function<Recipe(int size, const Choose&)> draw_recipe) {
  return [bounds, draw_recipe = std::move(draw_recipe)](const rc::Random& random, int size) {
    return shrinkable(draw_recipe(size, choices_from(random)), bounds, true);
  };
}

rc::Gen<Problem> problems(const Draw& draw) {
  require_valid(draw);
  const auto draw_recipe = [draw](int size, const Choose& choose) { return drawn_recipe(draw, size, choose); };
  return rc::gen::map(recipes(draw, draw_recipe), problem_of);
}

std::vector<std::pair<std::string, bool>> all_traits_of(const Problem& problem) {
  const ProblemParts& parts = problem.parts();
  const auto has_amount = [&](auto test) {
    return std::ranges::any_of(parts.marginals,
                               [&](const auto& amounts) { return std::ranges::any_of(amounts, test); });
  };
  return {{"has fractional amounts", has_amount([](const Rational& amount) { return amount.get_den() != 1; })},
          {"has an amount of 0", has_amount([](const Rational& amount) { return amount == 0; })},
          {"given as terms", parts.terms.size() > 1},
          {"given as a list", parts.cells.has_value()},
          {"given as points", parts.points.has_value()},
          {"given as an outcome", parts.outcome.has_value()},
          {"has ranges", has_ranges(problem)},
          {"has a total", parts.total.has_value()},
          {"has capacities", parts.capacities.has_value()},
          {"in whole numbers", parts.integer}};
}

std::vector<std::string> traits_of(const Problem& problem) {
  std::vector<std::string> traits{fmt::format("{} axes", problem.shape().size())};
  for (const auto& [trait, holds] : all_traits_of(problem)) {
    if (holds) traits.push_back(trait);
  }
  return traits;
}

}  // namespace axial::gen

void axial::showValue(const Problem& problem, std::ostream& stream) {
  io::Output out;
  io::write_instance(out, problem);
  stream << out.text();
}
