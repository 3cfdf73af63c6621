// The condition on every cell, for the costs of an outcome. It takes time linear in the number of axes.
//
// Let D be the potentials' denominator, and u their numerators. A cell with the outcome k has a negative slack just if
//
//   floor(D * weight * cost(k)) - u_1(i_1) - ... - u_s(i_s) < 0,
//
// as the sum of the u is whole. Suppose that the indices on the axes before l have the outcome k. Let rest_l(k) be the
// least that the cost and the potentials of the other axes can then add to the left side:
//
//   rest_s(k) = floor(D * weight * cost(k)),
//   rest_l(k) = the least of rest_{l+1}(k joined with the value of i) - u_l(i) over the indices i of axis l.
//
// So there is a negative slack just if rest_0(0) < 0, and the tables lead to all such cells.
#include <algorithm>
#include <limits>
#include <map>

#include "check/cells/inequality.hpp"

namespace axial::checker {
namespace {

class OutcomeSearch {
 public:
  OutcomeSearch(const Inequality& inequality, Run& run)
      : inequality_(inequality),
        outcome_(inequality.problem.parts().outcome.value()),
        potentials_(inequality.potentials.numerators),
        run_(run),
        last_(outcome_.costs.size() - 1),
        layers_(potentials_.size() + 1) {
    for (const std::vector<Int>& axis : potentials_) {
      Int largest = 0;
      for (const Int& potential : axis) largest = std::max(largest, Int(abs(potential)));
      reach_ += largest;
    }
    shift_ = std::max<std::size_t>(msb(reach_), head_bits) - head_bits;
    find_outcomes();
    set_costs();
    for (std::size_t axis = potentials_.size(); axis-- > 0;) minimize_over(axis);
  }

  std::vector<Cell> negative_cells() && {
    Cell cell;
    complete(cell, 0, 0);
    return std::move(found_);
  }

 private:
  /// The *head* of a number is that number over 2^shift, rounded down. A sum of two heads has at most 62 bits.
  static constexpr std::size_t head_bits = 58;
  static constexpr std::size_t steps_per_outcome_task = 1 << 18;

  /// The table rest_l.
  struct Layer {
    std::vector<std::size_t> outcomes;  // those that the axes before l can have, in rising order
    std::vector<Int> rest;              // in the same order
  };

  [[nodiscard]] std::size_t joined(std::size_t outcome, std::uint64_t value) const {
    return std::min<std::uint64_t>(last_,
                                   outcome_.of == OutcomeCosts::Of::sum ? outcome + value : std::max(outcome, value));
  }
  [[nodiscard]] std::int64_t head_of(const Int& number) const {
    return static_cast<std::int64_t>(number >= 0 ? number >> shift_ : -((-number - 1) >> shift_) - 1);
  }

  /// Each value of an axis, with the highest potential of an index that has it.
  [[nodiscard]] std::map<std::size_t, Int> best_by_value(std::size_t axis) const {
    std::map<std::size_t, Int> best;
    for (std::size_t index = 0; index < potentials_[axis].size(); ++index) {
      const Int& potential = potentials_[axis][index];
      Int& highest = best.try_emplace(joined(0, outcome_.values[axis][index]), potential).first->second;
      highest = std::max(highest, potential);
    }
    return best;
  }

  void find_outcomes() {
    layers_[0].outcomes = {0};
    for (std::size_t axis = 0; axis < potentials_.size(); ++axis) {
      const std::vector<std::size_t>& before = layers_[axis].outcomes;
      std::vector<std::uint8_t> occurs(joined(before.back(), std::ranges::max(outcome_.values[axis])) + 1);
      for (const auto& [value, potential] : best_by_value(axis)) {
        for (const std::size_t outcome : before) occurs[joined(outcome, value)] = 1;
        run_.heartbeat();
      }
      for (std::size_t outcome = 0; outcome < occurs.size(); ++outcome) {
        if (occurs[outcome] != 0) layers_[axis + 1].outcomes.push_back(outcome);
      }
    }
  }

