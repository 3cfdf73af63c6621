#include "support.hpp"

namespace axial::test {
namespace {

TEST(WholeCli, TheFlagIsPartOfTheProblem) {
  const Scratch scratch;
  EXPECT_THAT(scratch.succeed("axial solve examples/crews.csv"), HasSubstr("--integer finds the best whole one"));
  scratch.succeed(
      "axial solve examples/crews.csv --integer -o whole.json; axial solve examples/crews.csv -o parts.json");
  expect_exit(scratch.run("axial check examples/crews.csv whole.json --integer"), 0, "the optimum is 84");
  expect_exit(scratch.run("axial check examples/crews.csv whole.json"), 1, "a tree speaks only of whole numbers");
  expect_exit(scratch.run("axial check examples/crews.csv parts.json --integer"), 1, "FAIL  plan is whole: cell");
  scratch.succeed("axial export examples/crews.csv --integer --to json -o in.json; axial plot in.json whole.json");
  scratch.write("bad.json", R"({"marginals": [[1], [1]], "costs": [1], "integer": 1})");
  expect_exit(scratch.run("axial solve bad.json"), 2, R"("integer" must be true or false)");
}

TEST(WholeCli, TheLackOfAPlanIsExplained) {
  const Scratch scratch;
  const auto solved = [&](const std::string& marginals, const std::string& rest = R"("costs": [1, 1])") {
    scratch.write("in.json", R"({"integer": true, "marginals": )" + marginals + ", " + rest + "}");
    Ran ran = scratch.run("axial solve in.json -o proof.json");
    expect_exit(scratch.run("axial check in.json proof.json"), 0, "the problem is infeasible");
    return ran;
  };
  expect_exit(solved("[[0.5, 1.5], [2]]"), 3, R"(axis 0 "0" takes 1/2, which no whole amounts sum to)");
  expect_exit(solved(R"([{"max": [2, 2]}, {"max": [2]}])", R"("costs": [1, 1], "total": 1.5)"), 3, "the total is 3/2");
  expect_exit(solved(R"([{"max": [1.5, 1.5]}, [3]])"), 3, "axis 0 takes at most 2, axis 1 takes 3");
  expect_exit(solved("[[1, 1], [3]]"), 3, "the totals differ");
  expect_exit(solved("[[1, 1], [1, 1], [1, 1]]", R"("costs": [0, null, null, 0, null, 0, 0, null])"), 3,
              "there are plans in fractions, but none in whole numbers");
}

TEST(WholeCli, AStoppedSearchWritesWhatItHas) {
  const Scratch scratch;
  write_problem(scratch / "in.json", wide_assignment(Shape(3, 60)));
  const std::string solve = "axial solve in.json -o best.json --plan best.csv ";
  for (const auto& [command, cause] : {std::pair(solve + "--memory-limit 8", "the limit of 8 MB on memory"),
                                       {solve + "--time-limit 3", "the time limit"},
                                       {"timeout --preserve-status -s INT 3 " + solve, "an interrupt"}}) {
    const Ran ran = scratch.run("rm -f best.*; " + command);
    expect_exit(ran, 4, std::string("stopped by ") + cause);
    EXPECT_THAT(ran.out, HasSubstr("is not proved optimal"));
    EXPECT_THAT(file_text(scratch / "best.json"), HasSubstr(R"("status": "stopped")"));
    EXPECT_EQ(std::ranges::count(file_text(scratch / "best.csv"), '\n'), 61);
    expect_exit(scratch.run("axial check in.json best.json"), 0, "accepted as a bound only");
  }
  expect_exit(scratch.run("axial check in.json best.json --require-optimal"), 1, "claims only a bound\nrejected");
  expect_exit(scratch.run("axial plot in.json best.json"), 2, "was stopped");
}

}  // namespace
}  // namespace axial::test
