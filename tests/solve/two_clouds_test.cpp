// Two clouds that are too large for the fuzzer: auctions, matrix products, far points, and the checker's routes for
// them.
#include "check/conditions.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "model/base/random.hpp"
#include "model/base/shape.hpp"
#include "model/points.hpp"
#include "model/storage/cost_storage.hpp"
#include "solve/solve.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

/// Coordinates in (-1, 1), with all 53 bits in use.
std::vector<double> random_doubles(std::size_t count, Random& random) {
  std::vector<double> values(count);
  for (double& value : values) value = static_cast<double>(random.between(-(1L << 53), 1L << 53)) * 0x1p-53;
  return values;
}

/// The masses are 1, 2 or 3 before they are divided by their total.
ProblemParts two_clouds(const Shape& shape, std::size_t dimension, Metric metric, Sense sense = Sense::minimize) {
  Random random(shape[0] + dimension);
  ProblemParts parts{.sense = sense, .points = Points{.dimension = dimension, .metric = metric}};
  for (const std::size_t size : shape) {
    parts.points.value().coordinates.emplace_back(random_doubles(size * dimension, random));
    for (Rational& mass : parts.marginals.emplace_back(size)) mass = random.between(1, 3);
  }
  parts.marginals = normalized(parts.marginals);
  return parts;
}

std::string optimum_of_table(const Problem& problem) { return optimum_text(solve(fuzz::as_table(problem))); }

TEST(TwoClouds, AuctionsLeaveTheSimplexFewPivots) {
  for (const Metric metric : all_metrics) {
    const Problem problem = Problem::from_parts(two_clouds({900, 700}, 2, metric));
    const Solution without = solve_tuned(problem, {}, {.skipped = {"auction start"}});
    const Solution with = solve_tuned(problem, {}, {.auction_points = 100});
    EXPECT_EQ(optimum_text(with), optimum_text(without)) << name_of(metric);
    EXPECT_LT(2 * with.statistics.pivots, without.statistics.pivots) << name_of(metric);
  }
}

// These sizes end inside a panel and inside a block of partners, and these dimensions inside a stretch of coordinates.
TEST(TwoClouds, MatrixProductsAgreeWithTheTable) {
  for (const auto& [shape, dimension] : {std::pair(Shape{19, 530}, 7), {{131, 21}, 17}, {{23, 18}, 259}}) {
    for (const Metric metric : all_metrics) {
      for (const Sense sense : {Sense::minimize, Sense::maximize}) {
        const Problem problem = Problem::from_parts(two_clouds(shape, dimension, metric, sense));
        const std::string expected = optimum_of_table(problem);
        for (const guided::Tuning& tuning : {guided::Tuning{}, {.coarse_cells = 1, .kept_sums_dimension = 1}}) {
          EXPECT_EQ(optimum_text(solve_tuned(problem, {}, tuning)), expected) << dimension << name_of(metric);
        }
      }
    }
  }
}

TEST(TwoClouds, AFarPointNeedsNoExactRepair) {
  for (const std::size_t dimension : {2, 8}) {
    for (const std::size_t axis : {0, 1}) {
      ProblemParts parts = two_clouds({200, 200}, dimension, Metric::sqeuclidean);
      Random random(axis);
      std::vector<double> coordinates = random_doubles(200 * dimension, random);
      coordinates[0] = coordinates[1] = 1e7;
      parts.points.value().coordinates[axis] = CostTable(std::move(coordinates));
      parts.marginals.assign(2, std::vector<Rational>(200, 1));
      const Problem problem = Problem::from_parts(std::move(parts));
      const Solution solution = solve(problem);
      EXPECT_EQ(optimum_text(solution), optimum_of_table(problem));
      EXPECT_EQ(solution.statistics.exact_repairs, 0U) << dimension << " dimensions, on the axis " << axis;
    }
  }
}

Problem in_the_plane(std::size_t size, double first_coordinates, std::uint64_t seed) {
  Random random(seed);
  std::vector<double> first = random_doubles(2 * size, random);
  first[0] = first[1] = first_coordinates;
  return Problem::from_parts(
      {.marginals = Marginals(2, std::vector<Rational>(size, 1)),
       .points = Points{2, {CostTable(std::move(first)), CostTable(random_doubles(2 * size, random))}}});
}

TEST(TwoClouds, AFarPointAddsFewPivots) {
  const std::uint64_t usual = solve(in_the_plane(2000, 0, 0)).statistics.pivots;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    EXPECT_LT(solve(in_the_plane(2000, 1e7, seed)).statistics.pivots, 2 * usual) << seed;
  }
}

