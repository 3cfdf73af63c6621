#include "fuzz/campaign.hpp"
#include "fuzz/properties/whole_properties.hpp"
#include "io/write/solvers/vipr_writer.hpp"
#include "solve/solve.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

TEST(WholeExport, GlpkFindsTheWholeOptimum) {
  if (!is_installed("glpsol")) GTEST_SKIP() << "no GLPK";
  const Scratch scratch;
  auto cases = whole_cases();
  cases.emplace_back(scratch / "loads.json", "7");  // which is out of reach if a column is taken for 0 or 1
  scratch.write("loads.json", R"({"integer": true, "marginals": [{"max": [2.5, 9]}, [4]], "costs": [1, 2.5]})");
  for (const auto& [file, optimum] : cases) {
    for (const auto& [format, flag] : {std::pair("lp", "--lp"), {"mps", "--freemps"}}) {
      const std::string report = scratch.succeed(fmt::format(
          "axial export {} --to {} -o model && glpsol {} model -o answer && cat answer", word(file), format, flag));
      EXPECT_THAT(report, optimum == "infeasible"
                              ? testing::ContainsRegex("INTEGER EMPTY")
                              : testing::ContainsRegex("INTEGER OPTIMAL\nObjective: +cost = -?" + optimum + " "))
          << file << format;
    }
  }
}

// The export replays the tree, and throws if a leaf does not hold. So this tests something without viprchk too.
TEST(WholeExport, FuzzedTreesBecomeViprProofs) {
  const bool can_confirm = is_installed("viprchk");
  const Scratch scratch;
  Random random(3);
  std::size_t trees = 0;
  std::size_t stops = 0;
  for (std::uint64_t number = 0; number < 300; ++number) {
    const Problem problem = fuzz::campaign_problem({{.seed = 15}, {.integer = true}}, number);
    integer::Tuning tuning = fuzz::low_thresholds(random);
    tuning.last_improvement = 0;
    io::Output out(scratch / "proof.vipr");
    try {
      const Solution solution = solve_tuned(
          problem, {.method = Method::guided, .memory_limit = number % 4 == 0 ? 6000U : 1U << 30}, {}, tuning);
      trees += std::visit([](const auto& claim) { return claim.tree.steps() > 0; }, solution.certificate);
      io::write_vipr(out, problem, solution.certificate);
    } catch (const StoppedSearch& stop) {
      ++stops;
      io::write_vipr(out, problem, *stop.best);
    }
    out.commit();
    if (!can_confirm) continue;
    ASSERT_THAT(scratch.run("viprchk proof.vipr").out, testing::ContainsRegex("Successfully verified (opt|inf)"))
        << number;
  }
  EXPECT_GT(trees, 50U);
  EXPECT_GT(stops, 5U);
  if (!can_confirm) GTEST_SKIP() << "no viprchk, so the files were only written";
}

}  // namespace
}  // namespace axial::test
