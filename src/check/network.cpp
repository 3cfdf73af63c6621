// The certificate of a network's transport problem gives a flow x on each lane, and two prices for each place: u for
// what leaves it, and v for what arrives. How those were found does not matter to the argument that follows.
//
// In any flow, let a place pass on t, so that s + t leaves it and d + t arrives, where s is its supply and d its
// demand. Give the lane from i to j the slack r = w·cost - u(i) - v(j). Then
//
//     w·Σ cost·x = Σ r·x + Σ (u + v)·t + Σ u·s + Σ v·d.
//
// Each product on the right is least at one end of its variable's range, which bounds the left side from below. For a
// minimum w is 1. For a maximum it is -1, and the prices are negated. To prove that there is no flow w is 0, and the
// bound must be above 0.
#include "check/network.hpp"

#include <fmt/format.h>

#include "check/conditions.hpp"
#include "model/parts.hpp"
#include "model/setting.hpp"

namespace axial::checker {
namespace {

using Most = std::optional<Fraction>;

Fraction negated(Fraction value) {
  value.numerator = -value.numerator;
  return value;
}
Fraction product(const Fraction& left, const Fraction& right) {
  return {left.numerator * right.numerator, left.denominator * right.denominator};
}
Fraction sum_of_all(std::vector<Fraction> terms) {
  return sum_of_list(scaled(std::vector<std::vector<Fraction>>{std::move(terms)}));
}

class NetworkChecker {
 public:
  NetworkChecker(const Problem& problem, const Transshipment& reduced)
      : problem_(problem), reduced_(reduced), network_(reduced.network) {}

  [[nodiscard]] Failure is_a_flow(const Optimal& claim) const {
    std::vector<Fraction> flows(network_.lanes.size());
    for (const auto& [cell, amount] : claim.plan) {
      if (const std::size_t lane = place_of(problem_, cell).value(); lane < flows.size()) {
        flows[lane] = fraction_of(amount);
      }
    }
    std::vector<std::array<std::vector<Fraction>, 2>> moved(network_.places.size());  // leaving, and arriving
    std::vector<Fraction> costs;
    for (std::size_t lane = 0; lane < flows.size(); ++lane) {
      if (!is_within(flows[lane], floor_of_lane(lane), capacity_of_lane(lane))) {
        return fmt::format("the lane {} is outside its limits", reduced_.lane_name(lane));
      }
      if (flows[lane].numerator == 0) continue;
      costs.push_back(product(entry_of(network_.costs, lane).value_or(Fraction()), flows[lane]));
      for (std::size_t side = 0; side < 2; ++side) moved[network_.lanes[lane][side]][side].push_back(flows[lane]);
    }
    for (std::size_t place = 0; place < moved.size(); ++place) {
      const Fraction leaving = sum_of_all(std::move(moved[place][0]));
      const Fraction arriving = sum_of_all(std::move(moved[place][1]));
      const auto [least, most] = range_of_amount(place);
      if (!is_within(has_demand(place) ? arriving - leaving : leaving - arriving, least, most) ||
          !is_within(has_demand(place) ? leaving : arriving, Fraction(), capacity_of_place(place))) {
        return fmt::format("{} leaves {}, and {} arrives", text_of(leaving), network_.places[place].label,
                           text_of(arriving));
      }
    }
    return differs("the cost of the flows", sum_of_all(std::move(costs)), fraction_of(claim.objective));
  }

  [[nodiscard]] Failure is_optimal(const Optimal& claim) const {
    const int sign = sign_of(problem_);
    const Most bound = lower_bound(claim.potentials, sign, sign, std::nullopt);
    if (!bound) return "they lean on a limit that the network does not have";
    return differs("their bound", product(*bound, {sign}), fraction_of(claim.objective));
  }

  /// If there is a flow at all, there is one whose part beyond the floors has no cycle. No lane or place has more in it
  /// than the supplies and twice the floors.
  [[nodiscard]] Failure has_no_flow(const Infeasible& claim) const {
    std::vector<Fraction> amounts;
    for (std::size_t place = 0; place < network_.places.size(); ++place) {
      if (!has_demand(place)) amounts.push_back(range_of_amount(place).second);
    }
    for (std::size_t lane = 0; lane < network_.lanes.size(); ++lane) {
      amounts.push_back(product({2}, floor_of_lane(lane)));
    }
    const Fraction bound = lower_bound(claim.potentials, 0, 1, sum_of_all(std::move(amounts))).value();
    return bound.numerator > 0 ? Failure() : fmt::format("their bound is {}", text_of(bound));
  }

