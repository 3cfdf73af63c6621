// Stars of terms with a free centre, which barycenters on a support are.
#include "model/base/random.hpp"
#include "model/builders/support.hpp"
#include "solve/solve.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

/// Whole points of the plane below 100, with masses from `least_mass` to 3.
Cloud cloud_in_plane(std::size_t size, long least_mass, Random& random) {
  std::vector<std::int64_t> coordinates(2 * size);
  for (std::int64_t& coordinate : coordinates) coordinate = random.between(0, 99);
  std::vector<Rational> masses(size);
  for (Rational& mass : masses) mass = random.between(least_mass, 3);
  return {2, CostTable(std::move(coordinates)), std::move(masses)};
}

Problem random_star(std::size_t support, std::size_t points, long least_mass) {
  Random random(support + points);
  std::vector<Cloud> clouds;
  while (clouds.size() < 4) clouds.push_back(cloud_in_plane(points + clouds.size(), least_mass, random));
  return problem_on_support(barycenter_problem(clouds), cloud_in_plane(support, 1, random));
}

// The interior point method factors the shorter axis of each leg, so the support is once shorter and once longer.
TEST(Star, TheInteriorStartNeedsFewerRounds) {
  for (const std::size_t support : {17, 70}) {
    const Problem problem = random_star(support, 31, 1);
    const Solution with = solve(problem);
    const Solution without = solve_tuned(problem, {}, {.skipped = {"interior start"}});
    EXPECT_THAT(with.statistics.route, testing::Contains("interior start"));
    EXPECT_EQ(optimum_text(with), optimum_text(without));
    EXPECT_LT(2 * with.statistics.rounds, without.statistics.rounds) << support;
    EXPECT_TRUE(solve(problem, {.threads = 1}).certificate == solve(problem, {.threads = 3}).certificate);
  }
}

TEST(Star, LeavesLoseTheirEmptyIndices) {
  for (const Sense sense : {Sense::minimize, Sense::maximize}) {
    ProblemParts parts = random_star(9, 12, 0).parts();
    parts.sense = sense;
    const Problem problem = Problem::from_parts(std::move(parts));
    const Solution solution = solve(problem);
    EXPECT_EQ(solution.statistics.route.at(0), "zero amounts");
    EXPECT_EQ(optimum_text(solution), optimum_text(solve_tuned(problem, {}, {.skipped = {"zero amounts"}})));
  }
}

TEST(Star, ASupportWithAllMeansCostsWhatTheFreeBarycenterDoes) {
  const Problem clouds = barycenter_problem({{2, {0, 0, 6, 2}, {1, 2}}, {2, {2, 8, -4, 0, 2, 2}}});
  const Cloud grid = grid_around(clouds);
  EXPECT_EQ(grid.coordinates.size(), 2U * 11 * 9);
  EXPECT_EQ(optimum_text(solve(problem_on_support(clouds, grid))), optimum_text(solve(clouds)));
}

TEST(Star, BadSupportsAreRefused) {
  const Problem clouds = barycenter_problem({{1, {0, 1}}, {1, {0, 1'000'000'000}}});
  const auto with = [&](const Cloud& support) { return refusal([&] { problem_on_support(clouds, support); }); };
  EXPECT_EQ(with({2, {0, 1}}), "the support has the dimension 2, but the clouds have 1");
  EXPECT_EQ(with({1, {0, std::nullopt}}), "point 1 of the support has a coordinate that is not finite");
  EXPECT_THAT(refusal([&] { grid_around(clouds); }), HasSubstr("1000000001 points and the clouds' 4 make more pairs"));
}

}  // namespace
}  // namespace axial::test
