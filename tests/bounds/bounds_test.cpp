// Bounds for risks, against values that are known in closed form. The fuzzer compares small ones with their tables.
#include <cmath>

#include "model/storage/rationals.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

using Kind = RiskMeasure::Kind;

/// Uniform from 0 to 1, by this many quantiles.
Risk uniform_risk(long steps) {
  std::vector<Rational> levels;
  for (long step = 0; step <= steps; ++step) levels.push_back(ratio(step, steps));
  return risk_from_quantiles(levels, levels);
}

void expect_within(const RiskBound& bound, const Rational& truth, double width) {
  EXPECT_LE(bound.value.low.value(), truth);
  EXPECT_GE(bound.value.high.value(), truth);
  EXPECT_LE(bound.value.high.value() - bound.value.low.value(), width);
}

TEST(RiskBounds, UniformLossesHaveTheirKnownBounds) {
  const std::vector risks(3, uniform_risk(997));
  const auto bound = [&](Kind kind, const Rational& level, Sense sense) {
    return risk_bound(risks, {kind, level}, sense, 80);
  };
  // Any three equal stretches of them can be mixed to a constant sum.
  expect_within(bound(Kind::tail_probability, {12, 5}, Sense::maximize), {2, 5}, 0.04);
  expect_within(bound(Kind::tail_probability, {6, 5}, Sense::minimize), {1, 5}, 0.04);
  expect_within(bound(Kind::value_at_risk, {9, 10}, Sense::maximize), {57, 20}, 0.01);
  expect_within(bound(Kind::value_at_risk, {9, 10}, Sense::minimize), {27, 20}, 0.03);
  expect_within(bound(Kind::stop_loss, 1, Sense::minimize), {1, 2}, 0.05);
  expect_within(bound(Kind::stop_loss, 1, Sense::maximize), {2, 3}, 0.05);
  expect_within(bound(Kind::variance, 0, Sense::minimize), 0, 0.002);
  expect_within(bound(Kind::variance, 0, Sense::maximize), {3, 4}, 0.08);
  expect_within(bound(Kind::expected_maximum, 0, Sense::minimize), {1, 2}, 0.02);
  expect_within(bound(Kind::expected_maximum, 0, Sense::maximize), {5, 6}, 0.02);
}

TEST(RiskBounds, TheWorstValueAtRiskOfParetoLossesIsWithinOnePercent) {
  // The tail (1 + x)^-2 is 1 / k^2 at x = k - 1.
  std::vector<Rational> levels;
  std::vector<Rational> values;
  for (long fiftieths = 50; fiftieths < 20'000; fiftieths += 1 + fiftieths / 1000) {
    const Rational k = ratio(fiftieths, 50);
    levels.emplace_back(1 - 1 / (k * k));
    values.emplace_back(k - 1);
  }
  const RiskBound bound = risk_bound(std::vector(8, risk_from_quantiles(levels, values)),
                                     {Kind::value_at_risk, {99, 100}}, Sense::maximize);
  expect_within(bound, 2 * std::sqrt(8 * 7 / 0.01) - 8, 1.41);
}

TEST(RiskBounds, ValuesPastTheLevelStayOnTheGrid) {
  const std::vector risks{risk_from_samples({{-1, 2}, 6}), risk_from_samples({4, 6})};
  EXPECT_EQ(risk_bound(risks, {Kind::stop_loss, {19, 2}}, Sense::maximize).value,
            (Interval{Rational(5, 4), Rational(5, 4)}));
}

TEST(RiskBounds, WhatIsNotKnownLeavesAnEndOpen) {
  const std::vector risks(2, risk_from_quantiles({0, {9, 10}}, {0, 10}));
  for (const RiskMeasure& measure :
       {RiskMeasure{Kind::stop_loss, 5}, {Kind::variance}, {Kind::expected_maximum}, {Kind::value_at_risk, {19, 20}}}) {
    EXPECT_FALSE(risk_bound(risks, measure, Sense::maximize).value.high);
  }
  EXPECT_EQ(risk_bound(risks, {Kind::tail_probability, 1000}, Sense::maximize).value,
            (Interval{Rational(0), Rational(1, 5)}));
  EXPECT_THAT(refusal([&] {
                risk_bound(risks, {Kind::value_at_risk, {19, 20}}, Sense::minimize);
              }),
              HasSubstr("needs a quantile at the level 0.95 or above"));
}

TEST(RiskBounds, EachProofIsAcceptedAgain) {
  for (const Kind kind : {Kind::tail_probability, Kind::value_at_risk}) {
    std::size_t accepted = 0;
    const auto on_proof = [&](const Proof& proof) {
      accepted += check(*proof.problem, std::get<Certificate>(proof.certificate)).accepted() ? 1 : 0;
    };
    risk_bound(std::vector(3, uniform_risk(50)), {kind, {4, 5}}, Sense::minimize, 0, {.on_proof = on_proof});
    EXPECT_EQ(accepted, 2);
  }
}

