#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Ask how far a cost may move
TEST(AnalysisExample, Costs) {
  const axial::Problem problem({{10, 20}, {18, 12}}, {4, 7, 6, 5});
  const axial::Analysis analysis =
      axial::Analysis(problem, std::get<axial::Optimal>(axial::solve(problem).certificate));
  // The plan stays optimal until the first route costs more than 8.
  EXPECT_EQ(analysis.cost_range({0, 0}), (axial::Interval{std::nullopt, 8}));
  EXPECT_EQ(analysis.explain().cells.size(), 4);
}

// Ask what one more unit does
TEST(AnalysisExample, Amounts) {
  using axial::LimitChange;
  const axial::Problem problem({{10, 20}, {18, 12}}, {4, 7, 6, 5});
  const axial::Analysis analysis(problem, std::get<axial::Optimal>(axial::solve(problem).certificate));
  // The first plant sends one more unit, and the second market takes one more.
  const auto rate = analysis.rate({LimitChange::amount(0, 0, 1), LimitChange::amount(1, 1, 1)});
  EXPECT_EQ(rate, (axial::Rate{.value = 3, .reach = 8}));
}

// Move a range, a capacity or the total
TEST(AnalysisExample, Limits) {
  using axial::LimitChange;
  // Three plants serve one market with 10 units. The cheapest plant has a max, the next route a capacity.
  const auto problem = axial::Problem::from_parts({.marginals = {{0, 0, 1}, {0}},
                                                   .maxima = {{4, 20, 20}, {20}},
                                                   .total = 10,
                                                   .costs = axial::CostTable{1, 2, 5},
                                                   .capacities = axial::CostTable{std::nullopt, 3, std::nullopt}});
  const axial::Analysis analysis(problem, std::get<axial::Optimal>(axial::solve(problem).certificate));
  EXPECT_EQ(analysis.rate({LimitChange::max(0, 0, 1)}).value().value, 1 - 5);
  EXPECT_EQ(analysis.rate({LimitChange::capacity({1, 0}, 1)}).value().value, 2 - 5);
  EXPECT_EQ(analysis.rate({LimitChange::total(1)}).value().value, 5);
  EXPECT_EQ(analysis.rate({LimitChange::min(0, 2, 1)}).value().value, 0);  // That plant already sends 3.
}

// List the plans that tie
TEST(AnalysisExample, Ties) {
  const axial::Problem problem({{2, 1}, {1, 2}}, {1, 2, 3, 4});
  const axial::Analysis analysis(problem, std::get<axial::Optimal>(axial::solve(problem).certificate));
  EXPECT_FALSE(analysis.is_unique());
  EXPECT_EQ(analysis.amount_range({0, 1}), (axial::Interval{1, 2}));
  axial::OptimalPlans plans = analysis.optimal_plans();
  int count = 0;
  while (plans.next()) ++count;
  EXPECT_EQ(count, 2);
}

// Rank the best whole plans
TEST(AnalysisExample, Ranking) {
  const auto ranking = axial::best_plans(axial::Problem({{1, 1}, {1, 1}}, {4, 7, 6, 5}), 10);
  ASSERT_EQ(ranking.size(), 2);  // There are no more.
  EXPECT_EQ(ranking[0].objective, 9);
  EXPECT_EQ(ranking[1].objective, 13);
}

// Trade one cost against another
TEST(AnalysisExample, Sweep) {
  const axial::Problem money({{1, 1}, {1, 1}}, {0, 1, 1, 0});
  const axial::Problem emissions({{1, 1}, {1, 1}}, {1, 0, 0, 1});
  const axial::Sweep line = axial::sweep(money, emissions).value();
  EXPECT_TRUE(line.moves_costs());
  EXPECT_EQ(line.breakpoints()[1].t, axial::Rational(1, 2));
  EXPECT_EQ(line.objective_at(axial::Rational(1, 4)), axial::Rational(1, 2));
  EXPECT_EQ(line.plan_at(1), (axial::Plan{{{0, 1}, 1}, {{1, 0}, 1}}));
}

// Judge a plan from elsewhere
TEST(AnalysisExample, Certify) {
  const axial::Problem problem({{1, 1}, {1, 1}}, {4, 7, 6, 5});
  const axial::Certification verdict = axial::certify(problem, {{{0, 1}, 1}, {{1, 0}, 1}});
  EXPECT_TRUE(verdict.is_feasible());
  EXPECT_FALSE(verdict.is_optimal());
  EXPECT_EQ(verdict.gap, 4);
}

// Ask what a floor costs
TEST(AnalysisExample, Floor) {
  // A contract sends 1 unit along a dear route, which forces another unit onto the other dear one.
  const axial::Problem problem = axial::Problem::from_parts(
      {.marginals = {{2, 2}, {2, 2}}, .costs = axial::CostTable{1, 5, 5, 1}, .floors = axial::CostTable{0, 1, 0, 0}});
  const axial::Analysis analysis(problem, std::get<axial::Optimal>(axial::solve(problem).certificate));
  EXPECT_EQ(analysis.rate({axial::LimitChange::floor({0, 1}, -1)}), (axial::Rate{-8, 1}));
}

// Ask what the limits of a lane cost
TEST(AnalysisExample, Lanes) {
  // Of 5 units, the lane that costs 1 takes at most 3, and the lane that costs 4 must take 1.
  const axial::Problem problem =
      axial::Problem::from_parts({.marginals = {{5}, {0, 0}},
                                  .maxima = {{}, {9, 9}},
                                  .terms = {{{0, 1}, {1, 4}}},
                                  .legs = {{0, axial::CostTable{3, std::nullopt}, axial::CostTable{0, 1}}}});
  const axial::Analysis analysis(problem, std::get<axial::Optimal>(axial::solve(problem).certificate));
  EXPECT_EQ(analysis.rate({axial::LimitChange::leg_capacity(0, {0, 0}, 1)}), (axial::Rate{-3, 1}));
  EXPECT_EQ(analysis.rate({axial::LimitChange::leg_floor(0, {0, 1}, 1)}), (axial::Rate{0, 1}));
}
