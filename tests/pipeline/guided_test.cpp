#include <hwy/targets.h>

#include <complex>

#include "fuzz/problems/transforms.hpp"
#include "model/base/shape.hpp"
#include "model/storage/rounding.hpp"
#include "solve/solve.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

Solution guided_solve(const Problem& problem, unsigned threads = 1, const guided::Tuning& tuning = {}) {
  return solve_tuned(problem, {.method = Method::guided, .threads = threads}, tuning);
}

TEST(Guided, FindsConstructedOptima) {
  for (const char* family : {"monge", "planted"}) {
    for (const Shape& shape : {Shape{150, 170}, {30, 31, 32}, {400, 5, 6}, {7, 8, 6, 5, 9}}) {
      const lab::Generated made = lab::generate(family, shape, 5);
      EXPECT_EQ(optimum_text(guided_solve(made.problem)), made.optimum.value().get_str())
          << family << shape_text(shape);
    }
  }
}

TEST(Guided, FloatingPointAloneSufficesOnPlainFamilies) {
  for (const char* family : {"random", "assignment", "barycenter", "euler", "ties", "forbidden", "coulomb", "ring"}) {
    for (const Shape& shape : {Shape{120, 120}, {25, 25, 25}, {9, 9, 9, 9}}) {
      EXPECT_EQ(guided_solve(generated(family, shape)).statistics.exact_repairs, 0U) << family << shape_text(shape);
    }
  }
}

TEST(Guided, AnswerDoesNotDependOnThreads) {
  for (const Problem& problem :
       {generated("ties", {70, 70, 70}), generated("barycenter", {600, 600}), generated("euler-flow", Shape(6, 24))}) {
    for (const guided::Tuning& tuning : {guided::Tuning(), {.cells_per_task = 100}}) {
      EXPECT_TRUE(guided_solve(problem, 1, tuning).certificate == guided_solve(problem, 4, tuning).certificate);
    }
  }
}

