#include <rapidcheck.h>

#include "fuzz/campaign.hpp"
#include "fuzz/problems/arbitrary.hpp"
#include "model/base/shape.hpp"
#include "support.hpp"
#include "testing/refute.hpp"

namespace axial::test {
namespace {

TEST(Properties, HoldOnASeededSlice) {
  fuzz::Coverage coverage;
  const auto found = fuzz::run_campaign({{.seed = 2026, .count = 1500}}, coverage, [] { return true; });
  ASSERT_FALSE(found) << "problem " << found->number << ", " << found->fault.property << ": " << found->fault.message;
  EXPECT_EQ(coverage.too_hard, 0U);
  EXPECT_EQ(coverage.by_axes.size(), 5U);
  for (const auto& [trait, count] : coverage.by_trait) EXPECT_GT(count, 0U) << trait;
}

TEST(Properties, HoldOnTheCases) {
  for (const path& file : case_files()) {
    const auto fault = fuzz::examine(read_problem(file)).fault;
    EXPECT_FALSE(fault) << file << fault->property << ": " << fault->message;
  }
}

// The outliers hold 5 units on each axis. The property closes the cell that joins the three, and only an argument by
// remainders then proves the optimum, so the search for a false tree must make do with a stopped one.
TEST(Properties, FalseTreesMayComeFromAStoppedSearch) {
  const Problem problem = read_problem(source_dir() / "tests/fuzz/odd-outliers.json");
  const auto fault = fuzz::examine(problem, {.only = "whole-open-total"}).fault;
  EXPECT_FALSE(fault) << fault->message;
}

// In fractions, the cells with the huge reward can hold 62.5 units. Only the remainder shows that a whole plan gets no
// more than 62, and its proof has over 100,000 steps.
TEST(Properties, ASearchThatIsTooLongIsCountedAndIsNoFault) {
  const Problem problem = read_problem(source_dir() / "tests/fuzz/half-a-reward.json");
  const auto [fault, traits] = fuzz::examine(problem, {.is_impatient = true});
  EXPECT_FALSE(fault);
  fuzz::Coverage coverage;
  coverage.add(problem, traits);
  EXPECT_EQ(coverage.too_hard, 1U);
  EXPECT_EQ(coverage.problems, 0U);
}

TEST(Properties, ShardsSplitACampaignWithNoOverlap) {
  const auto axes_seen = [](std::uint64_t shards) {
    fuzz::Coverage coverage;
    for (std::uint64_t shard = 1; shard <= shards; ++shard) {
      fuzz::run_campaign({{5, 40, shard, shards}}, coverage, [] { return true; });
    }
    return std::pair(coverage.by_axes, coverage.by_trait);
  };
  EXPECT_EQ(axes_seen(1), axes_seen(3));
}

TEST(Properties, ProblemsShrinkToTheSmallestFailure) {
  const auto holds = [](const Problem& problem) { return problem.shape().size() == 2; };
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const auto found = gen::refute(
        holds, fuzz::arbitrary_problem({.integer = seed % 4 == 0, .points = seed % 5 == 0}), {.seed = seed},
        [](const gen::Refutation&) {}, [] { return true; });
    EXPECT_EQ(found.value().problem.shape(), (Shape{1, 1, 1})) << seed;
  }
}

}  // namespace
}  // namespace axial::test
