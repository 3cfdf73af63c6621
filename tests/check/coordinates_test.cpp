// The checker's reading of coordinates, against GMP's.
#include "check/points/coordinates.hpp"

#include <cmath>

#include "model/base/random.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

/// Compares each coordinate, and the distances between the two points, with their exact values. Returns whether the
/// coordinates are short.
template <class Number>
bool reads_exactly(const std::vector<Number>& first, const std::vector<Number>& second) {
  const std::vector<CostTable> tables{CostStorage::table(first), CostStorage::table(second)};
  const checker::Coordinates coordinates(tables, first.size());
  const mpz_class denominator = checker::stored(coordinates.denominator());
  std::vector<checker::Int> point;
  coordinates.read(1, 0, point);
  Rational squares;
  Rational sizes;
  mpz_class least_denominator = 1;
  for (std::size_t j = 0; j < first.size(); ++j) {
    const Rational from = tables[0].at(j).value();
    const Rational to = tables[1].at(j).value();
    EXPECT_EQ(checker::stored(point[j]), to * denominator);
    squares += (from - to) * (from - to);
    sizes += abs(from - to);
    least_denominator = std::max({least_denominator, from.get_den(), to.get_den()});
  }
  EXPECT_TRUE(!coordinates.are_short() || denominator == least_denominator);
  EXPECT_EQ(checker::stored(coordinates.sum_of_differences(0, 0, 1, 0, true)), squares * denominator * denominator);
  EXPECT_EQ(checker::stored(coordinates.sum_of_differences(0, 0, 1, 0, false)), sizes * denominator);
  return coordinates.are_short();
}

TEST(Coordinates, TheEdgesOfShortOnesAreReadExactly) {
  EXPECT_TRUE(reads_exactly<double>({0.0, -0.0}, {0.0, 0.0}));
  EXPECT_TRUE(reads_exactly<double>({0x1.fffffffffffffp99, 1}, {-0x1.fffffffffffffp99, -1}));
  EXPECT_FALSE(reads_exactly<double>({0x1p100}, {1}));
  EXPECT_TRUE(reads_exactly<double>({0.75}, {-0x1p-100}));
  EXPECT_FALSE(reads_exactly<double>({0.75}, {-0x1.8p-100}));
  EXPECT_FALSE(reads_exactly<double>({0}, {0x1p-1074}));
  EXPECT_TRUE(reads_exactly<std::int64_t>({INT64_MIN, 6}, {INT64_MAX, 0}));
  EXPECT_TRUE(reads_exactly<float>({0x1p90F, 0}, {-0x1.8p-7F, 3}));
}

TEST(Coordinates, RandomOnesAreReadExactly) {
  Random random(1);
  int short_ones = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const long digits = random.between(1, 53);
    const long spread = random.between(0, 70);
    const long least_exponent = random.between(-100, 20);
    std::array<std::vector<double>, 2> points;
    for (std::size_t j = 1 + random.below(trial % 50 == 0 ? 3000 : 12); j > 0; --j) {
      for (std::vector<double>& point : points) {
        const auto mantissa = static_cast<double>(random.between(-(1L << digits), 1L << digits));
        point.push_back(std::ldexp(mantissa, static_cast<int>(least_exponent + random.between(0, spread))));
      }
    }
    short_ones += static_cast<int>(reads_exactly(points[0], points[1]));
  }
  EXPECT_GT(short_ones, 300);
  EXPECT_LT(short_ones, 600);
}

}  // namespace
}  // namespace axial::test
