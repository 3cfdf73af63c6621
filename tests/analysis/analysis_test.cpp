// The questions after the optimum, on what the fuzzer's tiny problems do not reach: larger ones, long numbers, open
// totals, costs that cannot be written out, stops and errors.
#include <cmath>
#include <thread>

#include "analysis/by_solves.hpp"
#include "analysis/evidence/related_costs.hpp"
#include "analysis/evidence/related_limits.hpp"
#include "analysis/ranking/ranking.hpp"
#include "analysis/sweep.hpp"
#include "fuzz/properties/analysis_properties.hpp"
#include "fuzz/properties/properties.hpp"
#include "model/plans.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

Optimal answer_to(const Problem& problem) { return std::get<Optimal>(solve(problem).certificate); }
Analysis analysis_of(const Problem& problem) { return {problem, answer_to(problem)}; }

Problem all_ties(const Shape& shape) {
  Marginals ones;
  for (const std::size_t size : shape) ones.emplace_back(size, 1);
  return Problem::from_terms(ones, {{{0}, CostTable(std::vector<std::int64_t>(shape[0]))}});
}

std::size_t count_of_optimal_plans(const Problem& problem) {
  std::size_t count = 0;
  for (OptimalPlans plans = analysis_of(problem).optimal_plans(); plans.next();) ++count;
  return count;
}

/// Problems with too many cells for a full pass at each pivot.
std::vector<Problem> problems_with_short_lists() {
  Random random(1);
  std::vector<double> spread(std::size_t{30} * 40);
  for (double& cost : spread) cost = std::ldexp(random.uniform(), static_cast<int>(random.between(-30, 30)));
  return {
      generated("random", {30, 40}),      generated("assignment", {30, 30}),
      generated("ties", {25, 30}),        generated("ranges", {25, 30}),
      generated("capacities", {25, 30}),  generated("assignment", {8, 8, 8}),
      generated("multistage", {7, 8, 9}), Problem(lab::even_marginals({30, 40}), CostTable(spread), Sense::maximize)};
}

TEST(Analysis, AgreesWithEnumerationOnDegenerateProblems) {
  std::size_t compared = 0;
  for (const Shape& shape : {Shape{3, 3}, {4, 4}, {2, 2, 2}, {3, 3, 2}, {2, 2, 2, 2}}) {
    for (const char* family : {"ties", "assignment", "forbidden"}) {
      const Problem problem = generated(family, shape);
      compared += fuzz::candidate_plans(problem).has_value();
      for (const char* property : {"ranges-and-ties", "rates", "sweeps", "best-plans", "certify"}) {
        const auto fault = fuzz::examine(problem, {.only = property}).fault;
        EXPECT_FALSE(fault) << family << ", " << property << ": " << fault->message;
      }
    }
  }
  EXPECT_GE(compared, 11U);  // The other four have too many vertices to enumerate.
}

TEST(Analysis, ARangeEndsJustWhereThePlanStopsBeingOptimal) {
  Random random(2);
  for (const Problem& problem : problems_with_short_lists()) {
    const Optimal answer = answer_to(problem);
    const Explanation report = Analysis(problem, answer).explain();
    for (std::size_t count = 0; count < 8; ++count) {
      const Cell& cell = count % 2 == 0 ? answer.plan[random.below(answer.plan.size())].cell
                                        : report.cells[random.below(report.cells.size())].cell;
      const ExplainedCell& own = *std::ranges::find(report.cells, cell, &ExplainedCell::cell);
      const auto is_optimal_at = [&](const Rational& cost) {
        const Rational added = (problem.sense() == Sense::maximize ? -1 : 1) * (cost - own.cost);
        const Problem moved = analysis::with_added_costs(problem, {{analysis::variable_of(problem, cell), added}});
        return answer_to(moved).objective == plan_cost(answer.plan, moved);
      };
      for (const auto& [end, side] : {std::pair(own.cost_range.low, -1), {own.cost_range.high, 1}}) {
        EXPECT_TRUE(is_optimal_at(end.value_or(side * 1e15)));
        EXPECT_TRUE(!end || !is_optimal_at(*end + side * Rational(1e-40)));
      }
    }
  }
}