TEST(TwoClouds, AFarPointDoesNotMakeThePlaneLookMonge) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    EXPECT_EQ(solve(in_the_plane(30, 1e7, seed)).statistics.route.at(0), "network simplex") << seed;
  }
}

/// The cells whose slack is negative, from the problem's own costs.
std::vector<Cell> violated_cells(const Problem& problem, int weight, const Potentials& potentials) {
  std::vector<Cell> cells;
  for_each_cell(problem.shape(), [&](const Cell& cell) {
    if (weight * problem.cost(cell).value() < potentials[0][cell[0]] + potentials[1][cell[1]]) cells.push_back(cell);
  });
  return cells;
}

// The fuzzer's clouds fit one group of the checker, and have too few coordinates for its runs of vector code.
TEST(TwoClouds, TheCheckerListsEveryViolatedCell) {
  for (const std::size_t dimension : {1, 2, 3, 20, 150}) {
    for (const Metric metric : all_metrics) {
      for (const int weight : {1, -1}) {
        const Shape shape{12, dimension <= 3 ? 150U : 15U};
        const Problem problem =
            Problem::from_parts(two_clouds(shape, dimension, metric, weight > 0 ? Sense::minimize : Sense::maximize));
        Potentials potentials = std::get<Optimal>(solve(problem).certificate).potentials;
        for (auto& axis : potentials) std::ranges::for_each(axis, [&](Rational& potential) { potential *= weight; });
        for (std::size_t row = 0; const char* rise : {"1e-60", "1e-9", "1e-3", "0.1", "3"}) {
          potentials[0][row++] += parse_rational(rise);
        }
        const std::vector<Cell> expected = violated_cells(problem, weight, potentials);
        const checker::Inequality inequality{problem, weight, checker::scaled(potentials), cell_count(shape) + 1};
        axial::Run run;
        EXPECT_GE(expected.size(), 5U);
        for (const checker::Route route : {checker::Route::cheapest, checker::Route::distances}) {
          EXPECT_EQ(checker::negative_cells(inequality, route, run), expected)
              << dimension << name_of(metric) << weight;
        }
      }
    }
  }
}

// Both the solver and the checker hold coordinates of up to 100 bits in machine numbers.
TEST(TwoClouds, CostsAreExactOnBothSidesOfTheShortForm) {
  const double full = 0x1.fffffffffffffp0;
  const std::vector<CostTable> tables{
      CostTable(std::vector{full * 0x1p47, -full}),
      CostTable(std::vector{-full * 0x1p47, full * 0x1p47}),
      CostTable(std::vector{full * 0x1p48, 0.0}),
      CostTable(std::vector{0x1p-1074, -0.0}),
      CostTable(std::vector{0x1p1000, -0x1p99}),
      CostStorage::table(std::vector{0.1F, -3e9F}),
      CostTable(std::vector<std::int64_t>{(1L << 53) + 1, std::numeric_limits<std::int64_t>::min()}),
      CostStorage::table(std::vector<std::int32_t>{-7, std::numeric_limits<std::int32_t>::min()}),
      CostTable{Rational(1, 3), 2}};
  for (const CostTable& first : tables) {
    for (const CostTable& second : tables) {
      const Rational across = abs(first.at(0).value() - second.at(0).value());
      const Rational along = abs(first.at(1).value() - second.at(1).value());
      for (const Metric metric : {Metric::sqeuclidean, Metric::cityblock}) {
        const Problem problem =
            Problem::from_parts({.marginals = {{1}, {1}}, .points = Points{2, {first, second}, metric}});
        const Rational expected =
            metric == Metric::cityblock ? Rational(across + along) : across * across + along * along;
        EXPECT_EQ(problem.cost({0, 0}), Cost(expected));
        EXPECT_EQ(checker::stored(checker::cost_of(problem, {0, 0}).value()), expected);
      }
    }
  }
}

TEST(TwoClouds, OnlyManyDimensionsLimitTheNumberOfPairs) {
  const auto clouds = [](std::size_t dimension) {
    return barycenter_problem(std::vector<Cloud>(2, {dimension, CostTable(std::vector<double>(150'000 * dimension))}));
  };
  EXPECT_EQ(checker::cheapest_route(clouds(3)), checker::Route::groups);
  EXPECT_THAT(refusal([&] { solve(clouds(4)); }), HasSubstr("22500000000 cells are past the limit of 20000000000"));
}

}  // namespace
}  // namespace axial::test
