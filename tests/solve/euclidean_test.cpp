// Euclidean distances, which are rounded to a resolution.
#include "fuzz/problems/wider_transforms.hpp"
#include "io/read/draft.hpp"
#include "model/base/random.hpp"
#include "model/points.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

class Euclidean : public testing::Test {
 protected:
  /// One point at the origin of the plane, and one at (x, y).
  static Problem pair(const Rational& x, const Rational& y, const Limit& resolution = {}) {
    return Problem::from_parts(
        {.marginals = {{1}, {1}},
         .points = Points{2, {CostTable{0, 0}, CostTable{x, y}}, Metric::euclidean, {}, resolution}});
  }
  static Rational resolution_of(const Problem& problem) { return problem.parts().points.value().resolution.value(); }
};

TEST_F(Euclidean, HalvesGoUpward) {
  const Rational tiny = parse_rational("1e-40");
  for (const auto& [problem, cost] : {std::pair(pair(3, 4, 2), Rational(6)),
                                      {pair(3, 4 - tiny, 2), 4},
                                      {pair(3, 4, 10), 10},
                                      {pair(3, 4, 11), 0},
                                      {pair(1, 1, Rational(1, 1000)), Rational(707, 500)},
                                      {pair(0, 0), 0}}) {
    EXPECT_EQ(problem.cost({0, 0}), cost);
    EXPECT_EQ(optimum_text(solve(problem)), cost.get_str());
  }
}

TEST_F(Euclidean, TheDefaultResolutionFollowsTheWidestRange) {
  for (const auto& [width, power] : {std::pair(Rational(0), Rational(1)),
                                     {1, 1},
                                     {4, 4},
                                     {5, 8},
                                     {7, 8},
                                     {Rational(1, 3), Rational(1, 2)},
                                     {Rational(1, 4), Rational(1, 4)},
                                     {Rational(7, 3), 4},
                                     {Rational(4, 7), 1}}) {
    EXPECT_EQ(resolution_of(pair(width / 2, -width)), power >> 40) << width;
  }
}

TEST_F(Euclidean, AFileKeepsTheResolution) {
  const Scratch scratch;
  write_problem(scratch / "a.json", pair(3, 5));
  EXPECT_THAT(file_text(scratch / "a.json"), HasSubstr(R"("version": 3)"));
  EXPECT_EQ(resolution_of(read_problem(scratch / "a.json")), resolution_of(pair(3, 5)));
}

TEST_F(Euclidean, TheAllowanceCountsWhatABestPlanMoves) {
  ProblemParts parts = pair(3, 4, 2).parts();
  parts.points.value().weights = {2, 3};
  parts.marginals = {{5}, {5}};
  EXPECT_EQ(rounding_allowance(Problem::from_parts(parts)), Rational(30));
  parts.maxima = {{Limit()}, {Limit()}};
  EXPECT_EQ(rounding_allowance(Problem::from_parts(parts)), Rational(60));
  parts.sense = Sense::maximize;
  EXPECT_EQ(rounding_allowance(Problem::from_parts(parts)), std::nullopt);
}

// These clouds are large enough for trees of several levels, and for a coarse start.
TEST_F(Euclidean, CloudsAgreeWithTheirTable) {
  Random random(28);
  for (const Limit& resolution : {Limit(), Limit(2), Limit(Rational(1, 3))}) {
    for (const std::size_t dimension : {1, 2, 3, 6}) {
      Points points{dimension, {}, Metric::euclidean, {}, resolution};
      for (const std::size_t count : {150, 140}) {
        std::vector<std::int64_t> coordinates(count * dimension);
        for (std::int64_t& coordinate : coordinates) coordinate = static_cast<std::int64_t>(random.below(count - 100));
        points.coordinates.emplace_back(std::move(coordinates));
      }
      const Problem problem =
          Problem::from_parts({.marginals = {std::vector<Rational>(150, 14), std::vector<Rational>(140, 15)},
                               .sense = random.below(3) == 0 ? Sense::maximize : Sense::minimize,
                               .points = points});
      EXPECT_EQ(optimum_text(solve(problem)), optimum_text(solve(fuzz::as_table(problem))));
    }
  }
}

TEST_F(Euclidean, BothCheckersAcceptTheSharedCases) {
  const path folder = shared_dir() / "newer-cases";
  if (!exists(folder)) GTEST_SKIP() << "there is no " << folder;
  const Scratch scratch;
  const std::string proved = exists(binary_dir() / "axial-verified") ? " --proved" : "";
  for (const char* name : {"euclidean.json", "euclidean-halves-go-up.json", "euclidean-to-whole-numbers.json"}) {
    EXPECT_THAT(scratch.succeed("axial solve " + word(folder / name) + " -o proof.json"),
                HasSubstr("with unrounded distances"));
    expect_exit(scratch.run("axial check " + word(folder / name) + " proof.json" + proved), 0, "accepted");
  }
}

}  // namespace
}  // namespace axial::test