TEST(Analysis, PivotsAndSolvesGiveTheSameRatesAndSweeps) {
  Random random(3);
  const AnalysisOptions options;
  for (const Problem& problem : problems_with_short_lists()) {
    const Optimal answer = answer_to(problem);
    const std::vector<LimitChange> changes = fuzz::drawn_changes(problem, random);
    analysis::Inquiry inquiry(options, "rate");
    EXPECT_EQ(Analysis(problem, answer).rate(changes),
              analysis::rate_by_solves(problem, answer, analysis::slopes_of(problem, changes), inquiry));
    analysis::Values added;
    for (std::size_t k = 0; k < 6; ++k) added[analysis::variable_of(problem, answer.plan[k].cell)] = 500;
    const Problem last = analysis::with_added_costs(problem, added);
    EXPECT_EQ(sweep(problem, last).value().breakpoints(),
              analysis::sweep_between(problem, last, options, true).value().breakpoints());
  }
}

TEST(Analysis, LongSweepsAreCheckedOnAnotherThread) {
  const Problem first = generated("random", {30, 30});
  ProblemParts other_costs = generated("random", {30, 30}, 2).parts();
  ProblemParts other_amounts = first.parts();
  std::swap(other_costs.marginals, other_amounts.marginals);
  for (const Problem& last : {Problem::from_parts(other_costs), Problem::from_parts(other_amounts)}) {
    const Sweep by_solves = analysis::sweep_between(first, last, {}, true).value();
    EXPECT_GT(by_solves.breakpoints().size(), 32U);  // Shorter ones start no thread.
    for (const unsigned threads : {1, 2}) {
      const Sweep found = sweep(first, last, {.threads = threads}).value();
      EXPECT_EQ(found.breakpoints(), by_solves.breakpoints());
      for (const auto& [t, objective] : found.breakpoints()) {
        const Plan plan = found.plan_at(t);
        EXPECT_EQ((1 - t) * plan_cost(plan, first) + t * plan_cost(plan, last), objective);
      }
      EXPECT_THROW(sweep(first, last, {.threads = threads, .memory_limit = 20'000}), Stopped);
    }
  }
}

TEST(Analysis, CountsTheVerticesOfKnownPolytopes) {
  EXPECT_EQ(count_of_optimal_plans(all_ties({6, 6})), 720U);
  EXPECT_EQ(count_of_optimal_plans(all_ties({3, 3, 3})), 1386U);
  EXPECT_EQ(count_of_optimal_plans(in_whole_numbers(all_ties({3, 3, 3}).parts())), 36U);
  EXPECT_TRUE(analysis_of(all_ties({40, 40})).optimal_plans().next());  // It does not list 40! plans first.
}

TEST(Analysis, TermsNeedNotBeWrittenOutButForRangesOfCosts) {
  const Problem first = generated("multistage", Shape(8, 8));
  const Analysis analysis = analysis_of(first);
  EXPECT_THAT(refusal([&] { (void)analysis.cost_range(Cell(8)); }), HasSubstr("16777216 cells are past its limit"));
  std::vector<LimitChange> changes;
  for (std::size_t axis = 0; axis < 8; ++axis) changes.push_back(LimitChange::amount(axis, axis, 40));
  const Rate rate = analysis.rate(changes).value();
  const Problem last = analysis::with_moved_limits(first, analysis::slopes_of(first, changes), Rational(1));
  const std::vector<Sweep::Breakpoint> points = sweep(first, last).value().breakpoints();
  EXPECT_EQ(std::min<Rational>(rate.reach.value_or(1), 1), points[1].t);
  EXPECT_EQ(points[0].objective + rate.value * points[1].t, points[1].objective);
  EXPECT_EQ(points.back().objective, answer_to(last).objective);
  const PlanEntry entry = answer_to(first).plan[0];
  EXPECT_GE(analysis.amount_range(entry.cell).high, entry.amount);
}

TEST(Analysis, AnOpenTotalHasEndlessAmountsAndPlans) {
  const Problem problem = Problem::from_parts({.marginals = {{0, 1}, {0, 1}},
                                               .maxima = {{std::nullopt, 1}, {std::nullopt, 1}},
                                               .costs = CostTable{0, 4, 4, 1}});
  for (const Problem& each : {problem, in_whole_numbers(problem.parts())}) {
    const Analysis analysis = analysis_of(each);
    EXPECT_FALSE(analysis.is_unique());
    EXPECT_EQ(analysis.amount_range({0, 0}), (Interval{0, std::nullopt}));
    EXPECT_EQ(analysis.cost_range({0, 0}), (Interval{0, std::nullopt}));
    EXPECT_EQ(analysis.cost_range({1, 1}), (Interval{std::nullopt, 8}));
  }
  EXPECT_EQ(count_of_optimal_plans(problem), 1U);
  const Problem dearer = analysis::with_added_costs(problem, {{analysis::variable_of(problem, {0, 0}), 3}});
  std::vector<Rational> objectives;
  for (const RankedPlan& ranked : best_plans(dearer, 5)) objectives.push_back(ranked.objective);
  EXPECT_THAT(objectives, testing::ElementsAre(1, 4, 7, 8, 10));
  const Problem paying = analysis::with_added_costs(problem, {{analysis::variable_of(problem, {0, 0}), -1}});
  EXPECT_THAT(refusal([&] { sweep(dearer, paying); }), HasSubstr("unbounded"));
}

TEST(BestPlans, ShortestPathsAndSolvesAgreeOnLargerProblems) {
  for (const char* family : {"assignment", "random", "ranges", "capacities", "ties"}) {
    const Problem problem = generated(family, {12, 12});
    const std::vector<RankedPlan> quick = best_plans(problem, 25);
    EXPECT_TRUE(std::ranges::equal(quick, analysis::best_whole_plans(problem, 25, {}, true), {}, &RankedPlan::objective,
                                   &RankedPlan::objective))
        << family;
    EXPECT_EQ(quick.size(), 25U);
  }
}

TEST(BestPlans, TakeAmountsAndCostsOfAnyLength) {
  const Rational huge = parse_rational("1e30");
  const std::vector<RankedPlan> plans = best_plans({{{huge, huge}, {huge, huge}}, {0, 1 / huge, 2, 0}}, 3);
  EXPECT_EQ(plans.at(2).objective, 4 + 2 / huge);
  EXPECT_EQ(plans[2].plan.at(0).amount, huge - 2);
}

TEST(Analysis, AStoppedWalkGoesOnWhereItWas) {
  for (const Problem& problem : {all_ties({4, 4}), in_whole_numbers(all_ties({4, 4}).parts())}) {
    OptimalPlans plans = analysis_of(problem).optimal_plans();
    std::vector<Plan> found;
    for (std::size_t call = 0, proofs = 0;; ++call) {
      const auto stop_soon = [&](const Proof&) {
        if (call % 2 == 0 && ++proofs % 2 == 0) throw Stopped("stopped by the test");
      };
      try {
        const std::optional<Plan> plan = plans.next({.on_proof = stop_soon});
        if (!plan) break;
        EXPECT_THAT(found, Not(testing::Contains(*plan)));
        found.push_back(*plan);
      } catch (const Stopped&) {
        EXPECT_EQ(call % 2, 0U);
      }
    }
    EXPECT_EQ(found.size(), 24U);
  }
  EXPECT_THROW(best_plans(all_ties({30, 30}), 1000, {.memory_limit = 100'000}), Stopped);
  EXPECT_THROW((void)analysis_of(all_ties({3, 3})).explain(false, {.time_limit = 0}), Stopped);
}

TEST(Analysis, SeveralThreadsMayAskAtOnce) {
  const Analysis analysis = analysis_of(generated("ties", {8, 9}));
  std::array<std::pair<Interval, Interval>, 3> found;
  std::vector<std::thread> threads;
  for (auto& own : found) {
    threads.emplace_back([&] { own = {analysis.cost_range({1, 2}), analysis.amount_range({1, 2})}; });
  }
  for (std::thread& thread : threads) thread.join();
  EXPECT_THAT(found, testing::Each(std::pair(analysis.cost_range({1, 2}), analysis.amount_range({1, 2}))));
}

TEST(Analysis, RefusesWithTheReason) {
  const Problem problem({{1, 1}, {1, 1}}, {1, std::nullopt, 2, 3});
  const Analysis analysis = analysis_of(problem);
  const auto of_rate = [&](const LimitChange& change) { return refusal([&] { (void)analysis.rate({change}); }); };
  EXPECT_EQ(refusal([&] { (void)analysis.cost_range({0, 1}); }), "the cell (0, 1) is forbidden");
  EXPECT_EQ(of_rate(LimitChange::total(1)), "the problem has no total");
  EXPECT_EQ(of_rate(LimitChange::capacity({0, 0}, 1)), "the cell (0, 0) has no capacity");
  EXPECT_EQ(of_rate(LimitChange::amount(1, 2, 1)), "no index 2 on axis 1 in the shape 2x2");
  EXPECT_THAT(refusal([&] { (void)analysis_of(in_whole_numbers(problem.parts())).rate({}); }),
              HasSubstr("has no rates"));
  Optimal wrong = answer_to(problem);
  wrong.objective += 1;
  EXPECT_THAT(refusal([&] { (void)Analysis(problem, wrong).is_unique(); }),
              HasSubstr("the answer to analyse is rejected"));

  const auto of_sweep = [&](const Problem& last) { return refusal([&] { sweep(problem, last); }); };
  EXPECT_THAT(of_sweep({{{1, 1}, {1, 1}}, {1, 2, 2, 3}}),
              HasSubstr("only one of the two problems allows the cell (0, 1)"));
  EXPECT_THAT(of_sweep({{{1, 2}, {1, 2}}, {1, std::nullopt, 2, 4}}), HasSubstr("differ both in their costs and"));
  EXPECT_THAT(of_sweep(all_ties({3, 3})), HasSubstr("the shapes 2x2 and 3x3"));
  EXPECT_FALSE(sweep(problem, {{{2, 1}, {1, 2}}, {1, std::nullopt, 2, 3}}));
  EXPECT_EQ(refusal([&] { certify(problem, {{{0, 0}, 1}, {{0, 0}, 0}}); }), "the plan lists the cell (0, 0) twice");
}

TEST(Certify, NamesEachKindOfViolation) {
  const Problem problem = Problem::from_parts({.marginals = {{2, 0}, {2, 1}},
                                               .maxima = {{3, 1}, {}},
                                               .total = 3,
                                               .costs = CostTable{1, std::nullopt, 2, 3},
                                               .capacities = CostTable{2, 9, 9, 9},
                                               .integer = true});
  const Plan plan{{{1, 1}, Rational(-7, 2)}, {{0, 0}, 9}, {{0, 1}, 2}, {{1, 0}, Rational(1, 4)}};
  std::vector<std::pair<Violation::Kind, Rational>> found;
  const Certification result = certify(problem, plan);
  for (const Violation& violation : result.violations) found.emplace_back(violation.kind, violation.residual);
  using enum Violation::Kind;
  EXPECT_EQ(found, (decltype(found){{max, 8},
                                    {amount, Rational(29, 4)},
                                    {capacity, 7},
                                    {total, Rational(19, 4)},
                                    {negative, Rational(-7, 2)},
                                    {min, Rational(-13, 4)},
                                    {amount, Rational(-5, 2)},
                                    {forbidden, 2},
                                    {fractional, Rational(1, 4)}}));
  EXPECT_FALSE(result.objective || result.gap || result.repaired);
  EXPECT_EQ(result.optimum.value().objective, 5);
}

}  // namespace
}  // namespace axial::test
