// Exact pricing by scan, behind a floating-point filter. A pass in doubles, with a bound on its rounding error, clears
// the cells that are far from violated. The few others are decided in exact arithmetic.
#include <algorithm>
#include <cmath>
#include <set>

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
        run_(run) {}

  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override {
    std::vector<double> rounded;
    for (const Integer& numerator : potentials.numerators) {
      rounded.push_back(approximate(Rational(numerator.to_mpz(), potentials.denominator.to_mpz())));
    }
    const double doubt = doubt_below(rounded, potentials.denominator, with_costs);
    scan_->pass(rounded, with_costs ? costs_.sign() : 0);

    const mpz_class denominator = potentials.denominator.to_mpz();
    std::vector<std::pair<Rational, Cell>> worst(rounded.size());
    const auto decide = [&](const Cell& cell) {
      Cost slack = signed_cost(costs_.problem(), cell);
      if (!slack) return;
      Integer sum;
      for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += potentials.numerators[offsets_[axis] + cell[axis]];
      mpz_class& numerator = slack->get_num();  // the slack times the denominator, left unreduced
      numerator = (with_costs ? numerator * denominator : mpz_class(0)) - sum.to_mpz() * slack->get_den();
      if (numerator >= 0) return;
      slack->canonicalize();
      for (std::size_t axis = 0; axis < cell.size(); ++axis) {
        auto& entry = worst[offsets_[axis] + cell[axis]];
        if (*slack < entry.first) entry = {*slack, cell};
      }
    };
    for (std::uint64_t segment = 0; segment < scan_->segment_least().size(); ++segment) {
      if (doubt < infinity && scan_->segment_least()[segment] >= doubt) continue;
      run_.heartbeat();
      scan_->for_each_in(segment, rounded, [&](std::size_t column, double reduced) {
        if (doubt == infinity || reduced < doubt) decide(scan_->cell_at(segment, column));
      });
    }
    std::set<Cell> cells;
    for (auto& [slack, cell] : worst) {
      if (slack < 0) cells.insert(std::move(cell));
    }
    return {cells.begin(), cells.end()};
  }

 private:
  /// A cell whose rounded reduced cost reaches this is surely not violated. Infinite where doubles say nothing.
  [[nodiscard]] double doubt_below(const std::vector<double>& potentials, const Integer& denominator,
                                   bool with_costs) const {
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
    bool whole = true;
    for (std::size_t t = 0; t < terms.size(); ++t) {
      whole &=
          std::visit([]<class Value>(std::span<const Value>) { return std::is_integral_v<Value>; }, costs_.term(t));
      double largest = 0;
      for (std::size_t k = 0; terms.size() > 1 && k < terms[t].costs.size(); ++k) {
        const double cost = costs_.entry(t, k);
        if (cost == infinity) continue;
        if (std::abs(cost) > tuned::largest_filtered) return infinity;  // a sum might overflow, and pass for forbidden
        largest = std::max(largest, -cost);
      }
      size += largest;
    }
    if (size > tuned::largest_filtered) return infinity;
    const double error =
        tuned::error_per_summand * static_cast<double>(shape_.size() + terms.size()) * size + tuned::underflow_error;
    // With whole costs a violation is at least 1 / denominator, so ties need no exact look.
    const bool coarse = (whole || !with_costs) && 4 * error * approximate(Rational(denominator.to_mpz())) < 1;
    return coarse ? -error : error;
  }

  std::shared_ptr<Scan> scan_;
  const FloatCosts& costs_;
  const Shape& shape_;
  std::vector<std::size_t> offsets_;
  Run& run_;
};

}  // namespace

std::unique_ptr<ExactPricer> make_exact_scan(std::shared_ptr<Scan> scan, Run& run) {
  return std::make_unique<ExactScan>(std::move(scan), run);
}

}  // namespace axial::guided
