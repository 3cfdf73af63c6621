#include "io/reading.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::test {
namespace {

/// The maxima by axis, then the total, then each cell's capacity. A dash is no limit.
std::string limits_of(const Problem& problem) {
  const auto spelled = [](const Limit& limit) { return " " + (limit ? limit->get_str() : "-"); };
  std::string text;
  for (const auto& maxima : problem.parts().maxima) {
    for (const Limit& most : maxima) text += spelled(most);
    text += " |";
  }
  text += spelled(problem.parts().total) + " |";
  for_each_cell(problem.shape(), [&](const Cell& cell) { text += spelled(problem.capacity(cell)); });
  return text;
}

TEST(WiderJson, ReadsRangesATotalCellsAndCapacities) {
  const Problem problem = read_text(R"({"marginals": [{"max": [2, null]}, {"min": [1, 0.5]}], "total": "5/2",
                                        "cells": [[1, 1], [0, 0]], "costs": [7, 3], "capacities": [null, 2]})");
  EXPECT_EQ(content(problem), "2x2: 3 inf inf 7 | 0 0 | 1 1/2");
  EXPECT_EQ(limits_of(problem), " 2 - | - - | 5/2 | 2 - - -");
}

TEST(WiderJson, ErrorsNameTheirPlace) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"([[1], {"min": [1, 3], "max": [2,
       2]}], "costs": [1, 2])",
       "above"},
      {R"([[1],
       {"min": [1], "max": [2, 2]}], "costs": [1, 2])",
       "min"},
      {R"([[1], [1]], "costs": [1], "capacities":
       [-2])",
       "negative"},
      {R"([[1], [1]], "costs": [1], "capacities":
       [1, 2])",
       "2"},
      {R"([[1], [1]], "costs": [1], "total":
       -1)",
       "negative"},
      {R"([[1], [1, 0]], "costs": [1, 2], "cells":
       [[0, 1], [0, 1]])",
       "cells[1]"},
      {R"([[1], [1, 0]], "costs": [1, 2], "cells":
       [[0, 1], [0, 2]])",
       "cells[1]"},
      {R"([[1], [1, 0]], "cells": [[0, 1]], "costs":
       [1, 2])",
       "1 cells"},
      {R"([[1], [1]], "cost_terms": [{"axes": [0], "costs": [1]}], "capacities":
       [1])",
       "belong in a term"}};
  for (const auto& bad : cases) {
    const std::string message = refusal([&] { read_text(R"({"marginals": )" + bad.first + "}"); });
    EXPECT_THAT(message, HasSubstr(bad.second)) << bad.first;
    EXPECT_THAT(message, testing::StartsWith("in: line 2,")) << bad.first;
  }
}

const std::string lanes = "from,to,cost,capacity\nA,X,1,4\nA,Y,2,\nB,Y,3,0.5\n";

TEST(WiderTables, ReadACapacityColumnAndRanges) {
  const Problem problem = read_text(lanes, "axis,label,max,min\nfrom,B,3,\nfrom,A,,1\nto,X,2,2\nto,Y,1,1\n");
  EXPECT_EQ(content(problem), "2x2: inf 3 1 2 | 0 1 | 2 1");
  EXPECT_EQ(limits_of(problem), " 3 - | | - | - 1/2 4 -");
  EXPECT_EQ(limits_of(read_text(lanes, "axis,label,amount,max\nfrom,A,,5\nfrom,B,1,\nto,X,2,\nto,Y,1,\n")),
            " 5 1 | | - | 4 - - 1/2");
}

TEST(WiderTables, OnlyAColumnWithoutNumbersIsSkippedBesideRanges) {
  const std::string start = "note,axis,label,max\nnew,from,A,5\n,from,B,1\n,to,X,2\n";
  EXPECT_EQ(limits_of(read_text(lanes, start + "ask,to,Y,3\n")), " 5 1 | 2 3 | - | 4 - - 1/2");
  EXPECT_THAT(refusal([&] { read_text(lanes, start + "1,to,Y,3\n"); }), HasSubstr("expected the columns"));
}

TEST(WiderTables, ErrorsNameTheirLine) {
  const auto with_amounts = [](const std::string& rows) {
    return refusal([&] { read_text(lanes, "axis,label,min,max\nfrom,A,,\nfrom,B,,1\nto,X,,\n" + rows); });
  };
  EXPECT_THAT(with_amounts("to,Y,3,2\n"), testing::ContainsRegex("amounts.*5.*the min 3 is above the max 2"));
  EXPECT_THAT(refusal([] { read_text(lanes + "B,X,1,-1\n"); }), testing::ContainsRegex("in.*5.*negative"));
  EXPECT_EQ(read_text(lanes + "A,X,1,1\n").axes().back().name, "lane");  // With capacities, that is no error.
}

TEST(WiderOptions, SurplusAndPartialMakeMaxima) {
  const std::string tableau = ",X,Y,Supply\nA,1,2,5\nB,3,4,6\nDemand,2,3,\n";
  EXPECT_EQ(limits_of(read_text(tableau, "", {.allow_surplus = true})), " 5 6 | | - | - - - -");
  EXPECT_EQ(limits_of(read_text(tableau, "", {.partial = 4})), " 5 6 | 2 3 | 4 | - - - -");
  EXPECT_TRUE(read_text("1 2\n3 4\n", "", {.allow_surplus = true}).is_plain());
}

TEST(Lists, StayLists) {
  for (const std::string text :
       {"from,to,cost\nA,X,1\nB,Y,2\nC,Z,3\nD,W,4\nE,V,5\n",
        "%%MatrixMarket matrix coordinate integer general\n400000 400000 5\n1 1 1\n2 2 2\n3 3 3\n4 4 4\n5 5 5\n",
        "p asn 10 5\nn 1\nn 2\nn 3\nn 4\nn 5\na 1 6 1\na 2 7 2\na 3 8 3\na 4 9 4\na 5 10 5\n"}) {
    const Problem problem = read_text(text);
    EXPECT_EQ(problem.parts().cells.value().size(), 5U) << text;
    EXPECT_EQ(problem.cost({2, 2}), Rational(3));
  }
}

TEST(Npy, NarrowTypesKeepTheirWidth) {
  if (!python_has("numpy")) GTEST_SKIP() << "no NumPy";
  const Scratch scratch;
  for (const auto& [type, bytes] : {std::pair("int8", 1U), {"uint8", 1U}, {"int16", 2U}, {"uint16", 2U}}) {
    scratch.succeed(python("-c \"import numpy; numpy.save('c.npy', numpy.array([[5, 127], [9, 2]], '") + type +
                    "'))\"");
    const Problem problem = read_problem(scratch / "c.npy");
    EXPECT_EQ(
        std::visit([](auto values) { return values.size_bytes(); }, CostStorage::of(problem.terms()[0].costs).values),
        4 * bytes);
    EXPECT_EQ(optimum_text(solve(problem, {.method = Method::guided})), "7");
  }
}

}  // namespace
}  // namespace axial::test
