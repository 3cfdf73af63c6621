// Large groups of points in whole numbers, and the checker's search by partners.
#include "integer/groups/total_search.hpp"
#include "model/base/random.hpp"
#include "model/tree.hpp"
#include "model/whole.hpp"
#include "solve/solve.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

/// Groups of whole points below `extent`, each shifted against the one before. Each point of the first group must be
/// matched once, and each of a larger group may be.
ProblemParts groups(const Shape& sizes, std::size_t dimension, Metric metric = Metric::sqeuclidean,
                    long extent = 1000) {
  Random random(sizes[0]);
  ProblemParts parts{.integer = true, .points = Points{.dimension = dimension, .metric = metric}};
  for (const std::size_t size : sizes) {
    std::vector<std::int64_t> coordinates(size * dimension);
    const long shift = extent / 10 * static_cast<long>(parts.marginals.size());
    for (std::int64_t& coordinate : coordinates) coordinate = shift + random.between(0, extent - 1);
    parts.points.value().coordinates.emplace_back(std::move(coordinates));
    parts.marginals.emplace_back(size, size == sizes[0] ? 1 : 0);
    parts.maxima.emplace_back(size, Rational(1));
  }
  return parts;
}

Unfinished stopped(const Problem& problem, const SolveOptions& options = {}) {
  try {
    solve(problem, options);
  } catch (const StoppedSearch& stop) {
    return *stop.best;
  }
  throw InternalError("the search was not stopped");
}

double gap_of(const Unfinished& best) { return Rational(1 - best.bound / best.objective.value()).get_d(); }

// Five groups of 80 have 3.3 billion cells, which is past the limit of a scan.
TEST(Groups, TooManyCellsStillGetAPlanAndANarrowGap) {
  for (const Metric metric : {Metric::sqeuclidean, Metric::cityblock, Metric::euclidean}) {
    const Problem problem = Problem::from_parts(groups(Shape(5, 80), 5, metric));
    const Unfinished best = stopped(problem);
    EXPECT_EQ(best.plan.size(), 80U);
    EXPECT_LT(gap_of(best), 0.01);
    EXPECT_TRUE(check_unfinished(problem, best).accepted());
  }
}

TEST(Groups, TheAnswerDoesNotDependOnTheThreads) {
  const Problem problem = Problem::from_parts(groups({70, 80, 80, 80, 80}, 4));
  EXPECT_TRUE(stopped(problem, {.threads = 1}) == stopped(problem, {.threads = 3}));
}

TEST(Groups, TheExactSearchGoesOnFromTheMatching) {
  for (const Sense sense : {Sense::minimize, Sense::maximize}) {
    ProblemParts parts = groups({20, 25, 30}, 4);
    parts.sense = sense;
    const Problem problem = Problem::from_parts(parts);
    const Rational optimum = std::get<Optimal>(solve(problem).certificate).objective;
    const Solution matched_first = solve_tuned(problem, {}, {}, {.matched_entries = 0});
    EXPECT_EQ(matched_first.statistics.route.at(0), "matching");
    EXPECT_EQ(optimum_text(matched_first), optimum.get_str());
  }
}

TEST(Groups, NoisyCopiesAreProvedOptimal) {
  ProblemParts parts = groups(Shape(5, 90), 4, Metric::euclidean);
  std::vector<CostTable>& tables = parts.points.value().coordinates;
  Random random(1);
  for (std::size_t axis = 1; axis < tables.size(); ++axis) {
    std::vector<Cost> copy;
    for (std::size_t k = 0; k < tables[0].size(); ++k) {
      copy.emplace_back(tables[0].at(k).value() + random.between(-5, 5));
    }
    tables[axis] = CostTable(copy);
  }
  const Solution solution = solve(Problem::from_parts(parts));
  EXPECT_EQ(solution.statistics.route, std::vector<std::string>{"matching"});
  for (const auto& [cell, amount] : std::get<Optimal>(solution.certificate).plan) EXPECT_EQ(cell, Cell(5, cell[0]));
}

TEST(Groups, EqualPointsDoNotMultiplyTheWork) {
  const Problem problem = Problem::from_parts(groups(Shape(6, 500), 4, Metric::euclidean, 2));
  EXPECT_LT(gap_of(stopped(problem)), 0.02);
}

TEST(Groups, ManyGroupsGetTheBoundOfTheirPairs) {
  const Problem problem = Problem::from_parts(groups(Shape(12, 10), 4));
  Rational sum;
  for (const CostTerm& term : problem.terms()) {
    sum +=
        std::get<Optimal>(solve(Problem(Marginals(2, std::vector<Rational>(10, 1)), term.costs)).certificate).objective;
  }
  const Rational bound = stopped(problem).bound;
  EXPECT_LE(bound, sum);
  EXPECT_GT(bound, sum * Rational(9999, 10000));
}

