// Each row of the plan runs on the problems that it is for, and the route says so.
#include <map>
#include <set>

#include "fuzz/properties/route_properties.hpp"
#include "model/base/shape.hpp"
#include "pipeline/plan.hpp"
#include "solve/solve.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

using Route = std::vector<std::string>;

Route route_of(const Problem& problem, const guided::Tuning& tuning = {}) {
  const Solution solution = solve_tuned(problem, {.method = Method::guided}, tuning);
  const Solution plainest = solve_tuned(problem, {.method = Method::guided}, {.skipped = guided::optional_steps()});
  EXPECT_EQ(optimum_text(solution), optimum_text(plainest));
  return solution.statistics.route;
}

/// An assignment in which one cell in a hundred is cheap, and all others cost `missing`.
Problem mostly(double missing, const Shape& shape) {
  Random random(1);
  std::vector<double> costs(cell_count(shape));
  for (double& cost : costs) cost = random.below(100) == 0 ? random.uniform() : missing;
  Marginals ones;
  for (const std::size_t size : shape) ones.emplace_back(size, 1);
  return Problem::from_parts(with_surplus({.marginals = ones, .costs = CostTable(costs)}));
}

Problem random_points(const Shape& shape) {
  Random random(1);
  ProblemParts parts{.marginals = lab::even_marginals(shape), .points = Points{2, {}}};
  for (const std::size_t size : shape) {
    std::vector<double> coordinates(2 * size);
    for (double& coordinate : coordinates) coordinate = random.uniform();
    parts.points->coordinates.emplace_back(std::move(coordinates));
  }
  return Problem::from_parts(std::move(parts));
}

TEST(Routes, ASmallMatrixGetsTheDenseSimplexUnlessItsCostsAreFractions) {
  EXPECT_EQ(solve(generated("random", {3, 4})).statistics.route, Route{"dense simplex"});
  EXPECT_EQ(route_of(generated("barycenter", {60, 60})), Route{"dense simplex"});
  EXPECT_EQ(route_of(Problem({{1, 1}, {1, 1}}, CostTable{Rational(1, 3), 0, 0, 1})).front(), "corner rule");
}

TEST(Routes, ATensorGetsColumnGeneration) {
  const guided::Tuning tuning{.skipped = {"dense simplex"}};
  EXPECT_EQ(route_of(generated("random", {20, 20}), tuning), (Route{"network simplex", "scan", "plain start"}));
  EXPECT_EQ(route_of(generated("barycenter", {60, 60}), tuning),
            (Route{"network simplex", "scan", "dense entropic start"}));
  EXPECT_EQ(route_of(generated("barycenter", {600, 600})), (Route{"network simplex", "scan", "entropic start"}));
  EXPECT_EQ(route_of(generated("random", {9, 9, 9})), (Route{"dual simplex", "scan", "plain start"}));
  EXPECT_EQ(route_of(generated("monge", {9, 9, 9})), (Route{"corner rule", "scan"}));
}

TEST(Routes, TermsAreSplitOrEliminated) {
  EXPECT_EQ(route_of(generated("multistage", {9, 9, 9, 9})), (Route{"blocks", "dense simplex"}));
  EXPECT_EQ(route_of(generated("ring", Shape(6, 6))), (Route{"dual simplex", "elimination", "plain start"}));
  EXPECT_EQ(route_of(generated("depots", {9, 8, 7})).front(), "chain");
}

TEST(Routes, PointsArePricedByGeometry) {
  EXPECT_EQ(route_of(random_points({200, 200})), (Route{"network simplex", "geometry", "coarse start"}));
  EXPECT_EQ(route_of(random_points({200, 200}), {.auction_points = 200}),
            (Route{"network simplex", "geometry", "auction start"}));
  EXPECT_EQ(route_of(random_points({8, 8, 8, 8})), (Route{"dual simplex", "geometry", "entropic start"}));
}

TEST(Routes, ASparseListGetsAnEngineOfItsOwnUnlessThatGivesUp) {
  const Problem pairs = generated("sparse", {300, 300});
  EXPECT_EQ(route_of(pairs), Route{"shortest paths"});
  EXPECT_EQ(route_of(pairs, {.flow_passes = 1}),
            (Route{"shortest paths (gave up)", "network simplex", "list", "entropic start"}));
  const Problem triples = generated("sparse", {40, 40, 40});
  EXPECT_EQ(route_of(triples), (Route{"sparse simplex", "list"}));
  EXPECT_EQ(route_of(triples, {.sparse_work_per_row = 0, .watched_pivots = 8}),
            (Route{"sparse simplex (gave up)", "dual simplex", "list", "plain start"}));
}