 private:
  static bool is_within(const Fraction& value, const Fraction& least, const Most& most) {
    return !(value < least) && !(most && *most < value);
  }
  // In whole numbers, each limit is rounded inward.
  [[nodiscard]] Fraction as_least(const Fraction& limit) const {
    return problem_.parts().integer ? Fraction{rounded_up(limit)} : limit;
  }
  [[nodiscard]] Most as_most(const Most& limit) const {
    return limit && problem_.parts().integer ? Fraction{rounded_down(*limit)} : limit;
  }

  [[nodiscard]] Fraction floor_of_lane(std::size_t lane) const {
    return as_least(entry_of(network_.floors, lane).value_or(Fraction()));
  }
  [[nodiscard]] Most capacity_of_lane(std::size_t lane) const {
    return entry_of(network_.costs, lane) ? as_most(entry_of(network_.capacities, lane)) : Fraction();
  }
  [[nodiscard]] Most capacity_of_place(std::size_t place) const {
    if (!reduced_.is_inner(place)) return Fraction();
    const Limit& capacity = network_.places[place].capacity;
    return capacity ? as_most(fraction_of(*capacity)) : std::nullopt;
  }
  [[nodiscard]] bool has_demand(std::size_t place) const { return sgn(network_.places[place].supply) < 0; }
  /// The least and the most of the place's supply, or of its demand.
  [[nodiscard]] std::pair<Fraction, Fraction> range_of_amount(std::size_t place) const {
    const Fraction supply = fraction_of(network_.places[place].supply);
    const Fraction amount = has_demand(place) ? negated(supply) : supply;
    return {network_.places[place].is_optional ? Fraction() : as_least(amount), as_most(amount).value()};
  }

  /// `ample` stands in for each missing or greater limit. Without it, the result is empty if the bound needs such a
  /// limit.
  [[nodiscard]] Most lower_bound(const Potentials& potentials, int weight, int sign, const Most& ample) const {
    std::vector<Fraction> terms;
    const auto add_least_product = [&](const Fraction& factor, const Fraction& least, Most most) {
      if (!most || (ample && *ample < *most)) most = ample;
      const Most end = factor.numerator < 0 ? most : least;
      if (end && factor.numerator != 0 && end->numerator != 0) terms.push_back(product(factor, *end));
      return end.has_value();
    };
    std::vector<std::array<Fraction, 2>> prices(network_.places.size());
    for (std::size_t place = 0; place < prices.size(); ++place) {
      for (std::size_t side = 0; side < 2; ++side) {
        if (const auto index = reduced_.ends[place][side]) {
          prices[place][side] = product({sign}, fraction_of(potentials[side][*index]));
        }
      }
      const auto [least, most] = range_of_amount(place);
      add_least_product(prices[place][has_demand(place) ? 1 : 0], least, most);
      if (!add_least_product(prices[place][0] + prices[place][1], Fraction(), capacity_of_place(place))) {
        return std::nullopt;
      }
    }
    for (std::size_t lane = 0; lane < network_.lanes.size(); ++lane) {
      const auto [from, to] = network_.lanes[lane];
      const Fraction cost = product({weight}, entry_of(network_.costs, lane).value_or(Fraction()));
      if (!add_least_product(cost - prices[from][0] - prices[to][1], floor_of_lane(lane), capacity_of_lane(lane))) {
        return std::nullopt;
      }
    }
    return sum_of_all(std::move(terms));
  }

  const Problem& problem_;
  const Transshipment& reduced_;
  const Network& network_;
};

}  // namespace

// Potentials that come with a tree prove nothing by themselves. In whole numbers, neither need those for "no plan", as
// a range may simply hold no whole number.
void check_on_network(Verdict& verdict, const Problem& problem, const Certificate& certificate) {
  const NetworkChecker checker(problem, *transshipment_of(problem));
  if (const auto* answer = std::get_if<Optimal>(&certificate)) {
    note(verdict, "the flows keep the network's own limits, and cost the objective", checker.is_a_flow(*answer));
    if (answer->tree.steps() == 0) {
      note(verdict, "the places' prices prove them optimal on the network", checker.is_optimal(*answer));
    }
  } else if (!problem.parts().integer) {
    note(verdict, "the places' prices prove that the network has no flow",
         checker.has_no_flow(std::get<Infeasible>(certificate)));
  }
}

}  // namespace axial::checker
