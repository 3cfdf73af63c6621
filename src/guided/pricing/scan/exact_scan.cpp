// Exact pricing by scan, behind a floating-point filter. A pass in doubles, with a bound on its rounding error, clears
// the cells that are far from violated. Fixed point decides nearly all others, and fractions the rest.
#include <algorithm>
#include <cmath>
#include <mutex>
#include <set>
#include <tuple>

#include "guided/pricing/scan/fine_slack.hpp"
#include "guided/pricing/scan/scan.hpp"
#include "guided/pricing/scan/slack_filter.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

class ExactScan final : public ExactPricer {
 public:
  explicit ExactScan(std::shared_ptr<Scan> scan)
      : scan_(std::move(scan)),
        costs_(scan_->costs()),
        shape_(costs_.problem().shape()),
        offsets_(axis_offsets(shape_)),
        is_whole_(costs_.are_whole()),
        is_one_table_of_numbers_(scan_->layout().is_stored() &&
                                 !std::holds_alternative<std::span<const PackedCost>>(
                                     CostStorage::of(costs_.problem().terms()[0].costs).values)) {}

  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override {
    Pass pass = pass_for(potentials, with_costs, 0);
    // Where whole faces nearly tie, a few of their segments already show that the basis is far from optimal.
    if (pass.near.size() >= tuned::probed_segments) {
      std::vector<std::uint64_t> others;
      for (std::size_t k = 0; k < pass.near.size(); k += tuned::probe_stride) others.push_back(pass.near[k]);
      std::swap(pass.near, others);
      std::vector<Cell> cells = most_violated(pass, potentials, with_costs);
      if (cells.size() >= pass.near.size()) return cells;
      std::swap(pass.near, others);
    }
    return most_violated(pass, potentials, with_costs);
  }

  std::vector<CostTerm> magnified(const ExactVector& potentials, double worst, double ceiling) override {
    if (cell_count(shape_) > tuned::most_magnified_cells) return {};
    const Pass pass = pass_for(potentials, true, worst * ceiling);
    if (!pass.fine || !(pass.fine->unit() * tuned::least_magnified_units < worst)) return {};
    std::vector<double> table(cell_count(shape_), ceiling);
    const std::vector<std::size_t> axes = all_axes(shape_.size());
    std::vector<std::size_t> column_positions;
    for (Cell cell(shape_.size()); column_positions.size() < scan_->layout().columns();
         step_along(scan_->layout().tail(), shape_, cell)) {
      column_positions.push_back(position_in(axes, shape_, cell));
    }
    scan_->in_parts(pass.near.size(), [&](std::size_t first, std::size_t last) {
      for (std::size_t k = first; k < last; ++k) {
        double* const row = &table[position_in(axes, shape_, scan_->cell_at(pass.near[k], 0))];
        for_each_near(pass, k, k + 1, [&](std::uint64_t /*segment*/, std::size_t column, const Fine& fine) {
          if (fine) row[column_positions[column]] = std::min(pass.fine->approximate(*fine) / worst, ceiling);
        });
      }
    });
    return {{axes, CostTable(std::move(table))}};
  }

 private:
  using Fine = std::optional<FineSlack::Value>;

  /// What the pass in doubles leaves to do.
  struct Pass {
    SlackFilter filter;
    std::vector<std::uint64_t> near;  // the segments with a cell that it does not clear
    std::optional<FineSlack> fine;    // unless the numbers are too large
    std::vector<FineSlack::Value> column_gains;
  };

  /// Clears only cells whose slack is at least `margin`.
  Pass pass_for(const ExactVector& potentials, bool with_costs, double margin) {
    Pass pass{SlackFilter(costs_, potentials, with_costs, margin)};
    const double size = pass.filter.size;
    const int weight = with_costs ? costs_.sign() : 0;
    scan_->pass(pass.filter.rounded, weight);
    for (std::uint64_t segment = 0; segment < scan_->segment_least().size(); ++segment) {
      if (!pass.filter.clears(scan_->segment_least()[segment])) pass.near.push_back(segment);
    }
    if (size == infinity || pass.near.empty()) return pass;
    pass.fine.emplace(costs_.problem(), potentials, weight, size + margin);
    const RowLayout& layout = scan_->layout();
    for (Cell cell(shape_.size()); pass.column_gains.size() < layout.columns();
         step_along(layout.tail(), shape_, cell)) {
      pass.column_gains.push_back(gain_over(layout.tail(), cell, *pass.fine));
    }
    return pass;
  }

