// Prices by visiting every cell. The rows are cut into bands by the shape alone, so threads cannot change the result.
#include <algorithm>
#include <cmath>
#include <set>

#include "guided/pricing/pricer.hpp"
#include "guided/pricing/row_layout.hpp"
#include "guided/pricing/scan_kernels.hpp"
#include "guided/pricing/slice_best.hpp"
#include "model/cost_storage.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

class ScanPricer final : public Pricer {
 public:
  ScanPricer(const FloatCosts& costs, const Tuning& tuning, Run& run)
      : costs_(costs),
        shape_(costs.problem().shape()),
        offsets_(axis_offsets(shape_)),
        layout_(costs, tuning.row_length),
        run_(run) {
    const std::uint64_t cells = cell_count(shape_);
    bands_ = std::min(layout_.rows(), std::clamp<std::uint64_t>(cells >> 26, 8, 64));
    threaded_ = cells >= 2 * tuning.cells_per_task;
    // Where a slice has few rows, parts of rows must offer their own cells.
    if (layout_.head().size() <= 1) {
      segments_ = std::clamp<std::size_t>(layout_.columns() / tuning.segment_length, 1, 8);
    }
    segment_least_.resize(layout_.rows() * segments_);
    column_least_.resize(bands_ * layout_.columns());
    column_row_.resize(column_least_.size());
  }

