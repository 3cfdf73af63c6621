#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Catch bad input
TEST(ErrorExample, Input) {
  // The shape is 2x2, but there are only three costs.
  EXPECT_THROW(axial::Problem({{1, 1}, {1, 1}}, {4, 7, 6}), axial::InputError);
}
