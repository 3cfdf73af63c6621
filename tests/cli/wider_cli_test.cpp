#include "support.hpp"

namespace axial::test {
namespace {

TEST(WiderCli, ARectangularAssignmentIsWhole) {
  const Scratch scratch;
  scratch.write("in.txt", "5 7 9\n4 8 6\n");
  EXPECT_EQ(scratch.succeed("axial solve in.txt --allow-surplus --plan - | tail -n +2"), "0,0,1,1\n1,2,1,1\n");
  scratch.succeed("axial solve in.txt --partial 3/2 -o proof.json");
  expect_exit(scratch.run("axial check in.txt proof.json --partial 1.5"), 0, "the optimum is 15/2");
  expect_exit(scratch.run("axial check in.txt proof.json --partial 1"), 1, "FAIL  plan meets any total");
  expect_exit(scratch.run("axial solve in.txt --partial -1"), 2, "negative");
}

TEST(WiderCli, APriceIsWhatOneMoreUnitWouldChange) {
  const Scratch scratch;
  const auto summary = [&](const std::string& most) {
    scratch.write("in.json", R"({"marginals": [{"max": [)" + most + R"(, 9]}, [6]], "costs": [2, 5]})");
    return scratch.succeed("axial solve in.json");
  };
  EXPECT_THAT(summary("4"), testing::ContainsRegex("objective  18\n.*unused     7 on axis 0.*max +axis 0: 0 +4 +-3\n"));
  EXPECT_THAT(summary("5"), HasSubstr("objective  15\n"));
}

TEST(WiderCli, ThoseWhoCannotBeServedAreNamed) {
  const Scratch scratch;
  scratch.write("amounts.csv",
                "axis,label,min,max\nplant,Kyiv,,60\nplant,Riga,,40\nmarket,Warsaw,62,\nmarket,Vienna,5,5\n");
  const Ran ran = scratch.run("axial solve examples/lanes.csv --marginals amounts.csv -o proof.json");
  expect_exit(ran, 3, "market  needs  lacks\n  Warsaw  62     7\n");
  expect_exit(scratch.run("axial check examples/lanes.csv --marginals amounts.csv proof.json"), 0, "infeasible");
  expect_exit(scratch.run("axial solve examples/lanes.csv --marginals amounts.csv --partial 61"), 3,
              "the total is 61, but at most 60 can be moved");
}

TEST(WiderCli, ThePapersMethodSaysWhatItCannotState) {
  const Scratch scratch;
  expect_exit(scratch.run("axial solve examples/depots.json --method paper"), 0, "method     paper");
  expect_exit(scratch.run("axial solve examples/lanes.csv --marginals examples/limits.csv --method paper"), 2,
              "cannot state the capacity 25");
  expect_exit(scratch.run("axial theorems examples/depots.json"), 0, "skipped");
}

}  // namespace
}  // namespace axial::test
