// Tables with things around them, amounts in other places, and labels that almost match.
#include "io/reading.hpp"

namespace axial::test {
namespace {

constexpr const char* assignment = "2x2: 5 6 7 8 | 1 1 | 1 1";
constexpr const char* transport = "2x3: 4 7 9 6 5 8 | 10 20 | 12 11 7";
constexpr const char* small_matrix = ",x,y,z\na,4,7,9\nb,6,5,8\n";

TEST(Blocks, NotesAreSkippedAndRivalsNamed) {
  expect_outcomes(
      {{",x,y,,\na,5,6,,in euro\nb,7,8,,", "E2 is skipped as a note"},
       {",x,y,,\na,5,6,,in euro\nb,7,8,,", assignment},
       {"5,6,,0.19\n7,8,,", assignment},
       {",x,y\na,5,6\nb,7,8\n\nTotal,13,", assignment},
       {",x,y\na,5,6\nb,7,8\nSource: a survey,,", assignment},
       {",x,y\n\na,5,6\n\nb,7,8", assignment},
       {"Workers,2,\n,x,y\na,5,6\nb,7,8", assignment},
       {"5,6\n7,8\n\n1,1\n1,1", "the blocks A1:B2, A4:B5"},
       {",x,y,,supply\na,5,6,,1\nb,7,8,,2", "as with --range A1:C3, or read them as one table with --range A1:E3"},
       {"from,to,cost,,min\na,x,5,,\na,y,6,,1\nb,x,7,,\nb,y,8,,", "the blocks A1:C5, E1"},
       {"a,,5,6\nb,,7,8", "the blocks C1:D2, A1:A2"},
       {"5,6,7,,1\n7,8,9,,", "the blocks A1:C2, E1"},
       {",x,y,Total\na,5,6,11\nb,7,8,15\nc,1,2,3", "\"Total\" seems to name sums"},
       {"from,to,cost\na,x,5\nb,y,8\nTotal cost,13,", "line 4: \"Total cost\" seems to name sums"},
       {",x,y,Supply\na,5,6,1\nb,7,8,2\nc,4,2,9", "refused: in: line 1: \"Supply\" seems to name amounts"}});
}

TEST(Blocks, ARangeSettlesIt) {
  const std::string text = "Plan; of May\n\n9,5,6,9\n9,7,8,9\n9,9,9,9";
  for (const char* range : {"B3:C4", "$b$3:$c$4", "C4:B3"}) EXPECT_EQ(outcome(text, "", {.range = range}), assignment);
  EXPECT_EQ(outcome("9,5,6\n9,7,8", "", {.range = "B:C"}), assignment);
  EXPECT_EQ(outcome("\"a\nb\",c\n5,6\n7,8", "", {.range = "2:3"}), assignment);
  EXPECT_EQ(outcome("sep=;\n9;9\n5;6\n7;8", "", {.range = "A2:B3"}), assignment);
  EXPECT_EQ(outcome(",x,,y\na,5,,6\nb,7,,8", "", {.range = "A1:D3"}), assignment);
  EXPECT_THAT(outcome("9,5,6\n9,7,?", "", {.range = "B:C"}), HasSubstr("(field 3)"));
  EXPECT_THAT(outcome(text, "", {.range = "K1:M9"}), HasSubstr("is empty"));
  for (const char* bad : {"B3:", "B0:C4", "B:4", "B", "Plan!B3:C4"}) {
    EXPECT_THAT(outcome(text, "", {.range = bad}), HasSubstr("--range needs a range of cells")) << bad;
  }
  EXPECT_THAT(outcome("[[1]]", "", {.range = "A1:B2"}), HasSubstr("are for tables"));
}

TEST(Remarks, OnlyProseIsSkipped) {
  expect_outcomes({{"who,x,y,Status\na,5,6,checked\nb,7,8,", assignment},
                   {"who,x,y,Extra\na,5,6,\nb,7,8,", "the column \"Extra\" is empty"},
                   {"from,to,cost,Extra\na,x,5,\na,y,6,\nb,x,7,\nb,y,8,", assignment},
                   {"who,Notes,x,y\na,new,5,6\nb,old,7,8", assignment},
                   {"who,x,y,z\na,5,6,NA\nb,7,8,NA", "refused"},
                   {"who,x,y,z\na,5,6,1O\nb,7,8,2O", "refused"}});
}

TEST(Remarks, LaneMinimumsAreRefusedUnderAnUnknownName) {
  for (const std::string name :
       {"min qty", "Vertrag", "note", "min_km", "required", "contract value", "on time loads", ""}) {
    for (const char* amounts : {"", "1 1\n1 1"}) {
      EXPECT_THAT(outcome("from,to,cost," + name + "\na,x,5,0\na,y,6,1\nb,x,7,\nb,y,8,0", amounts),
                  HasSubstr("--columns"))
          << name;
      EXPECT_THAT(outcome("from,to," + name + ",cost\na,x,0,5\na,y,1,6\nb,x,1,7\nb,y,0,8", amounts),
                  testing::StartsWith("refused"))
          << name;
    }
  }
  const std::string lanes = "from,to,cost,min\na,x,5,0\na,y,6,1\nb,x,7,1\nb,y,8,0";
  EXPECT_THAT(outcome(lanes.substr(lanes.find('\n'))), testing::StartsWith("refused"));
  EXPECT_THAT(outcome("from,to,cost,available,required\na,x,5,3,0\na,y,6,4,1\nb,x,7,5,1\nb,y,8,6,0", "1 1\n1 1"),
              testing::StartsWith("refused"));
  EXPECT_THAT(outcome("from,to,cost,supply,demand\na,x,5,3,4\na,y,6,3,2\nb,x,7,3,4\nb,y,8,3,2", "1 1\n1 1"),
              HasSubstr(assignment));
  EXPECT_EQ(read_text(lanes).floor({0, 1}), 1);
  EXPECT_THAT(outcome(lanes, "", {.columns = {"from", "to", "cost"}}), HasSubstr("to use it, name it last"));
  EXPECT_EQ(read_text(lanes, "", {.columns = {"from", "to", "cost", "min"}}).floor({0, 1}), 1);
  EXPECT_THAT(outcome("from,to,cost,qty\na,x,5,0", "", {.columns = {"from", "to", "cost", "qty"}}),
              HasSubstr("names it last, as the cost"));
}

TEST(Comments, ARowOfCostsIsNotDroppedUnasked) {
  expect_outcomes({{",x,y\n# 1,5,6\n# 2,7,8", assignment},
                   {",x,y\n\"# 1\",5,6\nb,7,8", assignment},
                   {",x,y\n# a,1,2\na,5,6\nb,7,8", assignment},
                   {",x,y\n# 1,5,6\nb,7,8", "line 2: \"# 1\" may be a label or start a comment"}});
}

TEST(Amounts, MayStandInTheTable) {
  expect_outcomes(
      {{"2 3\n10 20\n12 11 7\n4 7 9\n6 5 8", transport},
       {"2\n2 3\n4 7 9\n6 5 8\n10 20\n12 11 7", transport},
       {"2 3\n4 7 9 10\n6 5 8 20\n12 11 7", transport},
       {"2\n2 3\n4 7 9\n6 5 8", "--shape"},
       {"2\n3\n10 20\n12 11 7\n4 7 9\n6 5 8", transport},
       {"2,3,\n12,11,7\n10,20,\n4,7,9\n6,5,8", "put the supplies before the demands"},
       {"from,to,cost,from_supply,to_demand\na,x,5,1,1\na,y,6,1,1\nb,x,7,1,1\nb,y,8,1,1", assignment},
       {"2 2\n1 3\n2 2\n5 6\n7 4", "choose --layout amounts-first"},
       {"4\n1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7 8 9 1 2 3 4 5 6\n1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7 8 9 1 2 3 4 5 6",
        "give --layout pairs"},
       {"Demand,12,11,7,\n,x,y,z,Supply\na,4,7,9,10\nb,6,5,8,20", transport},
       {"id,name,x,y,Supply\n1,a,5,6,10\n2,b,7,8,20\n3,Demand,18,12,", "refused"},
       {"4,7,9,10\n6,5,8,20\n12,11,7,0", transport},
       {"from,to,cost,supply,demand\na,x,4,10,12\na,y,7,,11\na,z,9,,7\nb,x,6,20,\nb,y,5,,\nb,z,8,,", transport},
       {"from,to,cost,supply,demand\na,x,5,1,1\na,y,6,1,1\nb,x,7,1,1\nb,y,8,1,1", assignment},
       {"from,to,cost,supply,demand\na,x,5,1,1\na,y,6,2,2\nb,x,7,2,1\nb,y,8,1,2", "line 4: the column \"supply\""},
       {"demand,supply,cost,from,to\n2,1,5,a,x\n1,1,6,a,y\n2,2,7,b,x\n1,2,8,b,y", "2x2: 5 6 7 8 | 1 2 | 2 1"},
       {"demand,supply,cost,to\n2,1,5,x\n1,1,6,y\n2,2,7,x\n1,2,8,y", "refused"},
       {"from,to,cost,supply\na,x,5,1\na,y,6,1\nb,x,7,2\nb,y,8,2", "refused"},
       {"from,to,cost\na,x,5\na,Supply,1\nDemand,x,1", "seem to hold amounts, not costs"}});
}

TEST(Amounts, MayHaveAFileForEachAxis) {
  const std::string demand = "market,demand\nx,12\ny,11\nz,7";
  for (const char* supply :
       {"plant,supply\na,10\nb,20", "a,10\nb,20", ",0\na,10\nb,20", ",plant,tons\n0,a,10\n1,b,20", "a,b\n10,20",
        "Plants\n\nplant;tons;note\na;10;new\nb;20;", ",a,b\nSupply,10,20", "tons,plant\n10,a\n20,b"}) {
    EXPECT_EQ(content(read_texts(small_matrix, {supply, demand})), transport) << supply;
    EXPECT_EQ(content(read_texts(small_matrix, {demand, supply})), transport) << supply;
  }
  for (const char* supply : {"10\n20", "10 20", "# tons\n10\n20", "[10, 20]"}) {
    EXPECT_EQ(content(read_texts(small_matrix, {supply, "12\n11\n7"})), transport) << supply;
  }
  EXPECT_EQ(read_texts(small_matrix, {"plant,min,max\na,1,10\nb,,25", demand}).parts().maxima[0],
            (std::vector<Limit>{10, 25}));
  const auto refused = [](const std::string& costs, const std::vector<std::string>& files) {
    return refusal([&] { read_texts(costs, files); });
  };
  EXPECT_THAT(refused(small_matrix, {demand}), HasSubstr("give --marginals a file for each axis"));
  EXPECT_THAT(refused(small_matrix, {"10\n20", demand}), HasSubstr("label the amounts of all axes, or of none"));
  EXPECT_THAT(refused(small_matrix, {"plant,old,new\na,1,10\nb,2,20", demand}),
              HasSubstr("more than one column holds numbers"));
  EXPECT_THAT(refused(",a,b\na,5,6\nb,7,8", {"city,demand\na,1\nb,2", "city,supply\na,2\nb,1"}),
              HasSubstr("in which order"));
  EXPECT_THAT(refused("5,6\n7,8", {"1,1\n0,2", "0,1\n1,2"}), HasSubstr("by number or by line"));
}

TEST(Labels, ThoseThatAlmostMatchAreNamed) {
  const std::string amounts = "axis,label,amount\nfrom,Köln,1\nfrom,b,1\nto,x,1\nto,Łódź,1";
  EXPECT_THAT(outcome(",x,Łódź\nKo\u0308ln,5,6\nb,7,8", amounts),
              HasSubstr("differ only in their Unicode normal form"));
  EXPECT_THAT(outcome(",x,ŁÓDŹ\nKöln,5,6\nb,7,8", amounts),
              HasSubstr("\"ŁÓDŹ\" and \"Łódź\" differ only in letter case"));
  EXPECT_THAT(outcome("ŁÓDŹ,X\n5,6\n7,8", amounts), HasSubstr("differ only in letter case"));
  expect_outcomes({{"from,to,cost\nKöln,x,5\nKo\u0308ln,y,6", "refused: in: in the column \"from\", the labels"},
                   {"from,to,cost\nLyon,x,5\nlyon,y,6", "differ only in letter case, and count as two"}});
}

TEST(Messages, SpellOptionsAsTheirCallerDoes) {
  for (const auto& [caller, option] : {std::pair(Caller::library, "ReadOptions::layout = Layout::tableau ("),
                                       {Caller::python, "layout=\"tableau\" ("},
                                       {Caller::command, "--layout tableau ("}}) {
    const Calling calling(caller);
    EXPECT_THAT(refusal([] { io::read_source(io::Source::of("in", "4,7,10\n6,5,20\n18,12,30"), {}, {}); }),
                HasSubstr(option));
  }
}

}  // namespace
}  // namespace axial::test
