// Problems whose axes are all alike.
#include "io/write/instance_writer.hpp"
#include "model/base/shape.hpp"
#include "model/storage/rationals.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

using testing::Contains;

/// Seidl's plan gives the electrons the quantiles u, u + 1/s, u + 2/s and so on. Here the total is a multiple of s.
Rational cost_of_seidl(const Problem& problem) {
  std::vector<std::size_t> units;
  for (std::size_t site = 0; site < problem.shape()[0]; ++site) {
    units.insert(units.end(), problem.marginals()[0][site].get_num().get_ui(), site);
  }
  const std::size_t count = problem.shape().size();
  Rational cost;
  for (std::size_t first = 0; first < units.size() / count; ++first) {
    Cell cell;
    for (std::size_t k = 0; k < count; ++k) cell.push_back(units[first + k * units.size() / count]);
    cost += rational_of_unsigned(count) * problem.cost(cell).value();
  }
  return cost;
}

TEST(Symmetry, ElectronsOnALineFollowSeidl) {
  for (const std::size_t count : {3, 5, 8}) {
    const Problem problem = electrons(count, 24);
    const Solution solution = solve(problem);
    const auto& answer = std::get<Optimal>(solution.certificate);
    EXPECT_THAT(solution.statistics.route, Contains("multisets"));
    EXPECT_EQ(answer.objective, cost_of_seidl(problem)) << count;
    EXPECT_LE(answer.plan.size(), basis_size(problem.shape()));
  }
}

TEST(Symmetry, ASiteThatHoldsTooMuchLeavesNoPlan) {
  ProblemParts parts = electrons(8, 24).parts();
  for (std::vector<Rational>& marginal : parts.marginals) marginal[5] = 1000;  // No two electrons may share a site.
  EXPECT_EQ(optimum_text(solve(Problem::from_parts(parts))), "infeasible");
}

TEST(Symmetry, AnOutcomeWithPermutedValuesIsSymmetricToo) {
  Random random(3);
  OutcomeCosts outcome{OutcomeCosts::Of::sum, {}, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1}};
  while (outcome.values.size() < 4) {
    const std::vector<std::size_t> order = random.permutation(9);
    outcome.values.emplace_back(order.begin(), order.end());
  }
  const Problem problem = Problem::from_parts({.marginals = lab::even_marginals(Shape(4, 9)), .outcome = outcome});
  const Solution solution = solve(problem);
  EXPECT_THAT(solution.statistics.route, Contains("multisets"));
  EXPECT_EQ(optimum_text(solution), optimum_text(solve(io::flattened(problem))));
}

TEST(Symmetry, OneUnlikeEntryTakesTheOrdinaryRoute) {
  ProblemParts parts = electrons(4, 8).parts();
  std::vector<Cost> costs;
  while (costs.size() < parts.terms[3].costs.size()) costs.push_back(parts.terms[3].costs.at(costs.size()));
  costs[2] = -50;
  parts.terms[3].costs = CostTable(costs);
  const Problem problem = Problem::from_parts(parts);
  const Solution solution = solve(problem);
  EXPECT_THAT(solution.statistics.route, Not(Contains("multisets")));
  EXPECT_EQ(optimum_text(solution), optimum_text(solve(io::flattened(problem))));
  EXPECT_FALSE(check(problem, solve(electrons(4, 8)).certificate).accepted());
}

TEST(Symmetry, UnlikePotentialsOnTooManyCellsAreRefused) {
  const Problem problem = electrons(8, 24);
  Optimal answer = std::get<Optimal>(solve(problem).certificate);
  answer.potentials[1][0] -= 1;
  EXPECT_THAT(refusal([&] { return check(problem, answer); }), HasSubstr("too entangled"));
}

}  // namespace
}  // namespace axial::test
