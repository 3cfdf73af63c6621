#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Solve a problem, and read its plan
TEST(SolveExample, Plan) {
  const axial::Problem problem({{10, 20}, {18, 12}}, {4, 7, 6, 5});
  const axial::Solution solution = axial::solve(problem, {.threads = 1, .time_limit = 60});
  const auto& answer = std::get<axial::Optimal>(solution.certificate);
  EXPECT_EQ(answer.objective, 148);
  EXPECT_EQ(answer.plan, (axial::Plan{{{0, 0}, 10}, {{1, 0}, 8}, {{1, 1}, 12}}));
}

// Run the paper's method with each kind of ε
TEST(SolveExample, Epsilon) {
  const axial::Problem problem({{1, 1}, {1, 1}, {1, 1}}, {1, 5, 5, 2, 5, 3, 3, 5});
  for (const axial::Epsilon& epsilon :
       {axial::Epsilon::symbolic(), axial::Epsilon::none(), axial::Epsilon::safe(), axial::Epsilon::generic()}) {
    const axial::Solution solution = axial::solve(problem, {.method = axial::Method::paper, .epsilon = epsilon});
    EXPECT_EQ(std::get<axial::Optimal>(solution.certificate).objective, axial::Rational(9, 2));
  }
}

// Start from the answer to a similar problem
TEST(SolveExample, Start) {
  const axial::Solution before = axial::solve(axial::Problem({{10, 20}, {18, 12}}, {4, 7, 6, 5}));
  const axial::Problem changed({{10, 20}, {18, 12}}, {4, 7, 6, 6});
  const axial::Solution after = axial::solve(changed, {.start = axial::WarmStart(before)});
  EXPECT_EQ(std::get<axial::Optimal>(after.certificate).objective, 160);
}

// Keep the bound of a search that was stopped
TEST(SolveExample, Stop) {
  const auto problem = axial::Problem::from_parts(
      {.marginals = {{1, 1}, {1, 1}, {1, 1}}, .costs = axial::CostTable{1, 5, 5, 2, 5, 3, 3, 5}, .integer = true});
  try {
    axial::solve(problem, {.memory_limit = 1});  // One byte is too little for any search.
    FAIL();
  } catch (const axial::StoppedSearch& stop) {
    EXPECT_LE(stop.best->bound, 6);  // The best whole plan costs 6.
  }
}

// Set up a program that must survive a lack of memory
TEST(SolveExample, Memory) {
  axial::guard_memory();  // From here on, `solve` throws std::bad_alloc where GMP would abort.
  EXPECT_FALSE(axial::version().empty());
}
