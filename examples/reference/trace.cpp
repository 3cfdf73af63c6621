#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Follow the steps of the paper's method
TEST(TraceExample, Steps) {
  const axial::Problem problem({{1, 1}, {1, 1}, {1, 1}}, {0, 1, 1, 0, 1, 0, 0, 1});
  std::vector<std::string> lines;
  std::vector<std::string> objectives;
  const auto keep = [&](const axial::TraceStep& step) {
    lines.push_back(axial::trace_lines(step, problem).at(0));
    if (const auto* master = std::get_if<axial::TraceStep::Master>(&step.what)) {
      objectives.push_back(axial::to_string(master->objective));
    }
  };
  axial::solve(problem, {.epsilon = axial::Epsilon::none(), .on_step = keep});
  EXPECT_EQ(lines[0], "a(1) = [1, 1]");
  EXPECT_EQ(objectives, (std::vector<std::string>{"1", "1/2", "0"}));
}