  /// The most violated cell of each index. Doubles only rank them, and the earlier cell wins a tie.
  [[nodiscard]] std::vector<Cell> most_violated(const Pass& pass, const ExactVector& potentials,
                                                bool with_costs) const {
    using Violation = std::tuple<double, std::uint64_t, std::size_t>;  // the slack, the segment and the column
    std::vector<Violation> worst(offsets_.back(), {infinity, 0, 0});
    std::mutex mutex;
    scan_->in_parts(pass.near.size(), [&](std::size_t first, std::size_t last) {
      std::vector<Violation> found;
      for_each_near(pass, first, last, [&](std::uint64_t segment, std::size_t column, const Fine& fine) {
        if (fine && fine->units >= fine->doubt) return;
        const auto slack =
            fine && fine->units < -fine->doubt
                ? pass.fine->approximate(*fine)
                : negative_slack(costs_.problem(), scan_->cell_at(segment, column), potentials, with_costs);
        if (slack) found.emplace_back(*slack, segment, column);
      });
      const std::scoped_lock lock(mutex);
      Cell cell(shape_.size());
      for (const Violation& violation : found) {
        scan_->place(cell, std::get<1>(violation), std::get<2>(violation));
        for (std::size_t axis = 0; axis < cell.size(); ++axis) {
          Violation& entry = worst[offsets_[axis] + cell[axis]];
          if (violation < entry) entry = violation;
        }
      }
    });
    std::set<Cell> cells;
    for (const auto& [slack, segment, column] : worst) {
      if (slack < infinity) cells.insert(scan_->cell_at(segment, column));
    }
    return {cells.begin(), cells.end()};
  }

  [[nodiscard]] FineSlack::Value gain_over(const std::vector<std::size_t>& axes, const Cell& cell,
                                           const FineSlack& fine) const {
    FineSlack::Value sum;
    for (const std::size_t axis : axes) sum += fine.gain(offsets_[axis] + cell[axis]);
    return sum;
  }

  /// Calls visit(segment, column, its fine slack if it has one) for each cell that is left in a range of `pass.near`.
  template <class Visit>
  void for_each_near(const Pass& pass, std::size_t first, std::size_t last, Visit visit) const {
    const RowLayout& layout = scan_->layout();
    std::vector<double> buffer;
    for (const std::uint64_t segment : std::span(pass.near).subspan(first, last - first)) {
      Cell cell = scan_->cell_at(segment, 0);
      const FineSlack::Value row_gain = pass.fine ? gain_over(layout.head(), cell, *pass.fine) : FineSlack::Value();
      scan_->for_each_in(segment, pass.filter.rounded, buffer, [&](std::size_t column, double reduced, double cost) {
        if (pass.filter.clears(reduced) || (cost == infinity && layout.is_stored())) return;
        Fine slack;
        if (pass.fine && is_one_table_of_numbers_ && (!is_whole_ || std::abs(cost) < 0x1p53)) {
          slack = pass.fine->cost(cost);
        } else if (pass.fine) {
          layout.place(cell, layout.tail(), column);
          slack = pass.fine->cost(cell);
        }
        if (slack) {
          *slack += row_gain;
          *slack += pass.column_gains[column];
        }
        visit(segment, column, slack);
      });
    }
  }

  std::shared_ptr<Scan> scan_;
  const FloatCosts& costs_;
  const Shape& shape_;
  std::vector<std::size_t> offsets_;
  bool is_whole_;
  bool is_one_table_of_numbers_;
};

}  // namespace

std::unique_ptr<ExactPricer> make_exact_scan(std::shared_ptr<Scan> scan) {
  return std::make_unique<ExactScan>(std::move(scan));
}

}  // namespace axial::guided
