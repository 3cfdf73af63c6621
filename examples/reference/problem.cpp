#include <gtest/gtest.h>

#include <axial/axial.hpp>

// State a problem by its table of costs
TEST(ProblemExample, Table) {
  // Two plants send 10 and 20 units to two markets, which need 18 and 12. One route is closed.
  const axial::Problem problem({{10, 20}, {18, 12}}, {4, std::nullopt, 6, 5}, axial::Sense::minimize,
                               {{"plant", {"Kyiv", "Tula"}}, {"market", {"Prague", "Vienna"}}});
  EXPECT_EQ(problem.shape(), (axial::Shape{2, 2}));
  EXPECT_EQ(problem.marginals()[1][0], 18);
  EXPECT_EQ(problem.axes()[0].labels[1], "Tula");
  EXPECT_EQ(problem.sense(), axial::Sense::minimize);
  EXPECT_EQ(problem.cost({1, 0}), 6);
  EXPECT_FALSE(problem.cost({0, 1}).has_value());
  EXPECT_TRUE(problem.is_plain());
}

// Take costs from doubles
TEST(ProblemExample, Doubles) {
  const axial::CostTable costs(std::vector<double>{0.5, 0.1});
  EXPECT_EQ(costs.size(), 2);
  EXPECT_EQ(costs.at(0), axial::Rational(1, 2));
  EXPECT_NE(costs.at(1), axial::Rational(1, 10));  // The double 0.1 is not one tenth.
}

// Give the costs as a sum of small tables
TEST(ProblemExample, Terms) {
  const auto problem =
      axial::Problem::from_terms({{1, 1}, {1, 1}, {1, 1}}, {{{0, 1}, {1, 2, 3, 4}}, {{1, 2}, {10, 20, 30, 40}}});
  EXPECT_EQ(problem.terms().size(), 2);
  EXPECT_EQ(problem.cost({0, 1, 0}), 2 + 30);
}

// List the routes, with ranges and capacities
TEST(ProblemExample, Parts) {
  const axial::CellList routes({{0, 0}, {1, 0}, {1, 1}});
  EXPECT_EQ(routes.size(), 3);
  EXPECT_EQ(routes.at(2), (axial::Cell{1, 1}));
  EXPECT_FALSE(routes.find({0, 1}).has_value());

  // The plants can send up to 5 and 6. The markets need exactly 3 and 4.
  const auto problem = axial::Problem::from_parts({.marginals = {{0, 0}, {3, 4}},
                                                   .maxima = {{5, 6}, {}},
                                                   .cells = routes,
                                                   .costs = axial::CostTable{8, 9, 2},
                                                   .capacities = axial::CostTable{2, std::nullopt, std::nullopt}});
  EXPECT_EQ(problem.capacity({0, 0}), 2);
  EXPECT_EQ(problem.parts().maxima[0][1], 6);
  EXPECT_EQ(std::get<axial::Optimal>(axial::solve(problem).certificate).objective, 2 * 8 + 1 * 9 + 4 * 2);
}

// Handle totals that differ
TEST(ProblemExample, Totals) {
  const axial::ProblemParts parts{.marginals = {{3, 3}, {1, 3}}, .costs = axial::CostTable{1, 2, 3, 4}};
  EXPECT_EQ(axial::normalized(parts.marginals)[1][0], axial::Rational(1, 4));

  const auto with_stock_left = axial::Problem::from_parts(axial::with_surplus(parts));
  EXPECT_EQ(std::get<axial::Optimal>(axial::solve(with_stock_left).certificate).objective, 9);

  const auto two_units = axial::Problem::from_parts(axial::with_partial_mass(parts, 2));
  EXPECT_EQ(std::get<axial::Optimal>(axial::solve(two_units).certificate).objective, 3);
}

// Give a cell a floor
TEST(ProblemExample, Floors) {
  const axial::Problem problem = axial::Problem::from_parts(
      {.marginals = {{2, 2}, {2, 2}}, .costs = axial::CostTable{1, 5, 5, 1}, .floors = axial::CostTable{0, 1, 0, 0}});
  EXPECT_EQ(problem.floor({0, 1}), 1);
  EXPECT_EQ(std::get<axial::Optimal>(axial::solve(problem).certificate).objective, 12);
}
