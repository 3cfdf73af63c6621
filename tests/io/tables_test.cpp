// Each layout of a table, and the tables that could be taken for another.
#include <sstream>

#include "io/reading.hpp"

namespace axial::test {
namespace {

void expect_optima_or_messages(const path& folder) {
  const Scratch scratch;
  for (const auto& row : read_tsv(folder / "expected.tsv")) {
    const Ran ran = scratch.run("cd " + word(folder / row[0]) + " && axial solve " + row[1]);
    if (ran.exit == 0 || row.size() < 4) {
      EXPECT_THAT(ran.out, testing::ContainsRegex("objective  " + row[2] + "[ \n]")) << row[0] << ran.err;
      continue;
    }
    bool has_word = false;
    std::istringstream words(row[3]);
    for (std::string word; std::getline(words >> std::ws, word, ',');) {
      has_word |= ran.err.find(word) != std::string::npos;
    }
    EXPECT_TRUE(ran.exit == 2 && has_word) << row[0] << ran.err;
  }
}

TEST(Tables, EverySampleGivesItsOptimumOrItsMessage) { expect_optima_or_messages(source_dir() / "tests/tables"); }
TEST(Tables, SoDoesEveryUntidyOne) { expect_optima_or_messages(source_dir() / "tests/untidy-tables"); }

TEST(Tables, ASquareTableauIsKnownInAnyLanguage) {
  constexpr const char* right = "2x2: 4 7 6 5 | 10 20 | 18 12";
  expect_outcomes(
      {{",x,y,Supply\na,4,7,10\nb,6,5,20\nDemand,18,12,", right},
       {",x,y,Framboð\na,4,7,10\nb,6,5,20\nÞörf,18,12,", right},
       {",x,y,Framboð\na,4,7,10\nb,6,5,20\nÞörf,18,12,30", right},
       {",x,y,Total\na,4,7,10\nb,6,5,20\nTotal,18,12,30", right},
       {",x,y,\na,4,7,10\nb,6,5,20\n,18,12,", right},
       {",,x,y\n,,18,12\na,10,4,7\nb,20,6,5", right},
       {",0,1,s\n0,4,7,10\n1,6,5,20\nd,18,12,", right},
       {"    x y Supply\na 4 7 10\nb 6 5 20\nDemand 18 12", right},
       {",,,,\n,Plan,,,\n,,x,y,S\n,a,4,7,10\n,b,6,5,20\n,D,18,12,-\n\n,in tons,,,", right},
       {"4,7,10\n6,5,20\n18,12,", right},
       {",East,,Stock\n,x,y,Supply\na,4,7,10\nb,6,5,20\nDemand,18,12,", right},
       {"#N/A,7,10\n6,5,20\n3,3,5\n18,17,", "line 1: \"#N/A\" is not a number"},
       {",x,y,Supply\na,4,7,10\nb,6,5,20\nDemand,18,12,\nCheck,1,1,2", "line 4: \"Demand\" seems to name amounts"},
       {"4 7 10\n6 5 20\n18 12", right},
       {"18,12,\n4,7,10\n6,5,20", right},
       {",x,y,Angebot\na,4,7,10\nb,6,5,25\nBedarf,18,12,", "2x2: 4 7 6 5 | 10 25 | 18 12"},
       {",x,y,Supply\na,4,7,1O\nb,6,5,20\nDemand,18,12,", "line 2: \"1O\" is not a number (field 4)"},
       {",x,y,Supply\na,4,7,10\nb,6,20\nDemand,18,12,", "line 3: this row has 3 fields"},
       {",x,y,Supply\na,4,7,10\nb,6,5,20", "refused: in: line 1: \"Supply\" seems to name amounts"}});
}

TEST(Tables, AMatrixThatResemblesAnotherLayoutKeepsItsMeaning) {
  expect_outcomes({{",a,b,c\na,,11,22\nb,11,,33\nc,22,33,", "3x3: inf 11 22 11 inf 33 22 33 inf"},
                   {",x,y,z\na,1,2,3\nb,4,5,6\nc,7,8,", "could also be --layout tableau (2 sources, 2 destinations)"},
                   {",x,y,z\na,1,2,3\nb,4,5,6\nc,7,8,", "3x3: 1 2 3 4 5 6 7 8 inf"},
                   {",0,1,2\n0,5,6,7\n1,8,9,3\n2,4,4,4", "3x3: 5 6 7 8 9 3 4 4 4"},
                   {"0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0", "could also be --layout header"},
                   {"0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0", "4x4: 0 1 2 3 1 0"},
                   {"0 1 2\n3 4 5\n6 7 8", "3x3: 0 1 2 3"},
                   {"1 2 3\n2 4 6\n3 6 9", "3x3: 1 2 3 2 4 6 3 6 9"},
                   {"Cost matrix\n1 5 7\n2 4 4\n3 9 8", "3x3: 1 5 7"},
                   {",x,y,z\na,0,2,2\nb,1,0,1\nc,2,1,3", "3x3: 0 2 2"},
                   {"| |x|y|\n|:--|--:|--:|\n|a|1|2|\n|b|3|4|", "2x2: 1 2 3 4"},
                   {"plant,2020,2021\na,1,2\nb,3,4", "2x2: 1 2 3 4"},
                   {",x,y\n#1,1,2\n#2,3,4", "2x2: 1 2 3 4"},
                   {",K,M\nM,1,M\nF,3,4", "2x2: 1 inf 3 4"},
                   {",x,y,Total\na,4,7,11\nb,6,5,11\nTotal,10,12,22", "2x2: 4 7 6 5 | 1 1 | 1 1"}});
}

TEST(Tables, TwoReadingsAreNamedAndTheFlagChooses) {
  const std::string square = "4,7,10\n6,5,20\n18,12,30";
  EXPECT_EQ(outcome(square),
            "refused: in: it can be read in two ways; choose --layout bare (3 rows, 3 columns) or --layout tableau (2 "
            "sources, 2 destinations)");
  EXPECT_EQ(outcome(square, "", {.layout = Layout::tableau}), "2x2: 4 7 6 5 | 10 20 | 18 12");
  EXPECT_THAT(outcome(square, "", {.layout = Layout::bare}), testing::StartsWith("3x3: 4 7 10"));
  EXPECT_THAT(outcome("[[1]]", "", {.layout = Layout::bare}), HasSubstr("are for tables"));
  EXPECT_THAT(outcome("1 2\n3 4", "", {.layout = Layout::triples}), HasSubstr("too small"));
}

TEST(Tables, ExtraColumnsAreSkippedOnlyWhereThatIsSafe) {
  constexpr const char* right = "2x2: 5 6 7 8 | 1 1 | 1 1";
  expect_outcomes(
      {{"id,from,to,cost\n7,a,x,5\n9,a,y,6\n4,b,x,7\n2,b,y,8", right},
       {"from,to,km,cost\na,x,11,5\na,y,12,6\nb,x,13,7\nb,y,14,8", right},
       {"from,to,cost,note\na,x,5,\na,y,6,toll\nb,x,7,\nb,y,8,ferry", right},
       {"\"i\" \"j\" \"cost\"\n\"1\" 1 1 5\n\"2\" 1 2 6\n\"3\" 2 1 7\n\"4\" 2 2 8", right},
       {"# i j cost\n0 0 5\n0 1 6\n1 0 7\n1 1 8", right},
       {"1 1 8\n0 0 5\n0 1 6\n1 0 7", right},
       {"1.0e+00 1.0e+00 8\n0.0e+00 0.0e+00 5\n0.0e+00 1.0e+00 6\n1.0e+00 0.0e+00 7", right},
       {"2 2 4\n0 0 5\n0 1 6\n1 0 7\n1 1 8", right},
       {"2\n1 1 5\n1 2 6\n2 1 7\n2 2 8", right},
       {"a,b,c,cost\n0,0,0,5\n0,1,1,6\n1,0,1,7\n1,1,0,8", "2x2x2: 5 inf inf 6"},
       {"from,to,km,hours\na,x,11,5\na,y,12,6\nb,x,13,7\nb,y,14,8", "the cost may be the column \"km\" or \"hours\""},
       {"from,to,cost,quantity\na,x,5,1\na,y,6,2\nb,x,7,3\nb,y,8,4", "\"quantity\" seems to hold amounts or limits"},
       {"from,to,cost,by\na,x,5,road\na,y,6,rail\nb,x,7,rail\nb,y,8,road", "may be an axis or a remark"},
       {"from,to,cost\na,x,1,5\na,y,2,5\nb,x,3,5", "line 1: this row has 3 fields, but line 2 has 4"}});
  EXPECT_EQ(
      outcome("from,to,km,hours\na,x,11,5\na,y,12,6\nb,x,13,7\nb,y,14,8", "", {.columns = {"from", "2", "Hours"}}),
      right);
}

TEST(Tables, NumberedLabelsMeetTheirAmountsByNumber) {
  expect_outcomes({{"i,j,cost\n1,1,8\n0,0,5\n0,1,6\n1,0,7", "2x2: 5 6 7 8 | 1 2 | 2 1"}}, "1 2\n2 1");
}

TEST(Tables, CellsMayHoldMoneyAndClosedRoutes) {
  expect_outcomes({{",x,y\na,\"$1,200.50\",($3)\nb,-$4,$ -", "2x2: 2401/2 -3 -4 0"},
                   {";x;y\na;1.200,50 €;–\nb;M;2 €", "2x2: 2401/2 inf inf 2"},
                   {"1,,2\n3,4,5\n,6,7", "3x3: 1 inf 2 3 4 5 inf 6 7"},
                   {",x,y\na,$1,€2\nb,$3,$4", "line 2: \"€2\" is in another currency"}});
}

TEST(Tables, WhenNothingFitsTheMessageNamesTheCause) {
  expect_outcomes(
      {{"4\n1 2 3 4 5\n6 7 8", "line 1: this line stands for a square of size 4, which does not fit the 8 costs"},
       {"1 2 3\n4 5\n6 7 8\n9 1 2", "line 2: this row has 2 fields, but line 1 has 3"}});
  expect_outcomes({{"5 6 7\n8 9 4", "the costs have the shape 2x3, but the marginals in amounts have 3x2"}},
                  "1 1 1\n1 2");
}

TEST(BenchmarkFormats, SizeLines) {
  expect_outcomes({{"2\n5 6 7\n8", "2x2: 5 6 7 8"},
                   {"2 3\n5 6 7\n8 9 4", "2x3: 5 6 7 8 9 4"},
                   {"3 2\n1\n2\n3\n4\n5\n6\n7\n8", "2x2x2: 1 2"}});
}

TEST(BenchmarkFormats, MatrixMarket) {
  for (const auto& [rest, part] :
       {std::pair<std::string, const char*>{"array real general\n2 3\n1\n2\n3\n4\n5\n6e0", "2x3: 1 3 5 2 4 6"},
        {"array integer symmetric\n% note\n3 3\n1\n2\n3\n4\n5\n6", "3x3: 1 2 3 2 4 5 3 5 6"},
        {"array integer skew-symmetric\n3 3\n1\n2\n3", "3x3: 0 -1 -2 1 0 -3 2 3 0"},
        {"coordinate real symmetric\r\n2 2 2\r\n2 1 1.5\r\n2 2 4\r\n", "2x2: inf 3/2 3/2 4"},
        {"coordinate real general\n2 2 2\n1 1 5", "it ends after 1 of the 2 entries"},
        {"coordinate real general\n2 2 1\n3 1 5", "line 3: \"3\" is not a whole number from 1"},
        {"coordinate real symmetric\n2 2 2\n2 1 5\n1 2 5", "line 4: the cell (\"1\", \"2\") appears twice"},
        {"coordinate pattern general\n2 2 1\n1 1", "\"pattern\" gives no costs"}}) {
    EXPECT_THAT(outcome("%%MatrixMarket matrix " + rest), HasSubstr(part));
  }
}

TEST(BenchmarkFormats, Dimacs) {
  expect_outcomes({{"c by hand\np asn 4 3\nn 2\nn 4\na 2 1 5\na 4 3 8\na 4 1 7", "2x2: 5 inf 7 8"},
                   {"p asn 4 1\nn 1\nn 2\na 3 4 5", "line 4: node 3 is no source"},
                   {"p asn 4 2\nn 1\nn 2\na 1 4 5", "it has 1 arcs"},
                   {"p max 4 2\nn 1 s", R"(only "asn" and "min" are read)"}});
}

}  // namespace
}  // namespace axial::test
