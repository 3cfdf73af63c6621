// Floors on cells, and limits on legs. The fuzzer's properties cover small problems of every kind.
#include "fuzz/judges/trial.hpp"
#include "model/base/random.hpp"
#include "model/storage/rationals.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

/// Each stage but the last has maxima, and each lane a capacity of up to `widest`.
Problem drawn_chain(const Shape& shape, long widest, Random& random) {
  ProblemParts parts;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    const bool is_last = axis + 1 == shape.size();
    std::vector<Rational>& minima = parts.marginals.emplace_back(shape[axis]);
    std::vector<Limit>& maxima = parts.maxima.emplace_back();
    for (Rational& least : minima) {
      is_last ? void(least = random.between(1, 40))
              : maxima.push_back(
                    ratio(random.between(25, 40) * static_cast<long>(shape.back()), static_cast<long>(shape[axis])));
    }
    if (is_last) break;
    std::vector<std::int64_t> costs;
    std::vector<std::int64_t> capacities;
    std::vector<std::int64_t> floors;
    while (costs.size() < shape[axis] * shape[axis + 1]) {
      costs.push_back(random.between(-20, 300));
      capacities.push_back(random.between(0, widest));
      floors.push_back(random.below(200) == 0 ? capacities.back() / 8 : 0);
    }
    parts.terms.push_back({{axis, axis + 1}, CostTable(costs)});
    parts.legs.push_back({axis, CostTable(capacities), CostTable(floors)});
  }
  return Problem::from_parts(std::move(parts));
}

TEST(Legs, TheCapacitatedSimplexAgreesWithColumnGeneration) {
  Random random(5);
  std::size_t infeasible = 0;
  for (const Shape& shape : {Shape{10, 15, 200}, Shape{200, 15, 10}, Shape(6, 30), Shape{60, 60}}) {
    for (const long widest : {1, 4, 12, 60}) {
      const Problem problem = drawn_chain(shape, widest, random);
      const Solution solution = solve(problem);
      infeasible += optimum_text(solution) == "infeasible";
      EXPECT_THAT(solution.statistics.route, Not(testing::Contains(HasSubstr("gave up"))));
      EXPECT_EQ(optimum_text(solution), optimum_text(fuzz::solved(problem, {}, {.skipped = {"capacitated simplex"}})));
    }
  }
  EXPECT_GT(infeasible, 2U);
  EXPECT_LT(infeasible, 12U);
}

TEST(Legs, LimitsThatDoNotFitAreRefused) {
  const auto refusal_of = [](std::vector<CostTerm> terms, std::vector<LegLimits> legs) {
    return refusal([&] { Problem::from_parts({.marginals = {{1}, {1}, {1}}, .terms = terms, .legs = legs}); });
  };
  const CostTable one{1};
  const std::vector<CostTerm> chain{{{0, 1}, one}, {{1, 2}, one}};
  EXPECT_THAT(refusal_of({{{0, 1}, one}, {{1, 2}, one}, {{0, 2}, one}}, {{0, one}}), HasSubstr("without a cycle"));
  EXPECT_THAT(refusal_of({{{0, 1, 2}, one}}, {{0, one}}), HasSubstr("only a term on two axes"));
  EXPECT_THAT(refusal_of(chain, {{2, one}}), HasSubstr("no cost term 2"));
  EXPECT_THAT(refusal_of(chain, {{0, CostTable{1, 2}}}), HasSubstr("there are 1 costs, but 2"));
  EXPECT_THAT(refusal_of(chain, {{0, one, CostTable{2}}}), HasSubstr("above its capacity 1"));
  EXPECT_THAT(refusal_of(chain, {{0, CostTable{-1}}}), HasSubstr("is negative"));
}

TEST(Legs, TheSummaryNamesTheBottleneck) {
  const Scratch scratch;
  scratch.write("in.csv", "plant,depot,cost,capacity\nLyon,Basel,1,4\nGent,Basel,1,3\nLyon,Mainz,1,\nGent,Mainz,1,");
  scratch.write("out.csv", "depot,market,cost,capacity\nBasel,Rome,1,\nMainz,Rome,1,2\nMainz,Oslo,1,");
  scratch.write("places.csv", "place,supply,demand\nLyon,50,\nGent,50,\nRome,,10\nOslo,,20");
  const Ran ran = scratch.run("axial solve in.csv --legs out.csv --marginals places.csv --allow-surplus");
  expect_exit(ran, 3, "these need 10 in all\n  limit   of            is\n  amount  market: Rome  10\n");
  expect_exit(ran, 3,
              "allow only 9\n  limit     of           is\n  capacity  Lyon, Basel  4\n  capacity  Gent, Basel  3\n  "
              "capacity  Mainz, Rome  2\n");
}

TEST(Legs, TheSharedCasesPassBothCheckers) { expect_shared_cases_to_pass({"floors", "legs"}); }

}  // namespace
}  // namespace axial::test
