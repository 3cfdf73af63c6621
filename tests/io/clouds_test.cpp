#include "fuzz/problems/wider_transforms.hpp"
#include "io/read/cloud.hpp"
#include "io/read/draft.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

io::ReadCloud cloud_in(const std::string& text, io::CloudLayout layout = io::CloudLayout::detect) {
  return io::read_cloud(io::Source::of("a.csv", text), layout, {});
}

TEST(Clouds, EachFormOfATableGivesTheSamePoints) {
  for (const char* text : {"1.5,2\n3,-4\n", "x,y\n1.5,2\n3,-4", "1.5 2\n3 -4\n", "# x y\n1.5e0 2\n3 -4\n",
                           "x;y\r\n1,5;2\r\n3;-4\r\n", ",x,y\n0,1.5,2\n1,3,-4\n", ",0,1\n0,1.5,2\n1,3,-4\n",
                           "name,x,y\nKyiv,3/2,2\nTula,3,-4\n", "\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" 3 -4\n"}) {
    const Cloud cloud = cloud_in(text).cloud;
    EXPECT_EQ(fuzz::entries_of(cloud.coordinates), (std::vector<Cost>{Rational(3, 2), 2, 3, -4})) << text;
    EXPECT_TRUE(cloud.dimension == 2 && cloud.masses.empty()) << text;
  }
}

TEST(Clouds, MassesComeByNameOrByRequest) {
  for (const auto& read : {cloud_in("Mass,x\n5,1\n7,2\n"), cloud_in("# x,weight\n1,5\n2,7\n"),
                           cloud_in("1,5\n2,7\n", io::CloudLayout::weighted)}) {
    EXPECT_EQ(fuzz::entries_of(read.cloud.coordinates), (std::vector<Cost>{1, 2}));
    EXPECT_EQ(read.cloud.masses, (std::vector<Rational>{5, 7}));
  }
}

TEST(Clouds, AnImageKeepsItsPixelsAbove0) {
  const Cloud cloud = cloud_in("0,0,3\n0.5,0,0\n", io::CloudLayout::image).cloud;
  EXPECT_EQ(fuzz::entries_of(cloud.coordinates), (std::vector<Cost>{0, 2, 1, 0}));
  EXPECT_EQ(cloud.masses, (std::vector<Rational>{3, Rational(1, 2)}));
  std::string large;
  for (int row = 0; row < 8; ++row) large += "0,0,0,1,1,0,0,0\n";
  EXPECT_EQ(cloud_in(large).reading, "an image of 8x8, with 16 pixels above 0");
}

TEST(Clouds, NumberedNamesDoNotTellPointsFromAnImage) {
  std::string text = "V1,V2,V3,V4,V5,V6,V7,V8\n";
  for (int row = 0; row < 8; ++row) text += "0,0,0,1,1,0,0,0\n";
  EXPECT_THAT(refusal([&] { cloud_in(text); }), HasSubstr("choose with --as"));
  EXPECT_EQ(cloud_in(text, io::CloudLayout::image).cloud.masses.size(), 16);
  EXPECT_EQ(cloud_in(text, io::CloudLayout::points).cloud.dimension, 8);
  EXPECT_EQ(cloud_in("V1,V2\n1,2\n").cloud.dimension, 2);
}

TEST(Clouds, AFirstRowThatCountsTheColumnsGetsANotice) {
  for (const char* text : {"0,1\n1.5,2\n", "0,1\n3,4\n"}) {
    std::string notices;
    io::read_cloud(io::Source::of("a.csv", text), io::CloudLayout::detect,
                   {.on_notice = [&](std::string_view notice) { notices += notice; }});
    EXPECT_THAT(notices, HasSubstr("the first row is read as numbers")) << text;
  }
}

TEST(Clouds, ErrorsNameThePlace) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"x,y\n1,2\n3,nan\n", "a.csv: line 3: "},
           {"nan,nan\n1,2\n", "a.csv: line 1: "},
           {"x,y\n1,2\ninf,1\n", "a.csv: line 3: "},
           {"x,y\n1\n", "line 2: a number is missing (field 2)"},
           {"x,y\n1,2,3\n", "line 2: there are 3 fields, but 2 in the first row"},
           {"x,mass\n1,2\n3,-1\n", "line 3: the mass is negative"},
           {"x,mass\n1,0\n", "the masses are all 0"},
           {"mass\n1\n", "there is no column of coordinates"},
           {"x,y\n", "there are no points"},
           {"1,2,3,4\n5,6,7,8\n", "choose with --as"}}) {
    EXPECT_THAT(refusal([&text = text] { cloud_in(text); }), HasSubstr(message)) << text;
  }
}

TEST(PointsInJson, NeedNoMarginalsAndMayBeFlat) {
  const Problem problem = io::read_source(
      io::Source::of("a.json", R"({"points": [[0, "1/2"], [[2], [5]]], "metric": "cityblock", "weights": [2, 3]})"), {},
      {});
  EXPECT_EQ(problem.marginals(), Marginals(2, {1, 1}));
  EXPECT_EQ(problem.cost({1, 1}), Rational(27));
}

TEST(PointsInJson, ErrorsNameThePlace) {
  for (const auto& [keys, message] : std::vector<std::pair<std::string, std::string>>{
           {R"("points": [[[0, 1]], [[2]]])", "column 48: points[1] has the dimension 1, but points[0] has 2"},
           {R"("points": [[0], [1, 2]])", "points[1] has 2 points for 1 indices"},
           {R"("points": [[0]])", "there are 1 lists of points for 2 marginals"},
           {R"("points": [[0], [NaN]])", "column 44"},
           {R"("points": [[0], [null]])", "points[1][0] has a coordinate that is not finite"},
           {R"("points": [[0], []])", "points[1] must be a list of points"},
           {R"("points": [[0], [1]], "weights": [1, -1])", "a weight must not be negative"},
           {R"("points": [[0], [1]], "weights": [1])", "there are 1 weights for 2 axes"},
           {R"("points": [[0], [1]], "metric": "cosine")", R"("euclidean" or "cityblock")"},
           {R"("points": [[0], [1]], "resolution": 1)", R"("resolution" needs the metric "euclidean")"},
           {R"("points": [[0], [1]], "metric": "euclidean", "resolution": 0)", R"("resolution" must be above 0)"},
           {R"("points": [[0], [1]], "capacities": [1])", R"(give "capacities" or "points", not both)"},
           {R"("costs": [1], "weights": [1, 1])", R"("weights" needs "points")"}}) {
    const io::Source source = io::Source::of("a.json", R"({"marginals": [[1], [1]], )" + keys + "}");
    EXPECT_THAT(refusal([&] { io::read_source(source, {}, {}); }), HasSubstr(message));
  }
}

}  // namespace
}  // namespace axial::test
