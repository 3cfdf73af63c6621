// Problems with more axes than a machine word has bits, up to the limit.
#include "check/points/points.hpp"
#include "io/write/pictures/cloud_picture.hpp"
#include "model/base/random.hpp"
#include "model/base/shape.hpp"
#include "solve/solve.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

/// The same costs and limits, with further axes of one index each.
Problem padded(const Problem& problem, std::size_t axes) {
  ProblemParts parts = problem.parts();
  Rational total;
  for (const Rational& amount : parts.marginals[0]) total += amount;
  for (std::size_t axis = parts.marginals.size(); axis < axes; ++axis) parts.terms[0].axes.push_back(axis);
  parts.marginals.resize(axes, {total});
  parts.maxima.resize(axes);
  parts.axes.clear();
  return Problem::from_parts(std::move(parts));
}

std::vector<Cloud> small_clouds(std::size_t count, std::size_t size, std::size_t dimension) {
  Random random(count);
  std::vector<Cloud> clouds;
  while (clouds.size() < count) {
    std::vector<double> coordinates(size * dimension);
    for (double& coordinate : coordinates) coordinate = random.uniform();
    clouds.push_back({dimension, CostTable(std::move(coordinates))});
  }
  return clouds;
}

TEST(ManyAxes, AxesOfOneIndexChangeNoOptimum) {
  const Problem whole = wide_assignment({5, 5, 5});
  ProblemParts fractional = whole.parts();
  fractional.integer = false;
  for (const Problem& problem : {whole, Problem::from_parts(fractional)}) {
    EXPECT_EQ(optimum_text(solve(padded(problem, 130))), optimum_text(solve(problem)));
  }
  EXPECT_EQ(refusal([&] { padded(whole, 1001); }), "1001 axes are past the limit of 1000");
}

TEST(ManyAxes, AScanSeesTheLeastViolation) {
  const Problem problem = padded(Problem({{1, 1}, {1, 1}}, CostTable(std::vector{0.0, 1.0, 1.0, 0.0})), 1000);
  Optimal answer = std::get<Optimal>(solve(problem).certificate);
  for (auto& axis : answer.potentials) std::ranges::fill(axis, 0);
  answer.potentials[0] = {-1, 0};
  answer.potentials[1] = {1, 0};
  EXPECT_TRUE(check(problem, answer).accepted());
  const Rational step = parse_rational("1e-25");
  answer.potentials[0][0] -= step;
  answer.potentials[1][0] += step;
  EXPECT_THAT(check(problem, answer).conditions.back().failure, HasSubstr("cell (1, 0, 0"));
}

TEST(ManyAxes, ALongChainCostsTheSumOfItsLegs) {
  std::vector<CostTerm> legs;
  for (std::size_t axis = 0; axis + 1 < 1000; ++axis) legs.push_back({{axis, axis + 1}, {5, 1, 2, 7}});
  EXPECT_EQ(optimum_text(solve(Problem::from_terms(Marginals(1000, {1, 1}), legs))), "2997");
}

TEST(ManyAxes, EliminationAgreesWithTheBlocks) {
  Random random(1);
  std::vector<CostTerm> legs;
  for (std::size_t axis = 1; axis < 70; ++axis) {
    std::vector<std::int64_t> costs(4);
    for (std::int64_t& cost : costs) cost = random.between(0, 99);
    legs.push_back({{random.below(axis), axis}, CostTable(std::move(costs))});
  }
  const Problem tree = Problem::from_terms(Marginals(70, {1, 2}), legs);
  const Solution eliminated = solve_tuned(tree, {}, {.skipped = {"blocks", "corner rule"}});
  EXPECT_THAT(eliminated.statistics.route, testing::Contains("elimination"));
  EXPECT_EQ(optimum_text(eliminated), optimum_text(solve(tree)));
}

TEST(ManyAxes, TheBoxesCheckAThousandClouds) {
  const Problem problem = barycenter_problem(small_clouds(1000, 2, 1));
  Optimal answer = std::get<Optimal>(solve(problem).certificate);
  axial::Run run;
  // The cells between the two of the plan are tight, so the potentials are first lowered a little.
  const auto has_negative_cell = [&](const Rational& rise) {
    Potentials potentials = answer.potentials;
    for (Rational& potential : potentials[0]) potential += rise;
    const checker::Inequality inequality{problem, 1, checker::scaled(potentials)};
    return !checker::negative_by_boxes(inequality, 4'000'000'000, run).value().empty();
  };
  EXPECT_FALSE(has_negative_cell(Rational(-1, 1'000'000)));
  EXPECT_TRUE(has_negative_cell(Rational(1, 1'000'000)));
}

TEST(ManyAxes, APictureShowsOnlyTheCloudsThatFit) {
  const Problem problem = barycenter_problem(small_clouds(200, 2, 1));
  io::Output out;
  io::write_clouds_svg(out, problem, std::get<Optimal>(solve(problem).certificate), false);
  EXPECT_THAT(out.text(), HasSubstr("the first 64 are shown"));
  EXPECT_THAT(out.text(), Not(HasSubstr("=\"-")));
}

TEST(ManyAxes, ADegenerateBarycenterNeedsNoBasis) {
  const Problem problem = barycenter_problem(small_clouds(80, 3, 2));
  const Solution solution = solve(problem);
  EXPECT_EQ(solution.statistics.route.back(), "inner potentials");
  EXPECT_LT(2 * std::get<Optimal>(solution.certificate).plan.size(), basis_size(problem.shape()));
}

}  // namespace
}  // namespace axial::test
