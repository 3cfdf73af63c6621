#include "report/limit_use.hpp"

#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/setting.hpp"

namespace axial::report {
namespace {

class LimitVisitor {
 public:
  LimitVisitor(const Problem& problem, const Prices* prices, const std::function<void(LimitUse)>& visit)
      : problem_(problem),
        prices_(prices),
        visit_(visit),
        reduced_(transshipment_of(problem)),
        sign_(prices != nullptr && prices->with_costs ? sign_of(problem) : 1) {}

  void visit_indices(const Plan& plan) const {
    if (const Limit& total = problem_.parts().total) {
      visit_({LimitChange::total(1), *total, total_of(plan), prices_ != nullptr ? prices_->of_total : 0, true});
    }
    const Marginals sums = axial_sums(plan, problem_.shape());
    for (std::size_t axis = 0; axis < sums.size(); ++axis) {
      for (std::size_t index = 0; index < sums[axis].size(); ++index) {
        if (reduced_ == nullptr || reduced_->has_amount(axis, index)) visit_index(axis, index, sums[axis][index]);
      }
    }
    if (reduced_ == nullptr) return;
    for (const auto& [idle, capacity, passing] : limited_places(problem_, plan)) {
      visit_({LimitChange::capacity(idle, 1), capacity, passing, potential(0, idle[0]) + potential(1, idle[1]),
              capacity == passing});
    }
  }

  void visit_cells(const Plan& plan, Listed listed) const {
    const auto& parts = problem_.parts();
    if (!parts.capacities && !parts.floors) return;
    if (listed == Listed::used) {
      for (const auto& [cell, amount] : plan) visit_cell(cell, amount);
      return;
    }
    std::map<std::size_t, Rational> amounts;
    for (const auto& [cell, amount] : plan) {
      if (const auto place = place_of(problem_, cell)) amounts[*place] = amount;
    }
    for (std::size_t place = 0, count = place_count(problem_); place < count; ++place) {
      const auto found = amounts.find(place);
      visit_cell(cell_at_place(problem_, place), found != amounts.end() ? found->second : 0);
    }
  }

  void visit_lanes(const LegLimits& leg, const Plan& plan, Listed listed) const {
    std::map<std::size_t, std::pair<Rational, Rational>> lanes;  // the flow and the price
    for (auto& [lane, flow] : lane_flows(problem_, leg.term, plan)) lanes[lane].first = std::move(flow);
    for (std::size_t k = 0; prices_ != nullptr && k < prices_->of_lanes.size(); ++k) {
      const auto& [term, entry, price] = prices_->of_lanes[k];
      if (term == leg.term) lanes[lane_of_entry(problem_, term, entry)].second += price;
    }
    const CostTable& costs = problem_.parts().terms[leg.term].costs;
    const auto visit_lane = [&](std::size_t lane, const std::pair<Rational, Rational>& use) {
      if (!costs.at(lane)) return;
      const Cell entry = entry_of_lane(problem_, leg.term, lane);
      visit_range({LimitChange::leg_floor(leg.term, entry, 1), LimitChange::leg_capacity(leg.term, entry, 1)},
                  lane_floor(leg, lane), lane_capacity(leg, lane), use.first, use.second);
    };
    if (listed == Listed::used) {
      for (const auto& [lane, use] : lanes) visit_lane(lane, use);
      return;
    }
    for (std::size_t lane = 0; (leg.capacities || leg.floors) && lane < costs.size(); ++lane) {
      const auto found = lanes.find(lane);
      visit_lane(lane, found != lanes.end() ? found->second : std::pair<Rational, Rational>());
    }
  }

 private:
  [[nodiscard]] Rational potential(std::size_t axis, std::size_t index) const {
    return prices_ != nullptr ? prices_->of_indices[axis][index] : 0;
  }

  /// `ends` names the lower limit and the upper one.
  void visit_range(std::array<LimitChange, 2> ends, const Rational& least, const Limit& most, const Rational& used,
                   const Rational& price) const {
    const bool leans_on_least = sign_ * sgn(price) > 0;
    const bool is_full = most == used && !leans_on_least;
    if (most) visit_({std::move(ends[1]), *most, used, leans_on_least ? 0 : price, is_full});
    if (least > 0) visit_({std::move(ends[0]), least, used, leans_on_least ? price : 0, least == used && !is_full});
  }

  void visit_index(std::size_t axis, std::size_t index, const Rational& sum) const {
    const Rational buffer = reduced_ != nullptr ? reduced_->indices[axis][index].buffer : 0;
    const Rational least = problem_.marginals()[axis][index] - buffer;
    const Rational* most = max_of(problem_, axis, index);
    if (!has_ranges(problem_, axis)) {
      return visit_({LimitChange::amount(axis, index, 1), least, sum - buffer, potential(axis, index)});
    }
    visit_range({LimitChange::min(axis, index, 1), LimitChange::max(axis, index, 1)}, least,
                most != nullptr ? Limit(*most - buffer) : std::nullopt, sum - buffer, potential(axis, index));
  }

  /// The price of a cell's limit is the cell's cost less its potentials. A lane of a network has those of its two
  /// places.
  void visit_cell(const Cell& cell, const Rational& amount) const {
    const Limit capacity = problem_.capacity(cell);
    const Rational floor = problem_.floor(cell);
    const Cost cost = capacity || floor > 0 ? problem_.cost(cell) : std::nullopt;
    if (!cost) return;
    Cell priced = cell;
    if (reduced_ != nullptr) {
      priced[1] = reduced_->ends[reduced_->network.lanes[lane_of_cell(problem_, cell).value()][1]][1].value();
    }
    Rational price = prices_ != nullptr ? (prices_->with_costs ? *cost : 0) - prices_->of_total : Rational();
    for (std::size_t axis = 0; axis < cell.size(); ++axis) price -= potential(axis, priced[axis]);
    visit_range({LimitChange::floor(cell, 1), LimitChange::capacity(cell, 1)}, floor, capacity, amount, price);
  }

  const Problem& problem_;
  const Prices* prices_;
  const std::function<void(LimitUse)>& visit_;
  const Transshipment* reduced_;
  int sign_;
};

}  // namespace

void for_each_limit(const Problem& problem, const Plan& plan, const Prices* prices, Listed listed,
                    const std::function<void(LimitUse)>& visit) {
  const LimitVisitor visitor(problem, prices, visit);
  visitor.visit_indices(plan);
  visitor.visit_cells(plan, listed);
  for (const LegLimits& leg : problem.parts().legs) visitor.visit_lanes(leg, plan, listed);
}

}  // namespace axial::report
