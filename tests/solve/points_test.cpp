#include "check/points/points.hpp"

#include "fuzz/campaign.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "model/base/random.hpp"
#include "model/storage/rationals.hpp"
#include "solve/solve.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

/// With whole coordinates below `range`, and equal masses.
std::vector<Cloud> random_clouds(std::size_t count, std::size_t size, std::size_t dimension, long range) {
  Random random(count + size);
  std::vector<Cloud> clouds;
  while (clouds.size() < count) {
    std::vector<std::int64_t> coordinates(size * dimension);
    for (std::int64_t& coordinate : coordinates) coordinate = random.between(0, range - 1);
    clouds.push_back({dimension, CostTable(std::move(coordinates))});
  }
  return clouds;
}

Problem changed(const Problem& problem, const std::function<void(ProblemParts&)>& change) {
  ProblemParts parts = problem.parts();
  change(parts);
  return Problem::from_parts(std::move(parts));
}

/// Raises one potential and lowers the others of its axis, so that the weight of the axis stays.
void expect_rejected(const Problem& problem, Optimal answer, const Rational& step) {
  const std::vector<Rational>& masses = problem.marginals()[1];
  for (Rational& potential : answer.potentials[1]) potential -= step * masses[3] / (sum_of(masses) - masses[3]);
  answer.potentials[1][3] += step + step * masses[3] / (sum_of(masses) - masses[3]);
  for (const Condition& condition : check(problem, answer).conditions) {
    EXPECT_EQ(condition.holds, condition.name.find("every allowed cell") == std::string::npos) << condition.name;
  }
}

void expect_forgeries_rejected(const Problem& problem, const Optimal& answer) {
  for (const char* step : {"1e-400", "1e-3", "1", "1e6"}) expect_rejected(problem, answer, parse_rational(step));
}

TEST(Points, FuzzedCloudsAgreeWithTheirTensors) {
  fuzz::Coverage coverage;
  const auto found = fuzz::run_campaign({{.seed = 16, .count = 500}, {.points = true}}, coverage, [] { return true; });
  EXPECT_FALSE(found) << "problem " << found->number << ", " << found->fault.property << ": " << found->fault.message;
  EXPECT_EQ(coverage.too_hard, 0U);
}

TEST(Points, LargerCloudsAgreeWithTheirTerms) {
  for (const auto& [count, size] : {std::pair(2, 400), {3, 40}, {5, 10}}) {
    for (const std::size_t dimension : {1, 2, 3, 5}) {
      for (const long range : {6, 1000}) {
        const Problem problem = barycenter_problem(random_clouds(count, size, dimension, range));
        EXPECT_EQ(optimum_text(solve(problem)),
                  optimum_text(solve(Problem::from_terms(problem.marginals(), problem.terms()))))
            << count << " clouds of dimension " << dimension << " below " << range;
      }
    }
  }
}

TEST(Points, LargerCloudsTakeRangesAndWholeNumbers) {
  for (const auto& [count, size] : {std::pair(2, 300), {3, 30}, {4, 14}}) {
    const Problem plain = barycenter_problem(random_clouds(count, size, 2, 1000));
    const Problem partial = Problem::from_parts(with_partial_mass(plain.parts(), Rational(2, 3)));
    const Problem whole = changed(plain, [](ProblemParts& parts) {
      for (auto& masses : parts.marginals) std::ranges::fill(masses, 1);
      parts.integer = true;
    });
    for (const Problem& problem : {partial, whole}) {
      EXPECT_EQ(optimum_text(solve(problem)), optimum_text(solve(fuzz::as_table(problem)))) << count;
    }
  }
}

TEST(Points, ManyCloudsNeedNoScan) {
  for (const long range : {2, 5, 1000}) {  // the first two repeat their points
    const Problem problem = barycenter_problem(random_clouds(16, 12, 2, range));
    const Solution solution = solve(problem, {.threads = 1});
    EXPECT_TRUE(solve(problem, {.threads = 3}).certificate == solution.certificate);
    expect_forgeries_rejected(problem, std::get<Optimal>(solution.certificate));
  }
}

