// What the command says must not mislead: the names of its outputs, its summary, and the bounds of a run.
#include "pipeline/pipeline.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

TEST(PlainWords, OutputsKeepThePromiseOfTheirNames) {
  const Scratch scratch;
  const std::string instance = " examples/tableau.csv ";
  scratch.succeed("axial solve" + instance + "-o proof.json --plan plan.txt");
  for (const auto& [command, name] : {std::pair("solve" + instance + "--plan ", "x.ods"),
                                      {"solve" + instance + "-o ", "x.csv"},
                                      {"plot" + instance + "proof.json -o ", "x.PNG"},
                                      {"export" + instance + "--to lp -o ", "x.mps"},
                                      {"generate ring --shape 3x3x3 -o ", "x.json.gz"}}) {
    expect_exit(scratch.run("axial " + command + name), 2, "name the file x.");
    EXPECT_FALSE(exists(scratch / name));
  }
}

TEST(PlainWords, TheSummarySaysWhatTheAmountsAre) {
  const Scratch scratch;
  EXPECT_THAT(scratch.succeed("axial solve examples/matrix.csv"), HasSubstr("amounts    1 for every index"));
  EXPECT_THAT(scratch.succeed("axial solve examples/matrix.csv --normalize"),
              HasSubstr("amounts    1/n for every index"));
  EXPECT_THAT(scratch.succeed("axial solve examples/tableau.csv"), Not(HasSubstr("for every index")));
  scratch.write("line.json", R"({"points": [[0, 1, 2], [1, 2, 3]]})");
  EXPECT_THAT(scratch.succeed("axial solve line.json"),
              HasSubstr("3 times the cost between distributions; --normalize"));
  EXPECT_THAT(scratch.succeed("axial solve line.json --normalize"), Not(HasSubstr("times")));
}

TEST(PlainWords, PricesAreShortAndMarkedIfRounded) {
  const Scratch scratch;
  scratch.write("in.csv", ",x,y,Supply\na,4,7.5,10\nb,6,5,20\nDemand,18,12,");
  EXPECT_THAT(scratch.succeed("axial solve in.csv"), testing::ContainsRegex("a +0\n.*b +2\n.*x +4\n.*y +3\n"));
  scratch.write("in.json", R"({"marginals": [{"max": [1, 2]}, [2]], "costs": ["0.1234567890123456789", 1]})");
  EXPECT_THAT(scratch.succeed("axial solve in.json"), HasSubstr("~-0.876543\n"));
}

TEST(PlainWords, BoundsEncloseTheOptimumAtAnyMagnitude) {
  for (const double scale : {1.0, 1e200, 1e298, -1e298}) {
    Random random(3);
    std::vector<double> costs(std::size_t{12} * 12 * 12);
    for (double& cost : costs) cost = scale * static_cast<double>(random.between(1, 999));
    const Problem problem(Marginals(3, std::vector<Rational>(12, 1)), CostTable(costs));
    const double optimum = std::get<Optimal>(solve(problem).certificate).objective.get_d();
    const SolveOptions options{.method = Method::guided, .time_limit = 600};
    axial::Run run(options);
    guided::solve(problem, nullptr, {options, {}, run});
    const double noise = 1e-6 * std::abs(optimum);
    EXPECT_LE(run.progress.lower_bound.value_or(optimum), optimum + noise) << scale;
    EXPECT_GE(run.progress.upper_bound.value_or(optimum), optimum - noise) << scale;
    EXPECT_TRUE(scale != 1 || (run.progress.lower_bound && run.progress.upper_bound));
  }
}

TEST(PlainWords, AThreadThatCannotStartIsALackOfMemory) {
  if (!std::string_view(AXIAL_SANITIZERS).empty()) GTEST_SKIP() << "sanitizers need all addresses";
  // Each new thread asks for a stack of this size, which is past the limit on memory.
  expect_exit(Scratch().run("ulimit -s 1000000; ulimit -v 500000; axial solve examples/tableau.csv"), 2,
              "out of memory");
}

}  // namespace
}  // namespace axial::test
