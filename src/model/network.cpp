#include "model/network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <unordered_set>

#include "axial/error.hpp"
#include "axial/multistage.hpp"
#include "model/base/shape.hpp"
#include "model/network_cycles.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/setting.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/tables.hpp"
#include "model/whole.hpp"

namespace axial {
namespace {

/// A whole amount that is more than passes through any place in some optimal flow.
///
/// Beyond its floors, a flow consists of paths and cycles. The paths carry at most the supplies and the floors. An
/// optimal flow needs no cycle that does not pay. One that pays has a lane that pays, and a lane or place with a limit.
Rational ample_buffer(const Network& network, int sign) {
  Rational needed;
  Rational paying_capacities;
  Rational all_capacities;
  bool is_paying_lane_unlimited = false;
  for (const Network::Place& place : network.places) {
    if (place.supply > 0) needed += place.supply;
    all_capacities += place.capacity.value_or(0);
  }
  for (std::size_t lane = 0; lane < network.lanes.size(); ++lane) {
    const Limit capacity = network.capacities.at(lane);
    const bool pays = sign * sgn(network.costs.at(lane).value_or(0)) < 0;
    needed += ceiling_of(network.floors.at(lane).value_or(0));
    all_capacities += capacity.value_or(0);
    if (pays) paying_capacities += capacity.value_or(0);
    is_paying_lane_unlimited |= pays && !capacity;
  }
  return ceiling_of(2 * needed + (is_paying_lane_unlimited ? all_capacities : paying_capacities)) + 1;
}

class Reduction {
 public:
  Reduction(Network network, Sense sense, bool integer)
      : result_{std::move(network)},
        network_(result_.network),
        ample_(ample_buffer(network_, sense == Sense::maximize ? -1 : 1)),
        parts_{.marginals = Marginals(2),
               .maxima = {{}, {}},
               .sense = sense,
               .axes = {{"from"}, {"to"}},
               .integer = integer} {}

  Problem problem(Positions positions) && {
    add_places();
    add_lanes();
    for (std::size_t place = 0; place < network_.places.size(); ++place) {
      if (result_.is_inner(place)) {
        further_cells_.insert(further_cells_.end(), {index_of(place, 0), index_of(place, 1)});
      }
    }
    const std::size_t further = further_cells_.size() / 2;
    cells_.insert(cells_.end(), further_cells_.begin(), further_cells_.end());
    parts_.cells = CellList(2, std::move(cells_));
    parts_.costs = concatenated({&network_.costs, 1}, further);
    std::vector<std::uint32_t> lanes(network_.lanes.size());
    std::iota(lanes.begin(), lanes.end(), 0);
    lanes.resize(lanes.size() + further, no_entry);
    parts_.capacities = gathered(network_.capacities, lanes);
    if (!positive_entries(network_.floors).empty()) parts_.floors = gathered(network_.floors, lanes);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (is_exact(parts_.marginals[axis], parts_.maxima[axis])) parts_.maxima[axis].clear();
    }
    Problem problem = Problem::from_parts(std::move(parts_));
    Setting::attach(problem, {std::move(result_), std::move(positions)});
    return problem;
  }

 private:
  [[nodiscard]] std::uint32_t index_of(std::size_t place, std::size_t axis) const {
    return result_.ends[place][axis].value();
  }

  std::uint32_t add_index(std::size_t axis, const std::string& label, Transshipment::Index index, const Rational& least,
                          const Rational& most) {
    std::string distinct = label;
    for (std::size_t copy = 2; !labels_[axis].insert(distinct).second; ++copy) {
      distinct = fmt::format("{} ({})", label, copy);
    }
    parts_.axes[axis].labels.push_back(std::move(distinct));
    parts_.marginals[axis].emplace_back(index.buffer + least);
    parts_.maxima[axis].emplace_back(index.buffer + most);
    result_.indices[axis].push_back(std::move(index));
    return static_cast<std::uint32_t>(result_.indices[axis].size() - 1);
  }

  /// The places with a supply come first among the rows, and those with a demand first among the columns.
  void add_places() {
    const auto amount_of = [&](std::size_t place, std::size_t axis) {
      const Rational& supply = network_.places[place].supply;
      return std::max<Rational>(axis == 0 ? supply : -supply, 0);
    };
    std::vector<std::array<bool, 2>> has_index;
    for (const Network::Place& place : network_.places) has_index.push_back({place.supply > 0, place.supply < 0});
    for (const auto& [from, to] : network_.lanes) has_index[from][0] = has_index[to][1] = true;
    result_.ends.resize(has_index.size());
    for (std::size_t axis = 0; axis < 2; ++axis) {
      std::vector<std::size_t> order = all_axes(has_index.size());
      std::stable_partition(order.begin(), order.end(), [&](std::size_t place) { return amount_of(place, axis) > 0; });
      for (const std::size_t place : order) {
        if (!has_index[place][axis]) continue;
        const auto& [label, supply, is_optional, capacity] = network_.places[place];
        Rational buffer = has_index[place][1 - axis] ? capacity.value_or(ample_) : 0;
        if (parts_.integer) buffer = floor_of(buffer);
        const Rational amount = amount_of(place, axis);
        result_.ends[place][axis] = add_index(axis, label, {static_cast<std::uint32_t>(place), std::move(buffer)},
                                              is_optional ? 0 : amount, amount);
      }
    }
  }

