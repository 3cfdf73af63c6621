#include "costs/points/pair_search.hpp"

#include <numeric>

#include "costs/slice_best.hpp"

namespace axial::guided {
namespace {

class PairSearch final : public PointSearch {
 public:
  PairSearch(const FloatPoints& points, PartnerSearch& partners, Run& run)
      : points_(points), partners_(partners), run_(run) {}

  Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) override {
    // If no cells are asked for, the caller wants only each slice's least reduced cost, so the threshold does not
    // apply.
    if (per_slice == 0) threshold = infinity;
    SliceBest best(potentials.size(), std::max<std::size_t>(per_slice, 1), threshold);
    std::vector<double> least(potentials.size(), threshold);
    steps_ = 0;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      partners_.set_potentials(1 - axis, on_axis(1 - axis, potentials));
      const auto first_threshold = [&](std::size_t index) {
        return axis == 0 || is_wanted_[index] ? threshold : -infinity;
      };
      const auto consider = [&](std::size_t row, std::size_t column, double reduced_cost) {
        const std::size_t slice = axis == 0 ? row : size(0) + column;
        least[slice] = std::min(least[slice], reduced_cost);
        best.consider(slice, reduced_cost, row * size(1) + column);
        return best.bar(slice);
      };
      std::vector<double> steps(size(axis) / PartnerSearch::batch_size + 1);
      run_.parallel_ranges(size(axis), PartnerSearch::batch_size, [&](std::size_t first, std::size_t /*last*/) {
        steps[first / PartnerSearch::batch_size] = search_batch(axis, first, potentials, first_threshold, consider);
      });
      steps_ = std::accumulate(steps.begin(), steps.end(), steps_);
      if (axis == 0) want_columns(best, threshold);
    }
    Offer offer{.slice_least = std::move(least)};
    for (const std::uint64_t item : per_slice == 0 ? std::vector<std::uint64_t>() : best.items()) {
      offer.cells.push_back({item / size(1), item % size(1)});
    }
    return offer;
  }

  void each_below(const std::vector<double>& potentials, double threshold, const Visit& visit) override {
    partners_.set_potentials(1, on_axis(1, potentials));
    Cell cell(2);
    const auto consider = [&](std::size_t row, std::size_t column, double reduced_cost) {
      cell = {row, column};
      if (reduced_cost < threshold) threshold = visit(cell, reduced_cost);
      return threshold;
    };
    for (std::size_t first = 0; first < size(0) && threshold > -infinity; first += PartnerSearch::batch_size) {
      run_.heartbeat();
      search_batch(
          0, first, potentials, [&](std::size_t) { return threshold; }, consider);
    }
  }

  [[nodiscard]] double steps() const override { return steps_; }

 private:
  [[nodiscard]] std::size_t size(std::size_t axis) const { return points_.size(axis); }
  [[nodiscard]] std::span<const double> on_axis(std::size_t axis, const std::vector<double>& values) const {
    return std::span(values).subspan(axis * size(0), size(axis));
  }

  /// Searches from one batch of an axis's points, each below first_threshold(index) at first. consider(row, column,
  /// reduced cost) gives that point's new threshold, and may also get a cell that is not below the old one. If
  /// distances are rounded, the search looks half a resolution further, and the reduced costs are those of the rounded
  /// distances.
  template <class Threshold, class Consider>
  double search_batch(std::size_t axis, std::size_t first, const std::vector<double>& potentials,
                      Threshold first_threshold, Consider consider) const {
    const double margin = points_.resolution / 2;
    const std::span<const double> own = on_axis(axis, potentials);
    std::vector<double> bars(std::min(PartnerSearch::batch_size, size(axis) - first));
    for (std::size_t k = 0; k < bars.size(); ++k) {
      const std::size_t index = partners_.order(axis)[first + k];
      bars[k] = first_threshold(index) + own[index] + margin;
    }
    return partners_.search(axis, first, bars, [&](std::size_t index, std::size_t partner, double value) {
      const auto [row, column] = axis == 0 ? std::pair(index, partner) : std::pair(partner, index);
      if (margin > 0) {
        value = points_.cost(row, column, partners_.distance(row, column)) - on_axis(1 - axis, potentials)[partner];
      }
      return consider(row, column, value - own[index]) + own[index] + margin;
    });
  }

  /// Decides which columns need a search of their own. None does if the rows' searches kept every cell below the
  /// threshold.
  void want_columns(const SliceBest& best, double threshold) {
    bool is_crowded = threshold == infinity;
    for (std::size_t row = 0; row < size(0); ++row) is_crowded |= best.bar(row) < threshold;
    is_wanted_.assign(size(1), is_crowded);
    if (is_crowded) return;
    for (const std::uint64_t item : best.items()) is_wanted_[item % size(1)] = true;
  }

  const FloatPoints& points_;
  PartnerSearch& partners_;
  Run& run_;
  std::vector<bool> is_wanted_;  // by column
  double steps_ = 0;
};

}  // namespace

std::unique_ptr<PointSearch> make_pair_search(const FloatPoints& points, PartnerSearch& partners, Run& run) {
  return std::make_unique<PairSearch>(points, partners, run);
}

}  // namespace axial::guided
