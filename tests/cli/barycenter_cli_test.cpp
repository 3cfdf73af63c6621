#include "support.hpp"

namespace axial::test {
namespace {

TEST(BarycenterCli, WritesItsPointsItsProofAndItsPicture) {
  const Scratch scratch;
  scratch.write("a.csv", "east,north,mass\n0,0,3\n0,4,1\n");
  scratch.write("b.csv", "8,0\n8,0\n");
  EXPECT_THAT(scratch.succeed("axial barycenter a.csv b.csv --weights 3,1 -o m.csv --instance in.json "
                              "--certificate proof.json --plot m.svg"),
              HasSubstr("a.csv: 2 points (east, north), with their masses"));
  EXPECT_EQ(file_text(scratch / "m.csv"), "east,north,mass\n2,0,0.75\n2,3,0.25\n");
  expect_exit(scratch.run("axial check in.json proof.json"), 0, "the optimum is 51/4");
  EXPECT_THAT(file_text(scratch / "m.svg"), HasSubstr("barycenter: 2 points"));
  EXPECT_EQ(scratch.succeed("axial plot in.json proof.json --style clouds"), file_text(scratch / "m.svg"));
  EXPECT_EQ(scratch.succeed("axial barycenter m.csv - -o - < m.csv"), file_text(scratch / "m.csv"));
}

TEST(BarycenterCli, KeepsToASupportOrToTheGrid) {
  const Scratch scratch;
  scratch.write("a.csv", "x,y\n0,0\n0,4\n");
  scratch.write("b.csv", "x,y\n8,0\n8,4\n");
  scratch.write("s.csv", "x,y\n3,4\n9,9\n5,0\n3,4\n");
  scratch.succeed(
      "axial barycenter a.csv b.csv --support s.csv -o m.csv --instance in.json --certificate proof.json --plot m.svg");
  EXPECT_EQ(file_text(scratch / "m.csv"), "x,y,mass\n3,4,0.5\n5,0,0.5\n");
  expect_exit(scratch.run("axial check in.json proof.json"), 0, "the optimum is 17");
  EXPECT_THAT(file_text(scratch / "m.svg"), HasSubstr("barycenter: 2 points"));
  scratch.write("left.pgm", "P2 4 1 9\n9 0 0 0\n");
  scratch.write("right.pgm", "P2 4 1 9\n0 0 0 9\n");
  EXPECT_THAT(scratch.succeed("axial barycenter left.pgm right.pgm --weights 2,1 --support grid -o -"),
              testing::EndsWith("\n0,1,1\n"));
}

TEST(BarycenterCli, BadInputWritesNothing) {
  const Scratch scratch;
  scratch.write("a.csv", "x,y\n0,0\n");
  scratch.write("line.csv", "1\n2\n");
  scratch.write("points.txt", "1 2\n");
  scratch.write("turned.csv", "y,x\n0,0\n");
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"a.csv line.csv", "differ in their dimension: a.csv has 1 points (x, y)"},
           {"a.csv turned.csv", "differ in their order of columns"},
           {"a.csv a.csv --support line.csv", "differ in their dimension"},
           {"a.csv a.csv --support grid", "is for images"},
           {"a.csv a.csv --support points.txt --instance points.txt", "is also an input"},
           {"a.csv", "at least 2 clouds"},
           {"a.csv a.csv --weights 1,-2", "entry 1 of the weights is negative"},
           {"a.csv a.csv --weights 1", "the weights must be 2 numbers, not 1"},
           {"a.csv a.csv --plot m.txt --instance m.txt", "lead to one place"},
           {"a.csv a.csv --plot m.png", "name the file m.svg"},
           {"a.csv a.csv --plot a.csv", "is also an input"}}) {
    expect_exit(scratch.run("axial barycenter -o m.csv " + arguments), 2, message);
    EXPECT_FALSE(exists(scratch / "m.csv"));
  }
}

}  // namespace
}  // namespace axial::test