TEST(RiskBounds, BadRisksAreRefused) {
  const auto with = [](const Risk& risk) {
    return refusal([&] { risk_bound({uniform_risk(2), risk}, {Kind::variance}, Sense::minimize); });
  };
  const Rational half(1, 2);
  EXPECT_EQ(with({{{half, Rational(0), Rational(1)}}}), "risks[1]: the probabilities sum to 0.5, not to 1");
  EXPECT_EQ(with({{{half, Rational(0), Rational(2)}, {half, Rational(1), Rational(3)}}}),
            "risks[1]: the losses fall at stretch 1");
  EXPECT_EQ(with({{{half, Rational(0), {}}, {half, Rational(1), Rational(3)}}}), "risks[1]: stretch 0 lacks an end");
  EXPECT_THAT(refusal([] { risk_from_quantiles({0, 99}, {1, 2}); }), HasSubstr("the level 99 is not from 0 to 1"));
  EXPECT_THAT(refusal([] { risk_bound({uniform_risk(2)}, {Kind::variance}, Sense::minimize); }),
              HasSubstr("from 2 to 1000 risks"));
}

TEST(BoundsCommand, ReadsTablesAsPeopleSaveThem) {
  const Scratch scratch;
  const auto answer = [&](const std::string& table, const std::string& options) {
    scratch.write("risks.csv", table);
    return scratch.run("axial bounds risks.csv --expected-maximum --only greatest " + options);
  };
  for (const char* table :
       {"a,b\n1,2\n3.5,\n", "1,2\n3.5\n", ",a,b\n0,1,2\n1,3.5,2\n", "year;a;b\n2001;1;2\n2002;3,5;2\n",
        "\"a\",\"b\"\n\"1\",1,2\n\"2\",3.5,2\n", "# losses\n1\t2\n3.5\t2\n", ",0,1\n0,1,2\n1,3.5,2\n",
        "Losses of 2025\n\na,b\n1,2\n3.5,2\n", "a,status,b\n1,checked,2\n3.5,,2\n"}) {
    expect_exit(answer(table, ""), 0, "greatest   2.75\n");
  }
  for (const char* table : {"level,a,b\n0,0,1\n0.5,2,\n1,4,3\n", "p;a;b\n0%;0;1\n50,0 %;2;\n100%;4;3\n",
                            "0%,0,1\n50%,2,\n100%,4,3\n", "a,b,level\n0,1,0\n2,,0.5\n4,3,1\n"}) {
    expect_exit(answer(table, "--quantiles"), 0, "greatest   from 1.5 to 3.5\n");
  }
  expect_exit(answer("level,a,b\n0,0,1\n1,4,3\n", ""), 2, "give --quantiles");
  expect_exit(answer("a,b,Total\n1,2,3\n", ""), 2, "the sum of the others");
  expect_exit(answer("year,a,b\n2001,1,2\nTotal,1,2\n", ""), 2, "line 3: the row \"Total\"");
  expect_exit(answer("a,b,weight\n1,2,3\n", ""), 2, "weigh the samples");
  expect_exit(answer("a,b,c\n1,2,n/a\n", ""), 2, "line 2");
  expect_exit(answer("a,b,c\n1,2,3k\n", ""), 2, "line 2");
  expect_exit(answer("a,b\n1,2\n3,n/a\n", ""), 2, "risks.csv: line 3");
  expect_exit(answer("a,b\n1,2,3\n", ""), 2, "there are 3 fields, but 2");
  expect_exit(answer("a\n1\n", ""), 2, "at least 2 risks");
  expect_exit(answer("p,a,b\n0,5,1\n1,4,3\n", "--quantiles"), 2, "column \"a\": the level 1 has a lower quantile");
  expect_exit(answer("a,b\n1,2\n", "--variance"), 2, "give one of");
  expect_exit(answer("a,b\n1,2\n", "--dependence risks.csv"), 2, "is also an input");
}

TEST(BoundsCommand, NamesStayTextInEveryOutput) {
  const Scratch scratch;
  scratch.write("risks.csv", "=SUM(A1),\"<b>\"\"x\"\n0,0\n1,2\n");
  EXPECT_THAT(scratch.succeed("axial bounds risks.csv --variance --json --plot p.svg --dependence d.csv"),
              HasSubstr(R"("name": "<b>\"x")"));
  EXPECT_THAT(file_text(scratch / "p.svg"), Not(HasSubstr("<b>")));
  EXPECT_THAT(file_text(scratch / "d.csv"), testing::StartsWith("bound,probability,'=SUM(A1) from,"));
  EXPECT_THAT(file_text(scratch / "d.csv"), HasSubstr("least,0.5,0,0,2,2\nleast,0.5,1,1,0,0\ngreatest,0.5,0,0,0,0\n"));
}

}  // namespace
}  // namespace axial::test
