#include <gtest/gtest.h>

#include <axial/axial.hpp>

// Find the worst chance that two losses sum to more than 4
TEST(BoundsExample, Samples) {
  const std::vector risks{axial::risk_from_samples({0, 0, 1, 7}), axial::risk_from_samples({0, 2, 2, 5})};
  const axial::RiskMeasure measure{axial::RiskMeasure::Kind::tail_probability, 4};
  const axial::RiskBound worst = axial::risk_bound(risks, measure, axial::Sense::maximize);
  EXPECT_EQ(worst.value.low, axial::Rational(1, 2));  // the 7 and the 5 come in different years
  EXPECT_EQ(worst.value.high, worst.value.low);       // nothing was rounded
}

// Bound the value at risk of losses of which only some quantiles are known
TEST(BoundsExample, Quantiles) {
  const axial::Risk risk = axial::risk_from_quantiles({0, {9, 10}, 1}, {0, 10, 30});
  const axial::RiskMeasure measure{axial::RiskMeasure::Kind::value_at_risk, {9, 10}};
  const axial::RiskBound worst = axial::risk_bound({risk, risk}, measure, axial::Sense::maximize);
  EXPECT_EQ(worst.value.low, 20);  // all that is known of each tail is that it lies from 10 to 30
  EXPECT_EQ(worst.value.high, 60);
}
