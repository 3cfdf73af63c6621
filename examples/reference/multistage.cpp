#include <gtest/gtest.h>

#include <axial/axial.hpp>
#include <fstream>

// Send goods through depots
TEST(MultistageExample, Depots) {
  // One plant sends 5 units through two depots, which handle 2 and 3, to two markets, which need 1 and 4.
  const axial::Problem problem = axial::multistage_problem({{5}, {2, 3}, {1, 4}}, {{1, 2}, {1, 5, 4, 2}});
  const auto answer = std::get<axial::Optimal>(axial::solve(problem).certificate);
  EXPECT_EQ(axial::flows_between(answer.plan, 1, 2), (std::vector<axial::Flow>{{0, 0, 1}, {0, 1, 1}, {1, 1, 3}}));
}

// Limit the lanes of a leg
TEST(MultistageExample, LegLimits) {
  // The lane to the cheaper of two depots takes only 3 of the plant's 5 units.
  const axial::Problem problem = axial::Problem::from_parts({.marginals = {{5}, {0, 0}, {5}},
                                                             .maxima = {{}, {9, 9}, {}},
                                                             .terms = {{{0, 1}, {1, 4}}, {{1, 2}, {1, 1}}},
                                                             .legs = {{0, axial::CostTable{3, std::nullopt}}}});
  EXPECT_EQ(std::get<axial::Optimal>(axial::solve(problem).certificate).objective, 16);
}

// Read the flows of a network
TEST(MultistageExample, Network) {
  std::ofstream("lanes.csv") << "from,to,cost,capacity\nLyon,Basel,1,3\nBasel,Rome,1,\nLyon,Rome,5,\n";
  std::ofstream("places.csv") << "place,supply,demand\nLyon,5,\nRome,,5\n";
  const axial::Problem problem = axial::read_problem("lanes.csv", {.marginals = "places.csv"});
  const auto answer = std::get<axial::Optimal>(axial::solve(problem).certificate);
  EXPECT_EQ(axial::network_flows(problem, answer.plan).back(), (axial::NetworkFlow{2, "Lyon", "Rome", "", 2}));
}