TEST(Routes, ACostThatStandsForNoMatchLeavesAList) {
  const guided::Tuning tuning{.skipped = {"dense simplex"}};
  for (const Shape& shape : {Shape{150, 150}, {100, 220}, {220, 100}}) {
    EXPECT_EQ(route_of(mostly(1, shape), tuning), (Route{"default cost", "shortest paths"}));
    EXPECT_THAT(route_of(mostly(1e30, shape)), testing::IsSupersetOf({"default cost", "sparse simplex"}));
  }
  EXPECT_THAT(route_of(mostly(1e6, {20, 20, 20})), testing::IsSupersetOf({"default cost", "sparse simplex"}));
  // Here the commonest cost is not the worst one.
  EXPECT_THAT(route_of(mostly(0.5, {150, 150}), tuning), Not(testing::Contains("default cost")));
}

// The highest potential that an index can have makes one of its cells tight.
TEST(Routes, IndicesThatHoldNothingAreDroppedAndStillGetTheirPrices) {
  ProblemParts parts = generated("random", {12, 12, 12}).parts();
  for (std::vector<Rational>& axis : parts.marginals) {
    for (std::size_t index = 0; index < axis.size(); ++index) axis[index] = index % 2;
  }
  const Problem problem = Problem::from_parts(parts);
  EXPECT_EQ(route_of(problem).front(), "zero amounts");
  const Potentials potentials = std::get<Optimal>(solve(problem).certificate).potentials;
  std::set<std::pair<std::size_t, std::size_t>> tight;
  for_each_cell(problem.shape(), [&](const Cell& cell) {
    if (potentials[0][cell[0]] + potentials[1][cell[1]] + potentials[2][cell[2]] != problem.cost(cell)) return;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) tight.emplace(axis, cell[axis]);
  });
  EXPECT_EQ(tight.size(), 36U);
}

TEST(Routes, TightCapacitiesMoveThePotentialsFirst) {
  ProblemParts parts = generated("barycenter", {120, 120}).parts();
  parts.marginals = Marginals(2, std::vector<Rational>(120, 30));
  parts.capacities = CostTable(std::vector<std::int64_t>(std::size_t{120} * 120, 1));
  const Problem problem = Problem::from_parts(parts);
  EXPECT_THAT(route_of(problem), testing::Contains("capacity ramp"));
  EXPECT_LT(2 * solve(problem).statistics.pivots, solve_tuned(problem, {}, {.ramp_cells = 1e9}).statistics.pivots);
}

TEST(Routes, ThePapersMethodGetsOnlyTheReductionsThatItNeeds) {
  EXPECT_EQ(solve(generated("multistage", {3, 3, 3}), {.method = Method::paper}).statistics.route, Route{"paper"});
  EXPECT_EQ(solve(Problem::from_parts(tracking_model(2, 3, 1)), {.method = Method::paper}).statistics.route,
            (Route{"open total", "paper"}));
}

TEST(Routes, TheArchitectureNamesEveryRow) {
  const std::string page = file_text(source_dir() / "docs/architecture.md");
  const auto expect_named = [&](auto rows) {
    for (const auto& row : rows) EXPECT_THAT(page, HasSubstr("| " + std::string(row.name) + " |"));
  };
  expect_named(guided::reduction_rows());
  expect_named(guided::engine_rows());
  expect_named(guided::oracle_rows());
  expect_named(guided::start_rows());
}

TEST(Routes, TheFuzzerVariesEveryThresholdAndSkipsEveryOptionalStep) {
  std::map<std::string_view, std::set<double>> values;
  std::set<std::string_view> skipped;
  Random random(1);
  for (int draw = 0; draw < 50; ++draw) {
    guided::Tuning tuning = fuzz::random_route(random);
    tuning.for_each_threshold(
        [&](std::string_view name, auto value) { values[name].insert(static_cast<double>(value)); });
    skipped.insert(tuning.skipped.begin(), tuning.skipped.end());
  }
  for (const auto& [name, seen] : values) EXPECT_GT(seen.size(), 1U) << name;
  EXPECT_EQ(skipped.size(), guided::optional_steps().size());
}

}  // namespace
}  // namespace axial::test