TEST(Groups, OnALineSortingIsOptimal) {
  const Solution solution = solve(Problem::from_parts(groups(Shape(5, 300), 1, Metric::cityblock)));
  EXPECT_EQ(solution.statistics.route, std::vector<std::string>{"sorting"});
}

TEST(Groups, AStopAtOnceStillHasAPlan) {
  const Problem problem = Problem::from_parts(groups(Shape(3, 1500), 5));
  const Unfinished best =
      stopped(problem, {.on_progress = [](const Progress& progress) { return !progress.keeps_best; }});
  EXPECT_EQ(best.plan.size(), 1500U);
  EXPECT_EQ(best.bound, 0);
}

TEST(Groups, UnequalTotalsAreProvedAndHugeOnesRefused) {
  ProblemParts parts = groups(Shape(5, 80), 5);
  parts.maxima.clear();
  parts.marginals[3][0] = 2;
  EXPECT_EQ(optimum_text(solve(Problem::from_parts(parts))), "infeasible");
  parts.marginals.assign(5, std::vector<Rational>(80, parse_rational("1e11")));
  EXPECT_THAT(refusal([&] { solve(Problem::from_parts(parts)); }), HasSubstr("keep the number of matches"));
}

TEST(Groups, AnOpenTotalIsSearched) {
  ProblemParts parts = groups(Shape(3, 40), 2, Metric::cityblock);
  for (const Limit& most : {Limit(3), Limit()}) {
    parts.maxima.assign(3, std::vector<Limit>(40, most));
    const Problem problem = Problem::from_parts(parts);
    const Problem relaxation = relaxation_of(problem).value();
    const integer::Tuning tuning;
    const guided::Tuning guided_tuning;
    axial::Run run({.threads = 1});
    integer::Context context{tuning, guided_tuning, run, SolveOptions().memory_limit};
    integer::TotalSearch search(relaxation, context);
    search.improve();
    const Unfinished& best = search.result();
    EXPECT_GT(best.plan.size(), 40U);  // To use each point at least once, further sets pay.
    EXPECT_LT(gap_of(best), 0.05);
    EXPECT_TRUE(check_unfinished(problem, best).accepted());
  }
}

TEST(Groups, NothingIsMatchedWhereNothingIsAskedFor) {
  ProblemParts parts = groups(Shape(5, 80), 5);
  parts.marginals.assign(5, std::vector<Rational>(80));
  EXPECT_EQ(optimum_text(solve(Problem::from_parts(parts))), "0");
}

TEST(Groups, PairPotentialsCannotMakeAFalseBoundTrue) {
  const Problem problem = Problem::from_parts(groups(Shape(5, 80), 4));
  const Unfinished truth = stopped(problem);
  const auto failure = [&](const Unfinished& claim) {
    const Verdict verdict = check_unfinished(problem, claim);
    return verdict.accepted() ? "accepted" : verdict.conditions.back().name + ": " + verdict.conditions.back().failure;
  };
  const auto with_pairs = [&](Unfinished claim, auto change) {
    std::vector<PairPotentials> pairs = *TreeStorage::pairs_of(claim.tree);
    change(pairs);
    claim.tree = TreeStorage::tree({}, std::move(pairs));
    return failure(claim);
  };
  const auto distort = [](std::vector<PairPotentials>& pairs) { pairs[4].potentials[7] += parse_rational("1e30"); };
  Unfinished raised = truth;
  raised.potentials[0][5] += 100;
  raised.bound += 100;
  EXPECT_THAT(failure(raised), HasSubstr("negative slack"));
  EXPECT_THAT(with_pairs(raised, distort), HasSubstr("negative slack"));
  EXPECT_EQ(with_pairs(truth, distort), "accepted");
  EXPECT_THAT(with_pairs(truth, [](auto& pairs) { pairs[1] = pairs[0]; }), HasSubstr("[0, 1] is not a new pair"));
  EXPECT_THAT(with_pairs(truth, [](auto& pairs) { pairs[0].later_axis = 5; }), HasSubstr("[0, 5] is not a new pair"));
  EXPECT_THAT(with_pairs(truth, [](auto& pairs) { pairs[0].potentials.pop_back(); }),
              HasSubstr("79 potentials for 80"));
}

}  // namespace
}  // namespace axial::test