  void add_lanes() {
    std::unordered_set<std::uint64_t> joined;
    for (std::size_t lane = 0; lane < network_.lanes.size(); ++lane) {
      const auto [from, to] = network_.lanes[lane];
      if (from != to && joined.insert(std::uint64_t{from} << 32 | to).second) {
        cells_.insert(cells_.end(), {index_of(from, 0), index_of(to, 1)});
        continue;
      }
      const std::string label = "on the lane " + result_.lane_name(lane);
      const std::uint32_t row = add_index(0, label, {std::nullopt, ample_}, 0, 0);
      const std::uint32_t column = add_index(1, label, {std::nullopt, ample_}, 0, 0);
      cells_.insert(cells_.end(), {index_of(from, 0), column});
      further_cells_.insert(further_cells_.end(), {row, index_of(to, 1), row, column});
    }
  }

  Transshipment result_;
  const Network& network_;
  Rational ample_;
  ProblemParts parts_;
  std::array<std::unordered_set<std::string>, 2> labels_;
  std::vector<std::uint32_t> cells_;
  std::vector<std::uint32_t>
      further_cells_;  // for each waypoint the cell that leaves it and its idle cell; then the other idle cells
};

}  // namespace

bool has_parallel_lanes(std::vector<LaneEnds> lanes) {
  std::ranges::sort(lanes);
  return std::ranges::adjacent_find(lanes) != lanes.end();
}

std::vector<std::string> distinct_carriers(const std::vector<LaneEnds>& lanes, std::vector<std::string> carriers) {
  carriers.resize(lanes.size());
  std::set<std::pair<LaneEnds, std::string>> taken;
  std::map<std::pair<LaneEnds, std::string>, std::size_t> copies;
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    const std::string given = carriers[lane];
    std::size_t& copy = copies[{lanes[lane], given}];
    do {
      ++copy;
      carriers[lane] = given.empty() ? std::to_string(copy) : copy == 1 ? given : fmt::format("{} ({})", given, copy);
    } while (!taken.emplace(lanes[lane], carriers[lane]).second);
  }
  return carriers;
}

void allow_surplus(Network& network) {
  Rational surplus;
  for (const Network::Place& place : network.places) surplus += place.supply;
  for (Network::Place& place : network.places) place.is_optional |= sgn(surplus) * sgn(place.supply) > 0;
}

std::string Transshipment::lane_name(std::size_t lane) const {
  const auto [from, to] = network.lanes[lane];
  return fmt::format("{}, {}{}", network.places[from].label, network.places[to].label,
                     network.carriers.empty() ? "" : ", " + network.carriers[lane]);
}

Problem transport_problem(Network network, Sense sense, bool integer, Positions positions) {
  refuse_paying_cycle(network, sense);
  return Reduction(std::move(network), sense, integer).problem(std::move(positions));
}

std::optional<std::size_t> lane_of_cell(const Problem& problem, const Cell& cell) {
  const std::optional<std::size_t> place = place_of(problem, cell);
  return place && *place < transshipment_of(problem)->network.lanes.size() ? place : std::nullopt;
}

std::vector<std::pair<std::size_t, Rational>> used_lanes(const Problem& problem, const Plan& plan) {
  std::vector<std::pair<std::size_t, Rational>> flows;
  for (const auto& [cell, amount] : plan) {
    if (const auto lane = lane_of_cell(problem, cell)) flows.emplace_back(*lane, amount);
  }
  std::ranges::sort(flows);
  return flows;
}

std::vector<LimitedPlace> limited_places(const Problem& problem, const Plan& plan) {
  const Transshipment& reduced = *transshipment_of(problem);
  std::map<Cell, Rational> amounts;
  for (const auto& [cell, amount] : plan) amounts[cell] = amount;
  std::vector<LimitedPlace> places;
  for (std::size_t place = 0; place < reduced.ends.size(); ++place) {
    if (!reduced.is_inner(place) || !reduced.network.places[place].capacity) continue;
    const Cell idle{reduced.ends[place][0].value(), reduced.ends[place][1].value()};
    const Rational& buffer = reduced.indices[0][idle[0]].buffer;
    places.push_back({idle, buffer, buffer - amounts[idle]});
  }
  return places;
}

Plan plan_with_flows(const Problem& problem, const std::vector<Rational>& flows) {
  const Transshipment& reduced = *transshipment_of(problem);
  const Network& network = reduced.network;
  std::vector<std::array<Rational, 2>> moved(network.places.size());  // what leaves each place, and what arrives
  Plan plan;
  std::size_t further = flows.size();
  const auto add = [&](std::size_t place, const Rational& amount) {
    if (amount != 0) plan.push_back({cell_at_place(problem, place), amount});
  };
  for (std::size_t lane = 0; lane < flows.size(); ++lane) {
    for (std::size_t side = 0; side < 2; ++side) moved[network.lanes[lane][side]][side] += flows[lane];
    add(lane, flows[lane]);
    const Transshipment::Index& end = reduced.indices[1][cell_at_place(problem, lane)[1]];
    if (end.place) continue;
    add(further++, flows[lane]);
    add(further++, end.buffer - flows[lane]);
  }
  for (std::size_t place = 0; place < moved.size(); ++place) {
    if (!reduced.is_inner(place)) continue;
    const Rational& passing = moved[place][network.places[place].supply < 0 ? 0 : 1];
    add(further++, reduced.indices[0][reduced.ends[place][0].value()].buffer - passing);
  }
  sort_by_cells(plan);
  return plan;
}

std::vector<NetworkFlow> network_flows(const Problem& problem, const Plan& plan) {
  const Transshipment* reduced = transshipment_of(problem);
  if (reduced == nullptr) throw InputError("this problem was not read from a network, so it has no lanes to name");
  const Network& network = reduced->network;
  std::vector<NetworkFlow> flows;
  for (auto& [lane, amount] : used_lanes(problem, plan)) {
    const auto [from, to] = network.lanes[lane];
    flows.push_back({lane, network.places[from].label, network.places[to].label,
                     network.carriers.empty() ? "" : network.carriers[lane], std::move(amount)});
  }
  return flows;
}

}  // namespace axial