TEST(Points, ManyCloudsStartFromCentralPotentials) {
  const Problem problem = barycenter_problem(random_clouds(20, 10, 2, 1000));
  const Solution with = solve(problem);
  const Solution without = solve_tuned(problem, {}, {.skipped = {"central start"}});
  EXPECT_THAT(with.statistics.route, testing::Contains("central start"));
  EXPECT_EQ(optimum_text(with), optimum_text(without));
  EXPECT_LT(with.statistics.pivots, without.statistics.pivots);
}

TEST(Points, TheBoxesEndAtTheirLimit) {
  // Rounding cannot tell apart the ten points of each end.
  std::vector<Cost> coordinates;
  for (long k = 0; k < 20; ++k) coordinates.emplace_back(k % 2 + k * parse_rational("1e-40"));
  const Problem problem = barycenter_problem(std::vector<Cloud>(12, {1, CostTable(coordinates)}));
  const checker::Inequality inequality{problem, 1, checker::scaled(Marginals(12, std::vector<Rational>(20)))};
  axial::Run run;
  EXPECT_FALSE(checker::negative_by_boxes(inequality, 1'000'000, run));
}

TEST(Points, OthersAreRefusedPastTheScan) {
  const Problem problem = barycenter_problem(random_clouds(10, 10, 2, 100));
  const Problem cityblock =
      changed(problem, [](ProblemParts& parts) { parts.points.value().metric = Metric::cityblock; });
  const Problem farthest = changed(problem, [](ProblemParts& parts) { parts.sense = Sense::maximize; });
  for (const Problem& other : {cityblock, farthest, barycenter_problem(random_clouds(10, 10, 4, 100))}) {
    EXPECT_THAT(refusal([&] { solve(other); }), HasSubstr("10000000000 cells are past the limit"));
  }
}

TEST(Points, PublishedBarycentersAreMatched) {
  if (!exists(data_dir() / "barycenters")) GTEST_SKIP() << "there is no " << data_dir() / "barycenters";
  for (const auto& [name, digits] : {std::pair("square.json", "0.2255715792808"), {"ellipses.json", "95.987382079"}}) {
    const Problem problem = read_problem(data_dir() / "barycenters" / name);
    const Optimal answer = std::get<Optimal>(solve(problem).certificate);
    EXPECT_THAT(decimal_text(answer.objective), testing::StartsWith(digits));
    expect_forgeries_rejected(problem, answer);
  }
}

TEST(Barycenter, IsTheWeightedMeanOfEachCell) {
  const Problem problem = barycenter_problem({{1, {0, 4}, {3, 1}}, {1, {8, 8}}}, {3, 1});
  const Optimal answer = std::get<Optimal>(solve(problem).certificate);
  const Cloud middle = barycenter_of(problem, answer.plan);
  EXPECT_EQ(answer.objective, Rational(39, 4));
  EXPECT_EQ(fuzz::entries_of(middle.coordinates), (std::vector<Cost>{2, 5}));
  EXPECT_EQ(middle.masses, (std::vector<Rational>{Rational(3, 4), Rational(1, 4)}));
}

TEST(Barycenter, BadCloudsAreRefused) {
  const Cloud good{1, {0, 1}};
  const auto with = [&](const Cloud& other, const std::vector<Rational>& weights = {}) {
    return refusal([&] { barycenter_problem({good, other}, weights); });
  };
  EXPECT_EQ(with({2, {0, 1}}), "cloud 1 has the dimension 2, but cloud 0 has 1");
  EXPECT_EQ(with({1, {0, std::nullopt}}), "points[1][1] has a coordinate that is not finite");
  EXPECT_EQ(with({1, {0, 1}, {1, -1}}), "entry 1 of the masses of cloud 1 is negative: -1");
  EXPECT_EQ(with({1, {0, 1}, {1}}), "the masses of cloud 1 must be 2 numbers, not 1");
  EXPECT_EQ(with(good, {0, 0}), "the weights are all 0");
  EXPECT_EQ(refusal([&] { barycenter_problem({good}); }), "a barycenter needs at least 2 clouds, not 1");
  EXPECT_EQ(refusal([&] {
              barycenter_of(barycenter_problem({good, good}), {{{0, 2}, 1}});
            }),
            "no cell (0, 2) in the shape 2x2");
}

}  // namespace
}  // namespace axial::test
