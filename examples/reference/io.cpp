#include <gtest/gtest.h>

#include <axial/axial.hpp>
#include <fstream>

// Read a tableau and a plan from CSV
TEST(IoExample, Tables) {
  std::ofstream("tableau.csv") << ",Prague,Vienna,Supply\nKyiv,4,7,10\nTula,6,5,20\nDemand,18,12,30\n";
  const axial::Problem problem = axial::read_problem("tableau.csv");
  EXPECT_EQ(problem.cost({1, 0}), 6);

  std::ofstream("plan.csv") << "Kyiv,Prague,10\nTula,Prague,8\nTula,Vienna,12\n";
  EXPECT_EQ(axial::read_plan("plan.csv", problem).size(), 3);
}

// Save a problem with its certificate
TEST(IoExample, Certificate) {
  const axial::Problem problem({{10, 20}, {18, 12}}, {4, 7, 6, 5});
  const axial::Certificate certificate = axial::solve(problem).certificate;
  axial::write_problem("instance.json", problem);
  axial::write_certificate("proof.json", certificate);  // for: axial check instance.json proof.json
  EXPECT_EQ(axial::read_certificate("proof.json"), certificate);
}

// Save the bound of a search that was stopped
TEST(IoExample, Unfinished) {
  axial::write_unfinished("bound.json", {.bound = 9, .potentials = {{4, 5}, {0, 0}}});
  EXPECT_EQ(axial::read_unfinished("bound.json").bound, 9);
}

// Read a number exactly
TEST(IoExample, Number) { EXPECT_EQ(axial::parse_rational("0.1"), axial::Rational(1, 10)); }
