// Costs by the sum, or the largest, of a cell's values.
#include <fmt/format.h>

#include "io/write/instance_writer.hpp"
#include "model/base/shape.hpp"
#include "solve/solve.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

using Of = OutcomeCosts::Of;
using testing::Contains;

/// Skewed whole losses, with equal amounts.
ProblemParts losses(std::size_t axes, std::size_t size, Of of, const std::function<Cost(long)>& cost, long last) {
  Random random(axes + size);
  std::vector<std::vector<std::uint64_t>> values(axes, std::vector<std::uint64_t>(size));
  for (auto& own : values) {
    std::ranges::generate(own, [&] { return random.below(6) * random.below(8) + random.below(5); });
  }
  std::vector<Cost> costs;
  for (long outcome = 0; outcome <= last; ++outcome) costs.push_back(cost(outcome));
  return {.marginals = lab::even_marginals(Shape(axes, size)), .outcome = OutcomeCosts{of, values, CostTable(costs)}};
}

ProblemParts tail(std::size_t axes, std::size_t size) {
  const auto level = static_cast<long>(16 * axes);
  return losses(
      axes, size, Of::sum, [&](long sum) { return Rational(sum == level ? -1 : 0); }, level);
}

TEST(Outcomes, ACellCostsTheEntryOfItsOutcome) {
  ProblemParts parts{.marginals = {{1, 1}, {1, 1}},
                     .outcome = OutcomeCosts{Of::sum, {{0, 2}, {1, 1'000'000'000'000}}, {5, 6, {}, 8, 9}}};
  const auto costs = [&] {
    std::vector<Cost> all;
    for_each_cell({2, 2},
                  [&, problem = Problem::from_parts(parts)](const Cell& cell) { all.push_back(problem.cost(cell)); });
    return all;
  };
  EXPECT_EQ(costs(), (std::vector<Cost>{6, 9, 8, 9}));
  parts.outcome.value().of = Of::max;
  EXPECT_EQ(costs(), (std::vector<Cost>{6, 9, {}, 9}));
}

TEST(Outcomes, EveryEngineGivesTheOptimumOfTheTable) {
  const auto jagged = [](long outcome) {
    return outcome % 7 == 3 ? Cost() : Cost(Rational(outcome * outcome % 11) / 3);
  };
  for (const ProblemParts& parts :
       {tail(4, 12), losses(4, 12, Of::sum, jagged, 90), losses(4, 12, Of::max, jagged, 30)}) {
    const Problem problem = Problem::from_parts(parts);
    const std::string optimum = optimum_text(solve(io::flattened(problem)));
    guided::Tuning tuning{.cells_per_elimination_step = 0};
    for (const std::string_view step :
         {"rearrangement", "primal simplex", "annealed start", "equal values", "outcome"}) {
      tuning.skipped.push_back(step);
      EXPECT_EQ(optimum_text(solve_tuned(problem, {}, tuning)), optimum) << step;
    }
  }
}

TEST(Outcomes, TheAnswerForDozensOfAxesDoesNotDependOnTheThreads) {
  const Problem problem = Problem::from_parts(tail(24, 14));
  const Solution solution = solve(problem, {.threads = 1});
  EXPECT_THAT(solution.statistics.route, Contains("primal simplex"));
  EXPECT_LT(solution.statistics.rounds, 30);  // Without annealing, it takes hundreds.
  EXPECT_TRUE(solve(problem, {.threads = 3}).certificate == solution.certificate);
}

TEST(Outcomes, TheGreatestMaximaAreTheHighestValuesOfAll) {
  constexpr std::size_t size = 60;
  const ProblemParts parts = losses(
      50, size, Of::max, [](long largest) { return Rational(-largest); }, 60);
  std::vector<long> all;
  for (const auto& own : parts.outcome.value().values) all.insert(all.end(), own.begin(), own.end());
  std::ranges::sort(all, std::greater());
  const Solution solution = solve(Problem::from_parts(parts));
  EXPECT_EQ(std::get<Optimal>(solution.certificate).objective,
            -parts.marginals[0][0] * std::reduce(all.begin(), all.begin() + size));
  EXPECT_THAT(solution.statistics.route, Contains("rearrangement"));
}

TEST(Outcomes, AFloorAboveTheMeanIsRefutedWithoutAPivot) {
  const Solution solution = solve(Problem::from_parts(losses(
      30, 40, Of::sum, [](long sum) { return sum < 360 ? Cost() : Cost(0); }, 360)));
  EXPECT_EQ(optimum_text(solution), "infeasible");
  EXPECT_EQ(solution.statistics.pivots, 0);
}

TEST(Outcomes, WholePlansNeedNoTable) {
  const Problem problem = in_whole_numbers(losses(
      14, 5, Of::sum, [](long sum) { return Rational((sum - 150) * (sum - 150)); }, 600));
  const Optimal answer = std::get<Optimal>(solve(problem).certificate);
  EXPECT_TRUE(std::ranges::all_of(answer.plan, [](const PlanEntry& entry) { return entry.amount.get_den() == 1; }));
}

TEST(Outcomes, BadOnesAreRefusedAtTheirPlace) {
  const Scratch scratch;
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("of": "mean", "values": [[0], [1]], "costs": [1])", R"("of" must be "sum" or "max")"},
      {R"("of": "sum", "values": [[0], [-1]], "costs": [1])", "values[1][0] is -1, but must be a whole number"},
      {R"("of": "sum", "values": [[0.5], [1]], "costs": [1])", "values[0][0] is 0.5"},
      {R"("of": "sum", "values": [[0], [1e19]], "costs": [1])", "from 0 to 1000000000000000000"},
      {R"("of": "sum", "values": [[0], [1, 2]], "costs": [1])", "values[1] has 2 values for 1 indices"},
      {R"("of": "sum", "values": [[0]], "costs": [1])", "1 lists of values for 2 marginals"},
      {R"("of": "sum", "values": [[0], [1]], "costs": [])", "at least one entry"},
      {R"("of": "sum", "values": [[0], [1]], "costs": [[1], [2]])", "one list of numbers"},
      {R"("of": "sum", "values": [[0], [1]])", "costs"}};
  for (const auto& [members, message] : cases) {
    scratch.write("bad.json", R"({"marginals": [[1], [1]], "outcome": {)" + members + "}}");
    EXPECT_THAT(refusal([&] { read_problem(scratch / "bad.json"); }),
                testing::AllOf(HasSubstr("line 1"), HasSubstr(message)));
  }
  const ProblemParts wide{
      .marginals = Marginals(100, {1}),
      .outcome = OutcomeCosts{Of::sum, {100, {10'000}}, CostTable(std::vector<std::int64_t>(1'000'000))}};
  EXPECT_THAT(refusal([&] { Problem::from_parts(wide); }), HasSubstr("count the values in a larger unit"));
}

TEST(Outcomes, TheSharedCasesPassBothCheckers) { expect_shared_cases_to_pass({"outcome"}); }

}  // namespace
}  // namespace axial::test
