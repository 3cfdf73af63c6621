#include <gtest/gtest.h>

#include <axial/axial.hpp>
#include <axial/testing.hpp>
#include <sstream>

// Test a claim on random problems
TEST(TestingExample, Claim) {
  const bool holds = rc::check("every problem that is drawn has a plan", [] {
    const axial::Problem problem = *axial::gen::problems({.families = {axial::gen::Family::limits}, .most_axes = 3});
    for (const std::string& trait : axial::gen::traits_of(problem)) RC_TAG(trait);
    RC_ASSERT(std::holds_alternative<axial::Optimal>(axial::solve(problem).certificate));
  });
  EXPECT_TRUE(holds);
}

// Print a problem as RapidCheck prints a counterexample
TEST(TestingExample, Text) {
  std::ostringstream text;
  axial::showValue(axial::Problem({{1}, {1}}, {7}), text);
  EXPECT_NE(text.str().find("\"marginals\""), std::string::npos);
}
