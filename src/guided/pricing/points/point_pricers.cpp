// The two pricers on top of a search among points. The floating-point one only changes units. The exact one has the
// search list what its errors leave in doubt, and decides those cells in integers.
#include <algorithm>
#include <numeric>

#include "guided/pricing/points/box_search.hpp"
#include "guided/pricing/points/pair_search.hpp"
#include "model/points.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

class FloatPointPricer final : public FloatPricer {
 public:
  FloatPointPricer(std::shared_ptr<PointSearch> search, double unit) : search_(std::move(search)), unit_(unit) {}

  Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) override {
    std::vector<double> scaled = potentials;
    for (double& potential : scaled) potential /= unit_;
    Offer offer = search_->offer(scaled, per_slice, threshold / unit_);
    for (double& least : offer.slice_least) least *= unit_;
    return offer;
  }

  [[nodiscard]] double steps() const override { return search_->steps(); }

 private:
  std::shared_ptr<PointSearch> search_;
  double unit_;
};

class ExactPointPricer final : public ExactPricer {
 public:
  ExactPointPricer(std::shared_ptr<PointSearch> search, const FloatCosts& costs)
      : search_(std::move(search)),
        points_(costs.points().value()),
        whole_(WholePoints::of(costs.problem())),
        offsets_(axis_offsets(costs.problem().shape())),
        denominator_(whole_.denominator()) {}

  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override {
    const Cell highest = highest_cell(potentials);
    if (!with_costs) return sum_at(potentials, highest).sign() > 0 ? std::vector<Cell>{highest} : std::vector<Cell>();
    std::vector<double> rounded = in_units(potentials, highest);
    const double error = points_.error(rounded);
    std::vector<Cell> cells;
    if (is_violated(potentials, highest)) cells.push_back(highest);
    if (highest.size() > 2) {  // a list of all would be long
      for (Cell& cell : search_->offer(rounded, tuned::cells_per_index, -error).cells) {
        if (is_violated(potentials, cell)) cells.push_back(std::move(cell));
      }
      hide_repeats(potentials, rounded);
    }
    if (!cells.empty()) return cells;

    // A violation is at least this step. Where doubles resolve that, they clear the tight cells too.
    const double step =
        share_of(ratio(1, lcm(whole_.denominator(), potentials.denominator.to_mpz())), points_.exact_unit);
    const double threshold = 2 * error - std::min(step, 1.0) / 2;
    search_->each_below(rounded, threshold, [&](const Cell& cell, double /*reduced*/) {
      if (is_violated(potentials, cell)) cells.push_back(cell);
      return cells.size() < tuned::cells_per_index * rounded.size() ? threshold : -infinity;
    });
    return cells;
  }

  std::vector<CostTerm> magnified(const ExactVector& /*potentials*/, double /*worst*/, double /*ceiling*/) override {
    return {};
  }

 private:
  [[nodiscard]] Cell highest_cell(const ExactVector& potentials) const {
    Cell cell;
    for (std::size_t axis = 0; axis + 1 < offsets_.size(); ++axis) {
      const auto own = std::span(potentials.numerators).subspan(offsets_[axis], offsets_[axis + 1] - offsets_[axis]);
      cell.push_back(static_cast<std::size_t>(std::max_element(own.begin(), own.end()) - own.begin()));
    }
    return cell;
  }

  [[nodiscard]] Integer sum_at(const ExactVector& potentials, const Cell& cell) const {
    Integer sum;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += potentials.numerators[offsets_[axis] + cell[axis]];
    return sum;
  }

  bool is_violated(const ExactVector& potentials, const Cell& cell) {
    whole_.numerator(cell, cost_);
    if (points_.sign < 0) cost_ = -cost_;
    return Integer(cost_) * potentials.denominator < sum_at(potentials, cell) * denominator_;
  }

  /// With the highest of all axes moved to the first, and cut to the size of the costs. Unless the highest cell is
  /// violated, that only raises potentials.
  [[nodiscard]] std::vector<double> in_units(const ExactVector& potentials, const Cell& highest) const {
    const Rational unit = points_.exact_unit * potentials.denominator.to_mpz();
    const double most = points_.most_cost() + 1;
    const double sum = std::clamp(share_of(sum_at(potentials, highest).to_mpz(), unit), -most, most);
    std::vector<double> rounded;
    for (std::size_t axis = 0; axis < highest.size(); ++axis) {
      const Integer& own_highest = potentials.numerators[offsets_[axis] + highest[axis]];
      for (std::size_t k = offsets_[axis]; k < offsets_[axis + 1]; ++k) {
        const double lack = share_of((own_highest - potentials.numerators[k]).to_mpz(), unit);
        rounded.push_back((axis == 0 ? sum : 0) - std::min(lack, 2 * most));
      }
    }
    return rounded;
  }

  /// Of an axis's points that cost alike in every cell, only the one with the highest potential matters. The others
  /// would multiply the tight cells.
  void hide_repeats(const ExactVector& potentials, std::vector<double>& rounded) const {
    for (std::size_t axis = 0; axis + 1 < offsets_.size(); ++axis) {
      const std::size_t length = whole_.weights()[axis] == 0 ? 0 : points_.dimension;
      const auto point = [&](std::size_t index) { return std::span(whole_.point(axis, index), length); };
      const Integer* own = &potentials.numerators[offsets_[axis]];
      std::vector<std::size_t> order = all_axes(offsets_[axis + 1] - offsets_[axis]);
      std::ranges::stable_sort(order, [&](std::size_t left, std::size_t right) {
        return std::ranges::equal(point(left), point(right))
                   ? own[right] < own[left]
                   : std::ranges::lexicographical_compare(point(left), point(right), std::less());
      });
      for (std::size_t k = 1; k < order.size(); ++k) {
        if (std::ranges::equal(point(order[k - 1]), point(order[k]))) rounded[offsets_[axis] + order[k]] = -infinity;
      }
    }
  }

  std::shared_ptr<PointSearch> search_;
  const FloatPoints& points_;
  const WholePoints& whole_;
  std::vector<std::size_t> offsets_;
  Integer denominator_;
  mpz_class cost_;  // spares allocations
};

}  // namespace

std::shared_ptr<PointSearch> make_point_search(const FloatPoints& points, Run& run) {
  return points.coordinates.size() == 2 ? make_pair_search(points, run) : make_box_search(points, run);
}

Pricers make_point_pricers(const FloatCosts& costs, Run& run) {
  const FloatPoints& points = costs.points().value();
  const std::shared_ptr<PointSearch> search = make_point_search(points, run);
  return {std::make_unique<FloatPointPricer>(search, points.unit), std::make_unique<ExactPointPricer>(search, costs)};
}

}  // namespace axial::guided
