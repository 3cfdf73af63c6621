// Each oracle against a plain loop over all cells.
#include <map>
#include <set>

#include "costs/tensor/low_cells.hpp"
#include "lab/brute_force.hpp"
#include "model/base/random.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "pipeline/pipeline.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

struct Priced {
  std::string oracle;
  Problem problem;
};

std::vector<Priced> one_problem_for_each_oracle() {
  const auto clouds = [](const Shape& shape, Metric metric) {
    Random random(2);
    ProblemParts parts{.marginals = lab::even_marginals(shape), .points = Points{2, {}, metric}};
    for (const std::size_t size : shape) {
      std::vector<std::int64_t> coordinates(2 * size);
      for (std::int64_t& coordinate : coordinates) coordinate = random.between(0, 30);
      parts.points->coordinates.emplace_back(std::move(coordinates));
    }
    return Problem::from_parts(std::move(parts));
  };
  ProblemParts profits = generated("forbidden", {7, 8, 9}).parts();
  profits.sense = Sense::maximize;
  return {{"scan", generated("random", {30, 110})},
          {"scan", Problem::from_parts(profits)},
          {"scan", generated("long-numbers", {5, 6, 7})},
          {"scan", clouds({5, 6, 7}, Metric::cityblock)},
          {"elimination", generated("ring", Shape(6, 4))},
          {"list", generated("sparse", {12, 13, 14})},
          {"geometry", clouds({40, 50}, Metric::cityblock)},
          {"geometry", clouds({40, 50}, Metric::euclidean)},
          {"geometry", clouds({6, 7, 5, 4}, Metric::sqeuclidean)}};
}

/// Calls test(oracle, potentials, the exact slack of each allowed cell) for each problem. The potentials are optimal
/// ones, of which one is then raised by `raised`.
template <class Test>
void for_each_oracle(const Rational& raised, Test test) {
  for (const auto& [name, problem] : one_problem_for_each_oracle()) {
    SCOPED_TRACE(name + " on " + shape_text(problem.shape()));
    const int sign = problem.sense() == Sense::maximize ? -1 : 1;
    Optimal answer = std::get<Optimal>(solve(problem).certificate);
    for (std::vector<Rational>& axis : answer.potentials) {
      for (Rational& potential : axis) potential *= sign;
    }
    answer.potentials[0][answer.plan[0].cell[0]] += raised;
    std::map<Cell, Rational> slacks;
    for (const Cell& cell : allowed_cells(problem)) {
      Rational& slack = slacks[cell] = sign * problem.cost(cell).value();
      for (std::size_t axis = 0; axis < cell.size(); ++axis) slack -= answer.potentials[axis][cell[axis]];
    }
    axial::Run run;
    const guided::Tuning tuning;
    const auto oracle = guided::oracle_for(problem, tuning, run);
    ASSERT_EQ(run.statistics.route, std::vector{name});
    test(*oracle, ExactVector::of(answer.potentials), slacks);
  }
}

TEST(Oracles, FindNoViolationAtTheOptimum) {
  for_each_oracle(0, [](guided::CostOracle& oracle, const ExactVector& potentials, const auto& /*slacks*/) {
    EXPECT_THAT(oracle.violated(potentials, true), testing::IsEmpty());
  });
}

TEST(Oracles, FindAViolationThatDoublesCannotSee) {
  for_each_oracle(parse_rational("1e-60"),
                  [](guided::CostOracle& oracle, const ExactVector& potentials, const auto& slacks) {
                    const std::vector<Cell> cells = oracle.violated(potentials, true);
                    EXPECT_FALSE(cells.empty());
                    for (const Cell& cell : cells) EXPECT_LT(slacks.at(cell), 0);
                  });
}

// A scan remembers the low cells of its last pass. The raised potential makes cells violated that were not among them.
TEST(Oracles, FindViolationsWhateverTheyPricedBefore) {
  for (const char* raised : {"1e-60", "0.5", "50"}) {
    for (const double threshold : {-1e-9, 1.0, 20.0}) {
      SCOPED_TRACE(std::string(raised) + " after " + std::to_string(threshold));
      const Rational rise = parse_rational(raised);
      for_each_oracle(rise, [&](guided::CostOracle& oracle, const ExactVector& potentials, const auto& slacks) {
        const std::vector<Cell> fresh = oracle.violated(potentials, true);
        std::vector<double> before = potentials.rounded();
        const auto worst = std::ranges::min_element(slacks, {}, [](const auto& entry) { return entry.second; });
        before[worst->first[0]] -= rise.get_d();
        oracle.offer(before, 2, threshold);
        EXPECT_THAT(oracle.violated(potentials, true), testing::UnorderedElementsAreArray(fresh));
      });
    }
  }
}

TEST(Oracles, OfferTheBestCellAndBoundEverySlice) {
  for_each_oracle(50, [](guided::CostOracle& oracle, const ExactVector& potentials, const auto& slacks) {
    const std::vector<double> rounded = potentials.rounded();
    const double tolerance =
        1e-9 * std::abs(std::ranges::max(rounded, {}, [](double value) { return std::abs(value); }));
    const auto offer = oracle.offer(rounded, 2, -1);
    const std::vector<std::size_t> offsets = axis_offsets(oracle.problem().shape());
    double least = 0;
    for (const auto& [cell, slack] : slacks) {
      least = std::min(least, slack.get_d());
      for (std::size_t axis = 0; axis < cell.size(); ++axis) {
        ASSERT_LE(offer.slice_least[offsets[axis] + cell[axis]], slack.get_d() + tolerance);
      }
    }
    double offered = infinity;
    for (const Cell& cell : offer.cells) offered = std::min(offered, slacks.at(cell).get_d());
    EXPECT_NEAR(offered, least, tolerance);
  });
}

TEST(Oracles, ListEveryCellWithinAGapOnce) {
  for_each_oracle(0, [](guided::CostOracle& oracle, const ExactVector& potentials, const auto& slacks) {
    std::vector<Rational> sorted;
    for (const auto& [cell, slack] : slacks) sorted.push_back(slack);
    std::ranges::sort(sorted);
    const Rational gap = sorted[sorted.size() / 3];
    const guided::NearCells near = oracle.near_cells(potentials, {gap, 1, 1'000'000});
    const auto axes = std::ssize(oracle.problem().shape());
    std::set<Cell> listed;
    for (auto first = near.indices.begin(); first != near.indices.end(); first += axes) {
      EXPECT_TRUE(listed.emplace(first, first + axes).second);
    }
    for (const auto& [cell, slack] : slacks) EXPECT_TRUE(slack > gap || listed.contains(cell)) << cell_text(cell);
    EXPECT_LT(listed.size(), slacks.size());
    EXPECT_GT(near.wider.value_or(0), gap);
    EXPECT_TRUE(oracle.near_cells(potentials, {gap, 1, 3}).is_cut);
  });
}

// A reduced cost may have overflowed in that pass, so the cells that it remembers may not be all the low ones.
TEST(LowCells, CoverNothingAfterAPassWithAnInfiniteBar) {
  const std::vector<std::size_t> offsets{0, 1, 2};
  EXPECT_TRUE((guided::LowCells{{1, 1}, 5}.cover({1, 2}, 0, offsets)));
  EXPECT_FALSE((guided::LowCells{{1, 1}, std::numeric_limits<double>::infinity()}.cover({1, 2}, 0, offsets)));
}

}  // namespace
}  // namespace axial::test
