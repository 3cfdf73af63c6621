// Trees written by hand, before both checkers.
#include <fmt/format.h>

#include "support.hpp"

namespace axial::test {
namespace {

// The cells with an even sum of indices are free, and hold the optimum in fractions. A whole plan is two opposite
// cells, of which one is odd.
std::string parity_with(const std::string& odd_costs = "7, 6, 0, 4, 0, 0, 5") {
  return R"({"integer": true, "marginals": [[1, 1], [1, 1], [1, 1]], "costs": [0, )" + odd_costs + "]}";
}

const std::string branch = R"({"branch": [0, 0, 0], "min": 1})";
const std::string high_leaf = R"({"leaf": [0, 1, 0, 0, 0, 0], "costs": false})";
const std::string low_leaf = R"({"leaf": [1, 0, 1, 0, 0, -1], "costs": false})";
const std::string true_tree = branch + "," + high_leaf + "," + low_leaf;

class Trees : public testing::Test {
 protected:
  /// What `axial check` says of this bound, once the proved checker has given the same verdict.
  std::string judged(const std::string& steps, const std::string& bound = "4",
                     const std::string& instance = parity_with()) {
    scratch.write("in.json", instance);
    scratch.write("proof.json",
                  fmt::format(R"({{"format": "axial-certificate", "version": 2, "status": "stopped", "bound": "{}", )"
                              R"("potentials": [[0, 0], [0, 0], [0, 0]], "tree": [{}]}})",
                              bound, steps));
    const Ran ran = scratch.run("ulimit -s 1024; axial check in.json proof.json");
    if (exists(binary_dir() / "axial-verified")) {
      EXPECT_EQ(scratch.run("ulimit -s 1024; axial-verified in.json proof.json").exit, ran.exit) << ran.out << ran.err;
    }
    return fmt::format("{}{}exit {}", ran.out, ran.err, ran.exit);
  }

  Scratch scratch;
};

TEST_F(Trees, ATrueOneIsAccepted) {
  EXPECT_THAT(judged(true_tree), HasSubstr("no plan is below 4\nexit 0"));
  EXPECT_THAT(judged(R"({"branch": [0, 0, 0], "max": 0},)" + low_leaf + "," + high_leaf), HasSubstr("exit 0"));
  EXPECT_THAT(judged(true_tree, "4", R"({"marginals": [[1, 1], [1, 1], [1, 1]], "costs": [0, 7, 6, 0, 4, 0, 0, 5]})"),
              HasSubstr("exit 1"));
}

TEST_F(Trees, EachChildMustBeThere) {
  EXPECT_THAT(judged(branch + "," + high_leaf), HasSubstr("missing subtrees: 1\nrejected"));
  EXPECT_THAT(judged(true_tree + "," + low_leaf), HasSubstr("the tree ends before step 3"));
  EXPECT_THAT(judged(""), HasSubstr("short by 4, and there is no tree"));
}

TEST_F(Trees, TwoBranchesLeaveNoGap) {
  const auto with_branch = [&](const std::string& side) {
    return judged(R"({"branch": [0, 0, 0], )" + side + "}," + high_leaf + "," + low_leaf);
  };
  EXPECT_THAT(with_branch(R"("min": 2)"), HasSubstr("step 2 of the tree fails"));
  EXPECT_THAT(with_branch(R"("min": 2, "max": 0)"), HasSubstr(R"(needs either "min" or "max")"));
  EXPECT_THAT(with_branch(R"("min": "1/2")"),
              testing::ContainsRegex("proof.json: line 1, column [0-9]+: .1/2. is not a whole"));
  EXPECT_THAT(with_branch(R"("min": 0)"), HasSubstr("one of its sides is below 0"));
}

TEST_F(Trees, ABoundMayNotBeOffByTheLeastStep) {
  EXPECT_THAT(judged(true_tree, "4.000000000000000000000000000000000000000001"), HasSubstr("rejected"));
  EXPECT_THAT(judged(true_tree, "4", parity_with("7, 6, 0, 4, 0, 0, 3")), HasSubstr("rejected"));
  EXPECT_THAT(judged(true_tree, "4", parity_with("7, 6, 0, 3.9999999999999999999999, 0, 0, 5")), HasSubstr("rejected"));
  // With all costs 2, these potentials give a bound of 2 times their scale, and every plan costs 4.
  const auto with_scale = [&](const std::string& scale) {
    return judged(R"({"leaf": [1, 1, 0, 0, 0, 0], "scale": ")" + scale + "\"}", "4",
                  R"({"integer": true, "marginals": [[1, 1], [1, 1], [1, 1]], "costs": [2, 2, 2, 2, 2, 2, 2, 2]})");
  };
  EXPECT_THAT(with_scale("1"), HasSubstr("its bound must rise by more than 0"));
  EXPECT_THAT(with_scale("1.0000000000000000000000000000000000000000000000001"), HasSubstr("exit 0"));
}

TEST_F(Trees, ALeafMayNotLeanOnACellThatWasDroppedElsewhere) {
  EXPECT_THAT(judged(branch + "," + high_leaf + "," + high_leaf), HasSubstr("step 2 of the tree fails"));
}

TEST_F(Trees, PartsKeepToTheirOwnRowsAndCells) {
  const auto with_parts = [&](const std::string& parts, const std::string& subtrees) {
    return judged(R"({"potentials": [0, 0, 0, 0, 0, 0], "parts": [)" + parts + "]}," + subtrees);
  };
  const std::string all = R"({"rows": [0, 1, 2, 3, 4, 5], "bound": )";
  const std::string idle = R"({"leaf": [0]})";
  EXPECT_THAT(with_parts(all + "4}", true_tree), HasSubstr("exit 0"));
  EXPECT_THAT(with_parts(all + "0}", true_tree), HasSubstr("step 0 of the tree fails: its bound must rise"));
  EXPECT_THAT(with_parts(all + R"(4}, {"rows": [1], "bound": 0})", true_tree + "," + idle),
              HasSubstr("row 1 is not free"));
  EXPECT_THAT(with_parts(R"({"rows": [6], "bound": 4})", idle), HasSubstr("row 6 is not free"));
  // Each cell would count twice, and a plan that costs 2 would seem to cost 4.
  EXPECT_THAT(
      judged(
          R"({"potentials": [0, 0, 0, 0, 0, 0], "parts": [{"rows": [0, 1], "bound": 2}, {"rows": [2, 3], "bound": 2}]},)"
          R"({"leaf": [1, 1]}, {"leaf": [1, 1]})",
          "4", R"({"integer": true, "marginals": [[1, 1], [1, 1], [1, 1]], "costs": [1, 1, 1, 1, 1, 1, 1, 1]})"),
      HasSubstr("its parts 0 and 1 share a cell"));
}

TEST_F(Trees, ADeepOneNeedsNoStack) {
  constexpr int depth = 100'000;
  std::string steps;
  for (int k = 0; k < depth; ++k) steps += R"({"branch": [0, 1, 1], "max": 1},)";
  steps += true_tree;
  for (int k = 0; k < depth; ++k) steps += "," + high_leaf;
  EXPECT_THAT(judged(steps), HasSubstr("exit 0"));
  scratch.succeed("ulimit -s 1024; axial export in.json proof.json --to vipr -o proof.vipr");
}

}  // namespace
}  // namespace axial::test
