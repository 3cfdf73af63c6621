#include "check/points/line.hpp"

#include "model/base/random.hpp"
#include "model/builders/distance.hpp"
#include "solve/line_distance.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

/// Whole points below 50, with masses from 0 to 3 and weights from 1 to 3.
Problem clouds_on_a_line(std::size_t axes, std::size_t size, Metric metric) {
  Random random(axes);
  ProblemParts parts{.points = Points{.dimension = 1, .metric = metric}};
  while (parts.marginals.size() < axes) {
    std::vector<std::int64_t> points(size);
    for (std::int64_t& point : points) point = random.between(0, 49);
    parts.points.value().coordinates.emplace_back(std::move(points));
    parts.points.value().weights.emplace_back(random.between(1, 3));
    for (Rational& mass : parts.marginals.emplace_back(size)) mass = random.between(0, 3);
    parts.marginals.back()[0] += 1;
  }
  parts.marginals = normalized(parts.marginals);
  return Problem::from_parts(std::move(parts));
}

TEST(Line, SortingAgreesWithTheTerms) {
  for (const Metric metric : {Metric::sqeuclidean, Metric::cityblock}) {
    for (const auto& [axes, size] : {std::pair(2, 60), {3, 15}, {5, 6}}) {
      const Problem problem = clouds_on_a_line(axes, size, metric);
      const Solution solution = solve(problem);
      EXPECT_EQ(solution.statistics.route, std::vector<std::string>{"sorting"});
      EXPECT_EQ(optimum_text(solution), optimum_text(solve(Problem::from_terms(problem.marginals(), problem.terms()))));
    }
  }
}

TEST(Line, ManyAxesAreCheckedWithoutAScan) {
  const Problem problem = clouds_on_a_line(40, 30, Metric::cityblock);
  Optimal answer = std::get<Optimal>(solve(problem).certificate);
  for (std::vector<Rational>& potentials : {std::ref(answer.potentials[0]), std::ref(answer.potentials[39])}) {
    potentials[7] += parse_rational("1e-50");
    EXPECT_THAT(check(problem, answer).conditions,
                testing::Contains(testing::Field(&Condition::failure, HasSubstr("is violated by"))));
    potentials[7] -= parse_rational("1e-50");
  }
}

// These optimal potentials are tight only on the diagonal, which is no staircase.
TEST(Line, OtherPotentialsGoToAnotherRoute) {
  const Problem problem = Problem::from_parts({.marginals = {{1, 1}, {1, 1}}, .points = Points{1, {{0, 5}, {0, 5}}}});
  const Optimal answer{.objective = 0, .plan = {{{0, 0}, 1}, {{1, 1}, 1}}, .potentials = {{0, 0}, {0, 0}}};
  axial::Run run;
  EXPECT_FALSE(checker::negative_by_staircase({problem, 1, checker::scaled(answer.potentials)}, run));
  EXPECT_TRUE(check(problem, answer).accepted());
}

TEST(Line, TheDistanceNeedsNoProblem) {
  const std::vector<Cloud> clouds{{1, {3, 0, 1}}, {1, {6, 5}, {1, 2}}};
  EXPECT_EQ(line_distance(line_pair(clouds, 1, {"x", "y"}), {}), 4);
  EXPECT_EQ(line_distance(line_pair(clouds, 2, {"x", "y"}), {}), Rational(50, 3));
}

TEST(Line, AProofMustBeAWholeStaircaseOfAllPoints) {
  const LinePair pair{.coordinates = {{0, 0}, {1, 1}}, .masses = {}, .squares = true};
  const auto accepts = [&](const std::vector<std::uint32_t>& order, const std::vector<std::uint8_t>& steps) {
    return checker::accepts(pair, {.orders = {order, {0, 1}}, .steps = steps, .objective = 1});
  };
  EXPECT_TRUE(accepts({1, 0}, {0, 1}));
  for (const std::vector<std::uint32_t>& order : {std::vector{0U}, {0, 0}, {0, 2}, {0, 1, 1}}) {
    EXPECT_FALSE(accepts(order, {0, 1}));
  }
  for (const std::vector<std::uint8_t>& steps : {std::vector<std::uint8_t>{0}, {0, 0}, {0, 2}, {0, 1, 1}}) {
    EXPECT_FALSE(accepts({0, 1}, steps));
  }
}

}  // namespace
}  // namespace axial::test