TEST(Guided, EveryVectorTargetAgrees) {
  const Problem whole = generated("random", {19, 21, 23});
  const std::vector<Problem> problems{
      whole, generated("forbidden", {19, 21, 23}), generated("ring", {11, 13, 9, 10, 12}),
      fuzz::with_costs(whole, [](const Cell&, const Rational& cost) { return Cost(cost * (1L << 30)); }),
      read_problem(source_dir() / "tests/cases/float32.json")};
  const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  // The target that every processor of this kind has is among them. A weaker target has a higher number.
  EXPECT_GE(targets.back(), HWY_STATIC_TARGET);
  for (const Problem& problem : problems) {
    const std::string expected = optimum_text(guided_solve(problem));
    for (const std::int64_t target : targets) {
      hwy::SetSupportedTargetsForTest(target);
      const Solution solution = guided_solve(problem);
      EXPECT_EQ(optimum_text(solution), expected) << hwy::TargetName(target);
      EXPECT_EQ(solution.statistics.exact_repairs, 0U) << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

TEST(Guided, IsRightWhereDoublesAreUseless) {
  const Problem problem = generated("assignment", {14, 14, 14});
  const Rational optimum = std::get<Optimal>(guided_solve(problem).certificate).objective;
  for (const char* scale : {"1e-40", "1e-400", "1e400"}) {
    const Rational factor = parse_rational(scale);
    const Problem hidden =
        fuzz::with_costs(problem, [&](const Cell&, const Rational& cost) { return Cost(1 + cost * factor); });
    for (const std::size_t refinements : {200U, 0U}) {
      const Solution solution = guided_solve(hidden, 1, {.cost_refinements = refinements});
      EXPECT_EQ(std::get<Optimal>(solution.certificate).objective, 14 + optimum * factor);
      EXPECT_GT(solution.statistics.exact_repairs, 0U);
    }
  }
}

/// Doubles, as users have them: `distance` summed over all pairs of a cell's points, with unequal weights.
template <class Distance>
Problem cloud_problem(const Shape& shape, Distance distance) {
  Random random(4);
  const auto uniform = [&] { return random.uniform(); };
  std::vector<std::vector<std::complex<double>>> points(shape.size());
  Marginals weights(shape.size());
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    while (points[axis].size() < shape[axis]) {
      points[axis].push_back({(3 * uniform() + static_cast<double>(axis)) / 3.1, uniform()});
      weights[axis].emplace_back(uniform() + 0.01);
    }
  }
  std::vector<double> costs;
  for_each_cell(shape, [&](const Cell& cell) {
    double& cost = costs.emplace_back();
    for (std::size_t l = 1; l < cell.size(); ++l) {
      for (std::size_t k = 0; k < l; ++k) cost += distance(points[k][cell[k]] - points[l][cell[l]]);
    }
  });
  return {normalized(weights), CostTable(costs)};
}

double squared(std::complex<double> way) { return std::norm(way); }

TEST(Guided, AnEntropicStartSavesMostPivotsOnPointClouds) {
  for (const Shape& shape : {Shape{600, 600}, {60, 60, 60}}) {
    const Problem problem = cloud_problem(shape, squared);
    const Solution cold = guided_solve(problem, 1, {.skipped = {"entropic start"}});
    const Solution smoothed = guided_solve(problem);
    EXPECT_EQ(optimum_text(smoothed), optimum_text(cold));
    EXPECT_LT(2 * smoothed.statistics.pivots, cold.statistics.pivots) << shape_text(shape);
  }
}

TEST(Guided, AnEntropicStartSavesMostPivotsOnRings) {
  for (const Shape& shape : {Shape(8, 20), {30, 12, 25, 10, 28, 14, 20}}) {
    const Problem problem = generated("ring", shape);
    const Solution cold = guided_solve(problem, 1, {.skipped = {"entropic start"}});
    const Solution smoothed = guided_solve(problem);
    EXPECT_EQ(optimum_text(smoothed), optimum_text(cold));
    EXPECT_LT(2 * smoothed.statistics.pivots, cold.statistics.pivots) << shape_text(shape);
  }
}

// The third row's cheap cells have the capacity 0, and its other cells lead to columns that are empty or cost 1e32.
TEST(Guided, APoolThatNoLongerChangesEndsTheRounds) {
  const std::vector<double> costs{14,   59, 88,       1e32,     84,       80, 6,        26, 1e32, 12, 51,   79, 47,
                                  1e32, 49, infinity, infinity, infinity, 68, infinity, 39, 82,   22, 1e32, 9};
  std::vector<double> capacities(costs.size(), infinity);
  capacities[12] = capacities[14] = 0;
  const Solution solution = guided_solve(Problem::from_parts(
      {.marginals = Marginals(2, {0, 0, 1, 1, 4}), .costs = CostTable(costs), .capacities = CostTable(capacities)}));
  EXPECT_EQ(optimum_text(solution), "infeasible");
  EXPECT_LT(solution.statistics.rounds, 5000U);
}

TEST(Guided, PointsOnALineNeedNoPivot) {
  for (const Shape& shape : {Shape{700, 500}, {30, 20, 25}}) {
    const Problem problem = cloud_problem(shape, [](std::complex<double> way) { return way.real() * way.real(); });
    const Solution sorted = guided_solve(problem);
    EXPECT_EQ(sorted.statistics.pivots, 0U);
    EXPECT_EQ(optimum_text(sorted), optimum_text(guided_solve(problem, 1, {.skipped = {"corner rule"}})));
  }
}

TEST(Guided, TiesButForTheLastBitStayInFloatingPoint) {
  for (const Shape& shape : {Shape{520, 520}, {30, 30, 30}}) {
    const Problem problem = cloud_problem(shape, [](std::complex<double> way) { return std::abs(way.real()); });
    const std::uint64_t repairs = guided_solve(problem).statistics.exact_repairs;
    EXPECT_GE(repairs, 1U);
    EXPECT_LE(repairs, 3U);
  }
}

TEST(Guided, TiesButForTheLastBitInARingStayInFloatingPoint) {
  const Shape shape(6, 15);
  Random random(1);
  std::vector<std::vector<double>> points(shape.size());
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    while (points[axis].size() < shape[axis]) {
      points[axis].push_back((3 * random.uniform() + static_cast<double>(axis)) / 3.1);
    }
  }
  std::vector<CostTerm> terms;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    const std::size_t next = (axis + 1) % shape.size();
    std::vector<double> distances;
    for (const double from : points[axis]) {
      for (const double to : points[next]) distances.push_back(std::abs(from - to));
    }
    terms.push_back({{axis, next}, CostTable(distances)});
  }
  const Problem problem = Problem::from_terms(generated("ring", shape).marginals(), terms);
  const Solution refined = guided_solve(problem);
  const Solution pivoted = guided_solve(problem, 1, {.whole_refinements = 0});
  EXPECT_EQ(optimum_text(refined), optimum_text(pivoted));
  EXPECT_LE(refined.statistics.exact_repairs, 3U);
  EXPECT_GT(refined.statistics.rounds, pivoted.statistics.rounds);  // it priced the magnified terms
}

