#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Move one histogram onto another
TEST(TransportExample, One) {
  const std::vector<double> supplies{0.5, 0.5};
  const std::vector<double> demands{0.25, 0.75};
  const std::vector<double> costs{0, 1, 1, 0};
  const axial::Transport answer = axial::transport({supplies, demands, {costs, 2, 2}}).value();
  EXPECT_EQ(answer.cost, 0.25);
  EXPECT_EQ(answer.amounts, (std::vector<double>{0.25, 0.25, 0.5}));
}

// Find only the costs of many problems
TEST(TransportExample, Many) {
  const std::vector<double> even{0.5, 0.5};
  const std::vector<double> lopsided{1, 0};
  const std::vector<double> costs{0, 1, 1, 0};
  const std::vector<axial::TransportProblem> problems{{even, even, {costs, 2, 2}}, {even, lopsided, {costs, 2, 2}}};
  const auto answers = axial::transport_each(problems, {.wants_plan = false});
  EXPECT_EQ(answers[0].value().cost, 0);
  EXPECT_EQ(answers[1].value().cost, 0.5);
}
