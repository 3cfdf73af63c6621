// Tables with floors, parallel lanes, networks, and a table for each leg.
#include "io/reading.hpp"

namespace axial::test {
namespace {

constexpr const char* lane_amounts = "axis,label,amount\nfrom,A,4\nfrom,B,2\nto,X,3\nto,Y,3";
constexpr const char* two_ends = "place,supply,demand\nA,5,\nZ,,5";

std::string optimum_in(const std::string& lanes, const std::string& marginals, const ReadOptions& options = {}) {
  try {
    return optimum_text(solve(read_text(lanes, marginals, options)));
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Lanes, AColumnOfMinimumsHoldsFloors) {
  EXPECT_EQ(optimum_in("from,to,cost,min\nA,X,1,\nA,Y,2,\nB,X,9,1\nB,Y,1,-", lane_amounts), "16");
  EXPECT_EQ(optimum_in("from,to,Minimum (t),Max (t),price\nA,X,,1,1\nA,Y,,,2\nB,X,1,,9\nB,Y,,,1", lane_amounts), "25");
  EXPECT_THAT(optimum_in("from,to,cost,min,capacity\nA,X,1,3,2", lane_amounts),
              HasSubstr("line 2: the floor 3 is above the capacity 2"));
  EXPECT_THAT(optimum_in("from,to,cost,min\nA,Y,1,\nA,X,-,3", lane_amounts), HasSubstr("line 3: this route is closed"));
  EXPECT_THAT(optimum_in("from,to,cost,min\nA,X,1,-3", lane_amounts), HasSubstr("is negative"));
  // Without a column of costs, "min" may be minutes.
  EXPECT_EQ(optimum_in("from,to,min\nA,X,1\nA,Y,2\nB,X,9\nB,Y,1", lane_amounts), "7");
}

TEST(Lanes, ARepeatedPairIsASecondLaneOnlyWithCapacities) {
  const std::string lanes =
      "from,to,carrier,cost,capacity\nA,X,rail,1,2\nA,X,road,4,\nA,X,rail,2,0.5\nA,Y,road,2,\nB,Y,road,1,";
  const Problem problem = read_text(lanes, lane_amounts);
  EXPECT_THAT(problem.axes()[2].labels, testing::ElementsAre("rail", "road", "rail (2)"));
  EXPECT_EQ(optimum_text(solve(problem)), "9");
  EXPECT_EQ(optimum_in("from,to,cost,capacity\nA,X,1,2\nA,X,4,\nA,Y,2,\nB,Y,1,", "4,2\n3,3"), "10");
  EXPECT_EQ(
      optimum_in("from,to,mode,cost,capacity,supply,demand\nA,X,a,1,2,4,3\nA,X,b,4,,4,3\nA,Y,a,2,,4,3\nB,Y,a,1,,2,3",
                 ""),
      "10");
  EXPECT_THAT(optimum_in("from,to,cost\nA,X,1\nA,X,4\nA,Y,2\nB,Y,1", lane_amounts), HasSubstr("appears twice"));
  EXPECT_THAT(optimum_in("from,to,cost\nA,Z,1\nA,Z,4", two_ends),
              HasSubstr("line 3: the lane (\"A\", \"Z\") appears twice"));
  // A carrier that has amounts of its own is an axis like any other.
  EXPECT_EQ(optimum_in("from,to,carrier,cost,capacity\nA,X,rail,1,\nA,X,road,4,",
                       "axis,label,amount\nfrom,A,3\nto,X,3\ncarrier,rail,1\ncarrier,road,2"),
            "9");
}

TEST(Lanes, ANetworkMayBeAMatrixAndItsSuppliesMayHaveSigns) {
  EXPECT_EQ(optimum_in(",A,H,Z\nA,0,1,9\nH,,0,1\nZ,,,0", two_ends), "10");
  EXPECT_EQ(optimum_in("from;to;km;cost\nA;H;30;1,5\nH;Z;40;1", "city;supply\nA;2\nZ;-2"), "5");
  EXPECT_EQ(optimum_in("cost,to,from\n2,Z,A\n7,A,Z", "lat,lon,demand,supply,place\n1,1,,5,A\n2,2,5,,Z"), "10");
  EXPECT_EQ(optimum_in("tail,head,cost\n1,2,1\n2,3,1", "node,supply,demand\n1,4,1\n3,,3"), "6");
  EXPECT_EQ(optimum_in("from,to,cost\nA,Z,2", "place,supply,demand\nA,9,\nZ,,5\nB,1,", {.allow_surplus = true}), "10");
}

TEST(Lanes, ANetworksSlipsAreNamed) {
  expect_outcomes({{"from,to,cost\nA,H,1\nH,z,1", R"(line 3: "z" is not in amounts, and no lane leaves it)"},
                   {"from,to,cost\nA,H,1\nH,A,1", R"(line 3: in has no lane for "Z")"},
                   {"from,to,cost\nA,H,1\nH,Z,1", R"(not listed, and pass on all that they get: "H")"},
                   {"from,to,cost,pallets\nA,Z,1,4", "seems to hold amounts or limits"},
                   {"from,to,cost\nA,Z,x", "is not a number"},
                   {"{\"costs\": [[1]]}", "need a table"}},
                  two_ends);
  const std::string lanes = "from,to,cost\nA,Z,1";
  EXPECT_THAT(outcome(lanes, "place,capacity,demand\nA,5,\nZ,,5"),
              HasSubstr(R"(needs columns named "supply" and "demand")"));
  EXPECT_THAT(outcome(lanes, "place,supply,demand\nA,5,\nZ,,5\nA,1,"),
              HasSubstr("line 4: the place \"A\" already stands in line 2"));
  EXPECT_THAT(outcome(lanes, "place,supply,demand,rent\nA,5,,3\nZ,,5,"), HasSubstr("\"rent\" holds numbers"));
  EXPECT_THAT(outcome(lanes, "place,supply,demand,lat,lon\nA,5,,95,3\nZ,,5,,"), HasSubstr("no latitude and longitude"));
  EXPECT_THAT(outcome(lanes, two_ends, {.normalize = true}), HasSubstr("cannot be normalized"));
  EXPECT_THAT(outcome(lanes, "", {.layout = Layout::network}), HasSubstr("needs one table of places"));
}

TEST(Lanes, DimacsFlowsAreRead) {
  EXPECT_EQ(optimum_in("c x\np min 3 4\nn 1 4\nn 3 -4\na 1 2 0 3 1\na 2 3 0 inf 1\na 1 3 2 9 5\na 1 3 0 1 1", ""),
            "13");
  expect_outcomes({{"p min 2 1\nn 1 1\nn 1 2", "line 3: node 1 has its supply twice"},
                   {"p min 2 1\na 1 2 3 2 1", "line 2: an arc needs 0 ≤ floor ≤ capacity"},
                   {"p min 2 1\na 1 2 0 -1 1", "write inf"},
                   {"p min 2 2\na 1 2 0 1 1", "it has 1 arcs"},
                   {"p min 2 1\na 1 2 1", "line 2: expected"}});
}

class LegFiles : public testing::Test {
 protected:
  [[nodiscard]] Ran solved(const std::string& second, const std::string& more = "") const {
    scratch.write("in.csv", "plant / depot,H,K,Supply\nA,1,5,4\nB,2,3,2");
    scratch.write("out.csv", second);
    return scratch.run("axial solve in.csv --legs out.csv " + more);
  }

  Scratch scratch;
};

TEST_F(LegFiles, PlacesAreMatchedByLabel) {
  expect_exit(solved(",X,Y\nK,1,1\nH,2,2\nDemand,3,3"), 0, "objective  20\n");
  expect_exit(solved(",X,Y,Capacity\nK,1,1,\nH,2,2,3\nDemand,3,3"), 0, "objective  23\n");
  scratch.write("limits.csv", "axis,label,min,max\nshop,Y,3,3\nshop,X,3,3\nhub,K,4,");
  expect_exit(solved("from,to,cost\nK,X,1\nK,Y,1\nH,Y,2", "--marginals limits.csv"), 0, "objective  26\n");
}

TEST_F(LegFiles, ParallelLanesMakeThemANetwork) {
  scratch.write("places.csv", "place,supply,demand,capacity\nA,4,,\nB,2,,\nX,,6,\nH,,,5");
  const Ran ran =
      solved("from,to,carrier,cost,capacity\nH,X,rail,1,2\nH,X,road,2,\nK,X,road,9,", "--marginals places.csv");
  expect_exit(ran, 0, "objective  26\n");
  expect_exit(ran, 0, "H     X   rail     2\n");
}

TEST_F(LegFiles, LegsThatDoNotMeetAreRefused) {
  expect_exit(solved(",X\nH,1\nk,1\nDemand,6"), 2,
              "out.csv: line 3: a lane starts at \"k\", but none of in.csv ends there; ");
  expect_exit(solved(",X\nH,1\nDemand,6"), 2, "a lane ends at \"K\", but none of out.csv starts there");
  expect_exit(solved(",H,K\nX,1,1\nDemand,3,3"), 2, "the places that send before those that receive");
  expect_exit(solved(",X\nH,1\nK,1"), 2, "its places have no demands");
  expect_exit(solved(",X,Total\nH,1,1\nK,1,1\nDemand,6,6"), 2, "seems to name sums");
  expect_exit(solved(",X\nH,1\nK,1\nDemand,6", "--plan out.csv"), 2, "is also an input");
  expect_exit(scratch.run("axial solve examples/three-legs.xlsx --legs Inbound,Trnk"), 2, "there is no sheet \"Trnk\"");
}

TEST(Lanes, APlanForANetworkIsReadBack) {
  const Scratch scratch;
  const std::string network = "examples/network.csv --marginals examples/places.csv";
  for (const char* file : {"plan.csv", "plan.xlsx"}) {
    EXPECT_THAT(scratch.succeed(fmt::format("axial solve {0} --plan {1} && axial certify {0} {1}", network, file)),
                HasSubstr("verdict    optimal"));
  }
  scratch.write("usual.csv",
                "from,to,carrier,amount\nLyon,Basel,rail,25\nLyon,Basel,road,15\nGent,Basel,road,30\nBasel,Milan,rail,"
                "35\nBasel,Munich,road,25\nBasel,Mainz,barge,10");
  expect_exit(scratch.run("axial certify " + network + " usual.csv"), 1,
              "capacity  through Basel  70            +25\n");
  scratch.write("usual.csv", "from,to,amount\nLyon,Basel,25");
  expect_exit(scratch.run("axial certify " + network + " usual.csv"), 2, "is one of several");
}

}  // namespace
}  // namespace axial::test
