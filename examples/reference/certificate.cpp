#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Tell an optimum from a proof that there is no plan
TEST(CertificateExample, Infeasible) {
  // No route is open to the second market.
  const axial::Problem problem({{1, 1}, {1, 1}}, {4, std::nullopt, 6, std::nullopt});
  const axial::Certificate certificate = axial::solve(problem).certificate;
  ASSERT_TRUE(std::holds_alternative<axial::Infeasible>(certificate));
  const axial::Potentials& u = std::get<axial::Infeasible>(certificate).potentials;
  EXPECT_LE(u[0][0] + u[1][0], 0);
  EXPECT_GT(u[0][0] + u[0][1] + u[1][0] + u[1][1], 0);
}

// See whether a whole plan needed branch and bound
TEST(CertificateExample, Tree) {
  const auto problem = axial::Problem::from_parts(
      {.marginals = {{1, 1}, {1, 1}, {1, 1}}, .costs = axial::CostTable{1, 5, 5, 2, 5, 3, 3, 5}, .integer = true});
  const auto answer = std::get<axial::Optimal>(axial::solve(problem).certificate);
  EXPECT_EQ(answer.objective, 6);  // In fractions the optimum is 9/2, so the potentials cannot prove this.
  EXPECT_GT(answer.tree.steps(), 0);
}