TEST(Guided, MassesOfVeryDifferentSizeStayInFloatingPoint) {
  for (const Shape& shape : {Shape{400, 400}, {50, 50, 50}}) {
    const Problem plain = cloud_problem(shape, squared);
    Marginals weights = plain.marginals();
    Random random(1);
    for (auto& axis : weights) {
      for (Rational& weight : axis) weight = std::pow(10, -60 * random.uniform());
    }
    const Problem problem(normalized(weights), plain.terms()[0].costs);
    EXPECT_LT(2 * guided_solve(problem).statistics.exact_repairs,
              guided_solve(problem, 1, {.mass_refinements = 0}).statistics.exact_repairs);
  }
}

TEST(Guided, WholeFacesOfTiesDoNotStallALongAxis) {
  const Problem plain = cloud_problem({10, 12, 1000}, [](std::complex<double> way) { return std::abs(way.real()); });
  const Problem problem =
      fuzz::with_costs(plain, [](const Cell&, const Rational& cost) { return Cost(std::round(10 * cost.get_d())); });
  EXPECT_LT(guided_solve(problem).statistics.pivots, 1000U);
}

TEST(Guided, ALongAxisNeedsFewPivots) {
  for (const Shape& shape : {Shape{3000, 6, 5}, {5, 6, 3000}}) {
    const Problem problem = cloud_problem(shape, squared);
    const Solution solution = guided_solve(problem, 1, {.skipped = {"entropic start"}});
    EXPECT_LT(solution.statistics.pivots, 500U);
    EXPECT_EQ(solution.statistics.exact_repairs, 0U);
  }
}

TEST(Guided, AFewHugeCostsNeedNoRepair) {
  Random random(3);
  const Problem problem = fuzz::with_costs(generated("random", {30, 30, 30}), [&](const Cell&, const Rational& cost) {
    return random.below(20) == 0 ? parse_rational("1e32") : cost;
  });
  EXPECT_EQ(guided_solve(problem).statistics.exact_repairs, 0U);
}

TEST(Guided, BothRestrictedSolversAgreeOnTwoAxes) {
  for (const lab::Family& family : lab::families()) {
    const Problem problem = generated(family.name, {40, 55});
    EXPECT_EQ(optimum_text(guided_solve(problem)),
              optimum_text(guided_solve(problem, 1, {.skipped = {"network simplex"}})))
        << family.name;
  }
}

// Only a forbidden cell can carry the network simplex's perturbation here. Without that cell in its pool, the method
// widens its box for hundreds of rounds, until the potentials overflow.
TEST(Guided, EmptyIndicesWithForbiddenCellsTakeFewRounds) {
  const Rational quarter(1, 4);
  const Rational fare(19, 4);
  const Problem problem({{0, 0, quarter}, {0, quarter}}, {fare, Cost(), Cost(), 16, fare, fare});
  const Solution result = solve(problem, {.method = Method::guided});
  EXPECT_EQ(optimum_text(result), "19/16");
  EXPECT_LT(result.statistics.rounds, 50);
}

}  // namespace
}  // namespace axial::test
