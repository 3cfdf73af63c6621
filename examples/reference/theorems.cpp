#include <gtest/gtest.h>

#include <algorithm>
#include <axial/axial.hpp>

// Test the paper's claims on one problem
TEST(TheoremsExample, OneProblem) {
  const auto findings = axial::audit_theorems(axial::Problem({{1, 1}, {1, 1}, {1, 1}}, {1, 5, 5, 2, 5, 3, 3, 5}));
  const auto fourth = std::ranges::find(findings, "theorem-4", &axial::Finding::id);
  ASSERT_NE(fourth, findings.end());
  EXPECT_EQ(fourth->outcome, axial::Outcome::holds);
}
