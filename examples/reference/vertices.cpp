#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Count the vertices of the 2x2x2 polytope
TEST(VerticesExample, Cube) {
  axial::Vertices vertices(axial::Marginals{{1, 1}, {1, 1}, {1, 1}});
  int fractional = 0;
  while (const auto vertex = vertices.next()) fractional += vertex->plan[0].amount < 1;
  EXPECT_EQ(vertices.census().vertices, 6);
  EXPECT_EQ(fractional, 2);
}
