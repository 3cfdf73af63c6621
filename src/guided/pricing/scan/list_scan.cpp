#include "guided/pricing/scan/list_scan.hpp"

#include "guided/pricing/scan/slack_filter.hpp"
#include "guided/pricing/slice_best.hpp"
#include "model/cell_storage.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

class ListScan final : public FloatPricer, public ExactPricer {
 public:
  explicit ListScan(const FloatCosts& costs)
      : costs_(costs),
        list_(costs.problem().parts().cells.value()),
        cells_(CellStorage::of(list_)),
        offsets_(axis_offsets(costs.problem().shape())) {}

  [[nodiscard]] double steps() const override {
    return tuned::cells_per_listed_index * static_cast<double>(cells_.indices.size());
  }

  Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) override {
    Offer offer{{}, std::vector<double>(potentials.size(), infinity)};
    SliceBest best(potentials.size(), per_slice, threshold);
    for_each_allowed(potentials, costs_.sign(), [&](std::size_t entry, double reduced) {
      for (std::size_t axis = 0; axis < cells_.axes; ++axis) {
        double& least = offer.slice_least[slice_of(entry, axis)];
        least = std::min(least, reduced);
        if (reduced < threshold) best.consider(slice_of(entry, axis), reduced, entry);
      }
    });
    offer.cells = cells_in(best);
    return offer;
  }

  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override {
    const SlackFilter filter(costs_, potentials, with_costs, 0);
    SliceBest worst(offsets_.back(), 1, infinity);
    for_each_allowed(filter.rounded, with_costs ? costs_.sign() : 0, [&](std::size_t entry, double reduced) {
      if (filter.clears(reduced)) return;
      const auto slack = negative_slack(costs_.problem(), list_.at(entry), potentials, with_costs);
      for (std::size_t axis = 0; slack && axis < cells_.axes; ++axis) {
        worst.consider(slice_of(entry, axis), *slack, entry);
      }
    });
    return cells_in(worst);
  }

  std::vector<CostTerm> magnified(const ExactVector& /*potentials*/, double /*worst*/, double /*ceiling*/) override {
    return {};
  }

 private:
  [[nodiscard]] std::size_t slice_of(std::size_t entry, std::size_t axis) const {
    return offsets_[axis] + cells_[entry][axis];
  }

  /// Calls visit(entry, weight * cost - potentials).
  template <class Visit>
  void for_each_allowed(const std::vector<double>& potentials, int weight, Visit visit) const {
    costs_.visit(0, [&](auto costs) {
      for (std::size_t entry = 0; entry < costs.size(); ++entry) {
        const auto cost = static_cast<double>(widened(costs[entry]));
        if (cost == infinity) continue;
        double sum = 0;
        for (std::size_t axis = 0; axis < cells_.axes; ++axis) sum += potentials[slice_of(entry, axis)];
        visit(entry, weight * cost - sum);
      }
    });
  }

  [[nodiscard]] std::vector<Cell> cells_in(const SliceBest& best) const {
    std::vector<Cell> cells;
    for (const std::uint64_t entry : best.items()) cells.push_back(list_.at(entry));
    return cells;
  }

  const FloatCosts& costs_;
  const CellList& list_;
  const CellStorage& cells_;
  std::vector<std::size_t> offsets_;
};

}  // namespace

Pricers make_list_pricers(const FloatCosts& costs) {
  return {std::make_unique<ListScan>(costs), std::make_unique<ListScan>(costs)};
}

}  // namespace axial::guided
