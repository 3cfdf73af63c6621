#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Find the barycenter of two clouds on a line
TEST(BarycenterExample, Line) {
  const axial::Problem problem = axial::barycenter_problem({{1, {0, 2}}, {1, {4, 10}}});
  const auto answer = std::get<axial::Optimal>(axial::solve(problem).certificate);
  const axial::Cloud middle = axial::barycenter_of(problem, answer.plan);
  EXPECT_EQ(middle.coordinates.at(0), 2);  // halfway from 0 to 4
  EXPECT_EQ(middle.coordinates.at(1), 6);  // halfway from 2 to 10
  EXPECT_EQ(middle.masses[0], axial::Rational(1, 2));
}
