#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Check a true certificate, and a false one
TEST(CheckExample, Certificate) {
  const axial::Problem problem({{10, 20}, {18, 12}}, {4, 7, 6, 5});
  auto answer = std::get<axial::Optimal>(axial::solve(problem).certificate);
  EXPECT_TRUE(axial::check(problem, answer).accepted());
  answer.objective -= 1;
  EXPECT_FALSE(axial::check(problem, answer).accepted());
}

// Check a bound on all whole plans
TEST(CheckExample, Bound) {
  const auto problem = axial::Problem::from_parts(
      {.marginals = {{1, 1}, {1, 1}}, .costs = axial::CostTable{4, 7, 6, 5}, .integer = true});
  // Each row costs at least its least entry, so no plan costs less than 4 + 5.
  const axial::Unfinished claim{.bound = 9, .potentials = {{4, 5}, {0, 0}}};
  EXPECT_TRUE(axial::check_unfinished(problem, claim).accepted());
}
