#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Pair rows with columns
TEST(AssignmentExample, One) {
  const std::vector<double> distances{0.9, 0.1, 0.8,  //
                                      0.8, 0.9, 0.95};
  const axial::CostMatrix matrix{distances, 2, 3};
  EXPECT_EQ(axial::assign(matrix).value().columns, (std::vector<std::size_t>{1, 0}));
  // Under a limit, the second row finds no column that is near enough.
  EXPECT_EQ(axial::assign(matrix, {.cost_limit = 0.7}).value().rows, std::vector<std::size_t>{0});
}

// Solve many assignments on all cores
TEST(AssignmentExample, Many) {
  const std::vector<double> entries{4, 7, 6, 5};
  const std::vector<axial::CostMatrix> matrices(1000, {entries, 2, 2});
  const auto answers = axial::assign_each(matrices, {.sense = axial::Sense::maximize});
  EXPECT_EQ(answers[999].value().columns, (std::vector<std::size_t>{1, 0}));
}
