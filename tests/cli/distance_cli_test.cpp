#include "support.hpp"

namespace axial::test {
namespace {

TEST(DistanceCli, WritesItsPlanItsProofAndItsPicture) {
  const Scratch scratch;
  scratch.write("a.csv", "x,y\n0,0\n0,2\n");
  scratch.write("b.csv", "x,y,mass\n3,6,5\n3,4,5\n");
  EXPECT_THAT(scratch.succeed(
                  "axial distance a.csv b.csv --plan p.csv --instance in.json --certificate proof.json --plot m.svg"),
              HasSubstr("W_2        5\nsquared    25\n"));
  EXPECT_THAT(file_text(scratch / "p.csv"), HasSubstr("\n0,1,1/2,"));
  expect_exit(scratch.run("axial check in.json proof.json"), 0, "the optimum is 25");
  EXPECT_THAT(file_text(scratch / "m.svg"), HasSubstr("The matching at the cost 25"));
  EXPECT_EQ(scratch.succeed("axial plot in.json proof.json"), file_text(scratch / "m.svg"));
  EXPECT_THAT(scratch.succeed("axial distance a.csv b.csv -p 1 --json"), HasSubstr(R"("objective": "5")"));
}

TEST(DistanceCli, GivesTheIntervalOfTheUnroundedDistance) {
  const Scratch scratch;
  scratch.write("a.csv", "0,0\n");
  scratch.write("b.csv", "1,1\n");
  EXPECT_THAT(scratch.succeed("axial distance a.csv b.csv"), HasSubstr("W_2        ~1.4142135623731\n"));
  EXPECT_THAT(scratch.succeed("axial distance a.csv b.csv -p 1 --resolution 0.01"),
              HasSubstr("between 1.405 and 1.415\n"));
  EXPECT_THAT(scratch.succeed("axial distance a.csv b.csv -p 1"), HasSubstr("between 1.41421356237"));
}

TEST(DistanceCli, BadInputWritesNothing) {
  const Scratch scratch;
  scratch.write("a.csv", "x,y\n0,0\n");
  for (const auto& [arguments, message] :
       std::vector<std::pair<std::string, std::string>>{{"a.csv", "needs 2 clouds, not 1"},
                                                        {"a.csv a.csv a.csv", "needs 2 clouds, not 3"},
                                                        {"a.csv a.csv -p 3", "--power"},
                                                        {"a.csv a.csv --resolution 1", "only for p = 1"},
                                                        {"a.csv a.csv -p 1 --resolution 0", "must be above 0"},
                                                        {"a.csv a.csv --json --plot -", "standard output"},
                                                        {"a.csv a.csv --as colours", "needs a picture"}}) {
    expect_exit(scratch.run("axial distance --plan p.csv " + arguments), 2, message);
    EXPECT_FALSE(exists(scratch / "p.csv"));
  }
}

TEST(DistanceCli, ReadsTheSharedForms) {
  const path folder = shared_dir() / "files/clouds";
  if (!exists(folder)) GTEST_SKIP() << "there is no " << folder;
  const Scratch scratch;
  for (const auto& row : read_tsv(folder / "expected.tsv")) {
    EXPECT_THAT(scratch.succeed("cd " + word(folder / row.at(0)) + " && axial " + row.at(1) + " --json"),
                HasSubstr(R"("objective": ")" + row.at(2) + '"'))
        << row[0];
  }
}

}  // namespace
}  // namespace axial::test
