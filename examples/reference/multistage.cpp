#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Send goods through depots
TEST(MultistageExample, Depots) {
  // One plant sends 5 units through two depots, which handle 2 and 3, to two markets, which need 1 and 4.
  const axial::Problem problem = axial::multistage_problem({{5}, {2, 3}, {1, 4}}, {{1, 2}, {1, 5, 4, 2}});
  const auto answer = std::get<axial::Optimal>(axial::solve(problem).certificate);
  EXPECT_EQ(axial::flows_between(answer.plan, 1, 2), (std::vector<axial::Flow>{{0, 0, 1}, {0, 1, 1}, {1, 1, 3}}));
}