  [[nodiscard]] double steps() const override {
    return static_cast<double>(cell_count(shape_)) *
           (layout_.is_stored() ? 1 : 2 * static_cast<double>(costs_.problem().terms().size()));
  }

  Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) override {
    scan(potentials, costs_.sign());
    Offer offer{{}, std::vector<double>(potentials.size(), infinity)};
    const auto best_of = [&](const std::vector<std::size_t>& axes, const std::vector<double>& least,
                             std::size_t repeats) {
      SliceBest best(potentials.size(), per_slice, threshold);
      Cell cell(shape_.size());
      for (std::uint64_t item = 0; item < least.size(); step_along(axes, shape_, cell)) {
        for (const std::uint64_t end = item + repeats; item < end; ++item) {
          for (const std::size_t axis : axes) {
            const std::size_t slice = offsets_[axis] + cell[axis];
            offer.slice_least[slice] = std::min(offer.slice_least[slice], least[item]);
            best.consider(slice, least[item], item);
          }
        }
      }
      return best.items();
    };
    for (const std::uint64_t segment : best_of(layout_.head(), segment_least_, segments_)) {
      std::pair<double, std::size_t> least{infinity, 0};
      for_each_in(segment, potentials, [&](std::size_t column, double reduced) {
        if (reduced < least.first) least = {reduced, column};
      });
      offer.cells.push_back(layout_.cell_at(segment / segments_, least.second));
    }
    for (const std::uint64_t item : best_of(layout_.tail(), column_least_, 1)) {
      offer.cells.push_back(layout_.cell_at(static_cast<std::uint64_t>(column_row_[item]), item % layout_.columns()));
    }
    return offer;
  }

  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override {
    std::vector<double> rounded;
    for (const Integer& numerator : potentials.numerators) {
      rounded.push_back(approximate(Rational(numerator.to_mpz(), potentials.denominator.to_mpz())));
    }
    const double doubt = doubt_below(rounded, potentials.denominator, with_costs);
    scan(rounded, with_costs ? costs_.sign() : 0);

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
    for (std::uint64_t segment = 0; segment < segment_least_.size(); ++segment) {
      if (doubt < infinity && segment_least_[segment] >= doubt) continue;
      run_.heartbeat();
      for_each_in(segment, rounded, [&](std::size_t column, double reduced) {
        if (doubt == infinity || reduced < doubt) decide(layout_.cell_at(segment / segments_, column));
      });
    }
    std::set<Cell> cells;
    for (auto& [slack, cell] : worst) {
      if (slack < 0) cells.insert(std::move(cell));
    }
    return {cells.begin(), cells.end()};
  }

 private:
  [[nodiscard]] double sum_over(const std::vector<std::size_t>& axes, const Cell& cell,
                                const std::vector<double>& potentials) const {
    double sum = 0;
    for (const std::size_t axis : axes) sum += potentials[offsets_[axis] + cell[axis]];
    return sum;
  }

  [[nodiscard]] std::size_t segment_start(std::size_t part) const { return layout_.columns() * part / segments_; }

  void scan(const std::vector<double>& potentials, int weight) {
    weight_ = weight;
    tail_.clear();
    for (Cell cell(shape_.size()); tail_.size() < layout_.columns(); step_along(layout_.tail(), shape_, cell)) {
      tail_.push_back(sum_over(layout_.tail(), cell, potentials));
    }
    const std::size_t bands_per_task = threaded_ ? 1 : bands_;
    run_.parallel_for(bands_ / bands_per_task, [&](std::size_t task) {
      for (std::size_t k = 0; k < bands_per_task; ++k) scan_band(task + k, potentials);
    });
  }

  void scan_band(std::size_t band, const std::vector<double>& potentials) {
    double* const least = &column_least_[band * layout_.columns()];
    double* const rows = &column_row_[band * layout_.columns()];
    std::fill_n(least, layout_.columns(), infinity);
    const std::uint64_t first = layout_.rows() * band / bands_;
    const std::uint64_t last = layout_.rows() * (band + 1) / bands_;
    std::vector<double> buffer;
    Cell cell = layout_.cell_at(first, 0);
    for (std::uint64_t row = first; row < last; ++row, step_along(layout_.head(), shape_, cell)) {
      const double head = sum_over(layout_.head(), cell, potentials);
      std::visit(
          [&](auto costs) {
            for (std::size_t part = 0, start = 0; part < segments_; ++part) {
              const std::size_t end = segments_ == 1 ? costs.size() : segment_start(part + 1);
              segment_least_[row * segments_ + part] = kernels::scan_row(
                  &costs[start],
                  {end - start, weight_, head, &tail_[start], static_cast<double>(row), least + start, rows + start});
              start = end;
            }
          },
          layout_.row(row, buffer));
    }
  }

  /// Goes over one segment of the last scan again.
  template <class Visit>
  void for_each_in(std::uint64_t segment, const std::vector<double>& potentials, Visit visit) {
    const std::uint64_t row = segment / segments_;
    const double head = sum_over(layout_.head(), layout_.cell_at(row, 0), potentials);
    const std::size_t end = segment_start(segment % segments_ + 1);
    std::visit(
        [&](auto costs) {
          for (std::size_t j = segment_start(segment % segments_); j < end; ++j) {
            const auto cost = static_cast<double>(costs[j]);
            visit(j, cost == infinity ? cost : cost * weight_ - tail_[j] - head);
          }
        },
        layout_.row(row, buffer_));
  }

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
        if (std::abs(cost) > 1e200) return infinity;  // a sum might overflow, and pass for forbidden
        largest = std::max(largest, -cost);
      }
      size += largest;
    }
    if (size > 1e200) return infinity;
    const double error = 0x1p-48 * static_cast<double>(shape_.size() + terms.size()) * size + 1e-290;
    // With whole costs a violation is at least 1 / denominator, so ties need no exact look.
    const bool coarse = (whole || !with_costs) && 4 * error * approximate(Rational(denominator.to_mpz())) < 1;
    return coarse ? -error : error;
  }

  const FloatCosts& costs_;
  const Shape& shape_;
  std::vector<std::size_t> offsets_;
  RowLayout layout_;
  Run& run_;
  std::size_t bands_;
  std::size_t segments_ = 1;  // in each row
  bool threaded_;
  double weight_ = 1;
  std::vector<double> tail_;
  std::vector<double> segment_least_;
  std::vector<double> column_least_;  // by band and column
  std::vector<double> column_row_;
  std::vector<double> buffer_;
};

}  // namespace

std::unique_ptr<Pricer> make_scan_pricer(const FloatCosts& costs, const Tuning& tuning, Run& run) {
  return std::make_unique<ScanPricer>(costs, tuning, run);
}

}  // namespace axial::guided
