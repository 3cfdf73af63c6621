// Bounds in the dual simplex. Each answer is proved by its own potentials, so no second solver is needed.
#include <map>

#include "guided/floating/restricted_lp.hpp"
#include "guided/pricing/float_costs.hpp"
#include "model/shape.hpp"
#include "support.hpp"

namespace axial::test {
namespace {

/// An LP over all cells of a problem.
class Bounded {
 public:
  Bounded(Problem problem, const guided::Tuning& tuning) : problem_(std::move(problem)), tuning_(tuning) {
    for_each_cell(problem_.shape(), [&](const Cell& cell) { cells_.push_back(cell); });
    const auto cost = [this](const guided::Column& column) { return costs_.at(column.cell); };
    lp_ = guided::make_dual_simplex({problem_.marginals(), cost, guided::columns_of(cells_),
                                     std::vector<double>(index_count(problem_.shape())), 1, tuning_, run_});
    cells_.clear();
    for (const guided::Column& column : lp_->pool()) cells_.push_back(column.cell);
  }

  void bound(const Cell& cell, double lower, double upper) {
    bounds_[cell] = {lower, upper};
    lp_->bound(static_cast<std::size_t>(std::ranges::find(cells_, cell) - cells_.begin()), lower, upper);
  }

  /// The pivots that it took, or nothing if there is no plan.
  std::optional<std::uint64_t> solve() {
    const std::uint64_t before = run_.statistics.pivots;
    for (int round = 0; round < 100 && !lp_->improve(1e6);) ++round;
    if (!lp_->has_plan()) return std::nullopt;
    plan.clear();
    for (const auto& part : {lp_->basis(), lp_->at_bounds()}) {
      for (const auto& [column, share] : part) plan[column.cell] = share;
    }
    expect_optimal();
    return run_.statistics.pivots - before;
  }

  std::map<Cell, double> plan;

 private:
  void expect_optimal() {
    const auto offsets = axis_offsets(problem_.shape());
    const std::vector<double> potentials = lp_->potentials();
    std::vector<double> lacking = guided::mass_shares(problem_.marginals());
    for (const Cell& cell : cells_) {
      const double amount = plan.contains(cell) ? plan[cell] : 0;
      double slack = costs_.at(cell);
      for (std::size_t axis = 0; axis < cell.size(); ++axis) {
        slack -= potentials[offsets[axis] + cell[axis]];
        lacking[offsets[axis] + cell[axis]] -= amount;
      }
      const auto [lower, upper] = bounds_.contains(cell) ? bounds_[cell] : std::pair(0.0, 1.0);
      ASSERT_TRUE(lower - 1e-9 <= amount && amount <= upper + 1e-9) << cell_text(cell) << " holds " << amount;
      ASSERT_TRUE(std::abs(slack) < 1e-3 || std::abs(amount - (slack > 0 ? lower : upper)) < 1e-9) << cell_text(cell);
    }
    for (const double rest : lacking) ASSERT_NEAR(rest, 0, 1e-9);
  }

  Problem problem_;
  guided::Tuning tuning_;
  guided::FloatCosts costs_{problem_};
  axial::Run run_;
  std::vector<Cell> cells_;
  std::map<Cell, std::pair<double, double>> bounds_;
  std::unique_ptr<guided::BoundedLp> lp_;
};

TEST(Bounds, AChangedBoundIsSolvedFromTheLastBasis) {
  for (const Shape& shape : {Shape{12, 12, 12}, {25, 20}, {80, 4, 3}, {5, 6, 5, 4}}) {
    for (const std::size_t dense_rows : {0U, 1000U}) {
      Bounded lp(generated("assignment", shape), {.dense_rows = dense_rows});
      const std::uint64_t cold = lp.solve().value();
      Random random(1);
      std::uint64_t warm = 0;
      constexpr int changes = 40;
      for (int change = 0; change < changes; ++change) {
        const auto [cell, share] = *std::next(lp.plan.begin(), random.between(0, std::ssize(lp.plan) - 1));
        const double held = std::max(share, 0.0);
        const double raised = std::min(1.2 * held + 1e-3, 0.5 / static_cast<double>(std::ranges::max(shape)));
        if (change % 4 == 0) lp.bound(cell, raised, raised);
        if (change % 4 == 1) lp.bound(cell, 0, guided::infinity);
        if (change % 4 > 1) lp.bound(cell, 0, held / 2);
        warm += lp.solve().value();
      }
      EXPECT_GT(warm, 0U);
      EXPECT_LT(warm, changes * cold / 2) << shape_text(shape);
    }
  }
}

TEST(Bounds, CapacitiesOnAllCellsMayLeaveNoPlan) {
  for (const Shape& shape : {Shape{8, 8, 8}, {40, 3, 3}}) {
    Bounded lp(generated("assignment", shape), {.dense_rows = 0});
    const double even = 1 / static_cast<double>(cell_count(shape));
    for (const double factor : {3.0, 0.9, 1.5}) {
      for_each_cell(shape, [&](const Cell& cell) { lp.bound(cell, 0, factor * even); });
      EXPECT_EQ(lp.solve().has_value(), factor > 1) << factor;
    }
  }
}

TEST(Bounds, ARangeOnAnIndexIsABoundOnItsSpareCell) {
  // Two sources of up to 6 serve a demand of 8, and the second column takes what they leave. The first is cheaper.
  Bounded lp(Problem({{6, 6}, {8, 4}}, {1, 0, 5, 0}), {});
  lp.solve().value();
  EXPECT_NEAR(12 * (lp.plan[{1, 0}]), 2, 1e-9);
  lp.bound({1, 1}, 0, 1.0 / 12);  // the second sends at least 5
  lp.solve().value();
  EXPECT_NEAR(12 * (lp.plan[{1, 0}]), 5, 1e-9);
}

}  // namespace
}  // namespace axial::test