  /// No sum of potentials is as large in size as `reach_`. So a cost may be cut to that size, and a forbidden outcome
  /// may cost that much, and no slack changes its sign.
  void set_costs() {
    for (const std::size_t outcome : layers_.back().outcomes) {
      Int& rest = layers_.back().rest.emplace_back(reach_);
      if (std::optional<Fraction> cost = entry_of(outcome_.costs, outcome)) {
        cost->numerator *= inequality_.weight * inequality_.potentials.denominator;
        rest = std::clamp(rounded_down(*cost), Int(-reach_), reach_);
      }
    }
  }

  /// Finds rest_l from rest_{l+1}. A sum of two heads is less than 2 below the head of the sum, so only the values
  /// whose heads come within 1 of the least are tried exactly. If nothing was shifted out, the heads are exact
  /// themselves.
  void minimize_over(std::size_t axis) {
    const Layer& next = layers_[axis + 1];
    std::vector<std::int64_t> heads(next.outcomes.back() + 1);
    std::vector<const Int*> rests(heads.size());
    for (std::size_t k = 0; k < next.outcomes.size(); ++k) {
      rests[next.outcomes[k]] = &next.rest[k];
      heads[next.outcomes[k]] = head_of(next.rest[k]);
    }
    const std::map<std::size_t, Int> best = best_by_value(axis);
    std::vector<std::tuple<std::size_t, std::int64_t, const Int*>> choices;
    for (const auto& [value, potential] : best) choices.emplace_back(value, head_of(-potential), &potential);

    Layer& layer = layers_[axis];
    layer.rest.resize(layer.outcomes.size());
    const auto rest_at = [&](std::size_t outcome) {
      std::int64_t least_head = std::numeric_limits<std::int64_t>::max();
      for (const auto& [value, head, potential] : choices) {
        least_head = std::min(least_head, heads[joined(outcome, value)] + head);
      }
      if (shift_ == 0) return Int(least_head);
      std::optional<Int> least;
      for (const auto& [value, head, potential] : choices) {
        if (heads[joined(outcome, value)] + head > least_head + 1) continue;
        Int sum = *rests[joined(outcome, value)] - *potential;
        if (!least || sum < *least) least = std::move(sum);
      }
      return std::move(least).value();
    };
    run_.parallel_ranges(layer.outcomes.size(), 1 + steps_per_outcome_task / choices.size(),
                         [&](std::size_t first, std::size_t end) {
                           for (std::size_t k = first; k < end; ++k) layer.rest[k] = rest_at(layer.outcomes[k]);
                         });
  }

  /// Lists the negative cells that begin with `cell`, whose indices have this outcome and this sum of potentials.
  void complete(Cell& cell, std::size_t outcome, const Int& sum) {
    const std::size_t axis = cell.size();
    const Layer& layer = layers_[axis];
    const auto place =
        static_cast<std::size_t>(std::ranges::lower_bound(layer.outcomes, outcome) - layer.outcomes.begin());
    if (layer.rest[place] >= sum) return;
    if (axis == potentials_.size()) return found_.push_back(cell);
    run_.heartbeat();
    for (std::size_t index = 0; index < potentials_[axis].size() && found_.size() < inequality_.enough; ++index) {
      cell.push_back(index);
      complete(cell, joined(outcome, outcome_.values[axis][index]), sum + potentials_[axis][index]);
      cell.pop_back();
    }
  }

  const Inequality& inequality_;
  const OutcomeCosts& outcome_;
  const std::vector<std::vector<Int>>& potentials_;
  Run& run_;
  std::size_t last_;  // the outcome that stands for all later ones
  Int reach_ = 1;
  std::size_t shift_ = 0;
  std::vector<Layer> layers_;
  std::vector<Cell> found_;
};

}  // namespace

std::vector<Cell> negative_by_outcome(const Inequality& inequality, Run& run) {
  return OutcomeSearch(inequality, run).negative_cells();
}

}  // namespace axial::checker
