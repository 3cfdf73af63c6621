// Exact pricing by scan, behind a floating-point filter. A pass in doubles, with a bound on its rounding error, clears
// the cells that are far from violated. Fixed point decides nearly all others, and fractions the rest.
#include <algorithm>
#include <cmath>
#include <set>

#include "guided/pricing/fine_slack.hpp"
#include "guided/pricing/scan.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

class ExactScan final : public ExactPricer {
 public:
  ExactScan(std::shared_ptr<Scan> scan, Run& run)
      : scan_(std::move(scan)),
        costs_(scan_->costs()),
        shape_(costs_.problem().shape()),
        offsets_(axis_offsets(shape_)),
        run_(run) {
    for (const CostTerm& term : costs_.problem().terms()) {
      std::visit(
          [&]<class Value>(std::span<const Value>) {
            is_whole_ &= std::is_integral_v<Value>;
            is_one_table_of_numbers_ = std::is_arithmetic_v<Value> && scan_->layout().is_stored();
          },
          CostStorage::of(term.costs).values);
    }
  }

  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override {
    // The most violated cell of each index. Doubles only rank them.
    std::vector<std::pair<double, Cell>> worst(offsets_.back(), {-1, {}});
    const auto record = [&](const Cell& cell, double violation) {
      for (std::size_t axis = 0; axis < cell.size(); ++axis) {
        auto& entry = worst[offsets_[axis] + cell[axis]];
        if (violation > entry.first) entry = {violation, cell};
      }
    };
    const mpz_class denominator = potentials.denominator.to_mpz();
    for_each_near(potentials, with_costs, 0,
                  [&](const Cell& cell, const std::optional<FineSlack::Value>& fine, double unit) {
                    if (fine && fine->units >= fine->doubt) return;
                    if (fine && fine->units < -fine->doubt) {
                      return record(cell, -static_cast<double>(fine->units) * unit);
                    }
                    Cost slack = signed_cost(costs_.problem(), cell);
                    if (!slack) return;
                    Integer sum;
                    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
                      sum += potentials.numerators[offsets_[axis] + cell[axis]];
                    }
                    mpz_class& numerator = slack->get_num();  // left unreduced
                    numerator = (with_costs ? numerator * denominator : mpz_class(0)) - sum.to_mpz() * slack->get_den();
                    slack->get_den() *= denominator;
                    if (numerator < 0) record(cell, -approximate(*slack));
                  });
    std::set<Cell> cells;
    for (auto& [violation, cell] : worst) {
      if (violation >= 0) cells.insert(std::move(cell));
    }
    return {cells.begin(), cells.end()};
  }

  std::vector<double> magnified(const ExactVector& potentials, double worst, double ceiling) override {
    if (cell_count(shape_) > tuned::most_magnified_cells) return {};
    std::vector<double> table(cell_count(shape_), ceiling);
    const std::vector<std::size_t> axes = all_axes(shape_.size());
    bool is_fine_enough = true;
    for_each_near(potentials, true, worst * ceiling,
                  [&](const Cell& cell, const std::optional<FineSlack::Value>& fine, double unit) {
                    is_fine_enough &= unit > 0 && unit * tuned::least_magnified_units < worst;
                    if (fine && is_fine_enough) {
                      table[position_in(axes, shape_, cell)] =
                          std::min(static_cast<double>(fine->units) * unit / worst, ceiling);
                    }
                  });
    return is_fine_enough ? table : std::vector<double>();
  }

 private:
  /// Calls visit(cell, its fine slack if it has one, the unit of that) for each cell whose slack may be below `margin`.
  template <class Visit>
  void for_each_near(const ExactVector& potentials, bool with_costs, double margin, Visit visit) {
    std::vector<double> rounded;
    Rational potential(0, potentials.denominator.to_mpz());  // left unreduced: it is only rounded
    for (const Integer& numerator : potentials.numerators) {
      fmpz_get_mpz(potential.get_num_mpz_t(), numerator.raw());
      rounded.push_back(approximate(potential));
    }
    const double size = size_of(rounded);
    const double error =
        tuned::error_per_summand * static_cast<double>(shape_.size() + costs_.problem().terms().size()) * size +
        tuned::underflow_error;
    // With whole costs a violation is at least 1 / denominator, so ties need no closer look.
    const bool is_coarse =
        margin == 0 && (is_whole_ || !with_costs) && 4 * error * approximate(Rational(potential.get_den())) < 1;
    const double bar = margin + (is_coarse ? -error : error);
    const int weight = with_costs ? costs_.sign() : 0;
    scan_->pass(rounded, weight);

    std::optional<FineSlack> fine;
    if (size < infinity) fine.emplace(costs_.problem(), potentials, weight, size + margin);
    const double unit = fine ? fine->unit() : 0;
    const RowLayout& layout = scan_->layout();
    for (std::uint64_t segment = 0; segment < scan_->segment_least().size(); ++segment) {
      if (bar < infinity && scan_->segment_least()[segment] >= bar) continue;
      if (segment % tuned::segments_per_heartbeat == 0) run_.heartbeat();
      Cell cell = scan_->cell_at(segment, 0);
      scan_->for_each_in(segment, rounded, [&](std::size_t column, double reduced, double cost) {
        if (bar < infinity && !(reduced < bar)) return;
        layout.place(cell, layout.tail(), column);
        const bool is_held_exactly = is_one_table_of_numbers_ && (!is_whole_ || std::abs(cost) < 0x1p53);
        auto slack = !fine ? std::nullopt : is_held_exactly ? fine->cost(cost) : fine->cost(cell);
        for (std::size_t axis = 0; slack && axis < cell.size(); ++axis) {
          *slack += fine->gain(offsets_[axis] + cell[axis]);
        }
        visit(cell, slack, unit);
      });
    }
  }

  /// Bounds the numbers that cancel in a reduced cost near 0. Infinite where doubles say nothing.
  [[nodiscard]] double size_of(const std::vector<double>& potentials) const {
    // A cost far above the potentials is safe by its size, so only they and the terms that cancel bound the error.
    double size = 0;
    for (std::size_t axis = 0; axis < shape_.size(); ++axis) {
      double largest = 0;
      for (std::size_t k = offsets_[axis]; k < offsets_[axis + 1]; ++k) {
        largest = std::max(largest, std::abs(potentials[k]));
      }
      size += largest;
    }
    const auto& terms = costs_.problem().terms();
    for (std::size_t t = 0; t < terms.size(); ++t) {
      double largest = 0;
      for (std::size_t k = 0; terms.size() > 1 && k < terms[t].costs.size(); ++k) {
        const double cost = costs_.entry(t, k);
        if (cost == infinity) continue;
        if (std::abs(cost) > tuned::largest_filtered) return infinity;  // a sum might overflow, and pass for forbidden
        largest = std::max(largest, -cost);
      }
      size += largest;
    }
    return size > tuned::largest_filtered ? infinity : size;
  }

  std::shared_ptr<Scan> scan_;
  const FloatCosts& costs_;
  const Shape& shape_;
  std::vector<std::size_t> offsets_;
  Run& run_;
  bool is_whole_ = true;
  bool is_one_table_of_numbers_ = false;
};

}  // namespace

std::unique_ptr<ExactPricer> make_exact_scan(std::shared_ptr<Scan> scan, Run& run) {
  return std::make_unique<ExactScan>(std::move(scan), run);
}

}  // namespace axial::guided
