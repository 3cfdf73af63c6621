#include "model/network_cycles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "axial/error.hpp"
#include "model/setting.hpp"
#include "model/whole.hpp"

namespace axial {
namespace {

using LaneNumbers = std::vector<std::size_t>;

/// Each place may have a lane by which it was last reached. Gives a cycle of such lanes, in order, if there is one.
LaneNumbers cycle_among(const Network& network, const std::vector<std::optional<std::size_t>>& reached_by) {
  std::vector<std::optional<std::size_t>> first_seen_from(reached_by.size());
  const auto step_back = [&](std::size_t place) { return network.lanes[reached_by[place].value()][0]; };
  for (std::size_t start = 0; start < reached_by.size(); ++start) {
    std::size_t place = start;
    for (; reached_by[place] && !first_seen_from[place]; place = step_back(place)) first_seen_from[place] = start;
    if (first_seen_from[place] != start) continue;
    LaneNumbers cycle{reached_by[place].value()};
    for (std::size_t other = step_back(place); other != place; other = step_back(other)) {
      cycle.push_back(reached_by[other].value());
    }
    std::ranges::reverse(cycle);
    return cycle;
  }
  return {};
}

/// Bellman and Ford's method, from all places at once. Without a negative cycle the distances settle. With one they
/// fall without end, and so the lanes by which the places were last reached come to hold a cycle, which is negative.
LaneNumbers negative_cycle(const Network& network, const std::vector<std::pair<std::size_t, Rational>>& lanes) {
  std::vector<Rational> distances(network.places.size());
  std::vector<std::optional<std::size_t>> reached_by(distances.size());
  Rational through;
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    for (const auto& [lane, cost] : lanes) {
      const auto [from, to] = network.lanes[lane];
      through = distances[from] + cost;
      if (through >= distances[to]) continue;
      distances[to] = through;
      reached_by[to] = lane;
      has_changed = true;
    }
    if (LaneNumbers cycle = cycle_among(network, reached_by); !cycle.empty()) return cycle;
  }
  return {};
}

/// A depth-first search along the lanes that have spare flow. Whenever it closes a cycle, it lowers that cycle's flow
/// until one lane has none to spare, and goes back to where the cycle began.
void cancel_cycles(const Network& network, std::vector<LaneNumbers> leaving, std::vector<Rational>& spare) {
  std::vector<bool> is_on_path(leaving.size());
  for (std::size_t start = 0; start < leaving.size(); ++start) {
    std::vector<std::size_t> path{start};  // Each place on it is left by the last of its lanes.
    is_on_path[start] = true;
    while (!path.empty()) {
      LaneNumbers& lanes = leaving[path.back()];
      if (lanes.empty()) {
        is_on_path[path.back()] = false;
        path.pop_back();
        continue;
      }
      const std::size_t next = network.lanes[lanes.back()][1];
      if (spare[lanes.back()] == 0 || leaving[next].empty()) {
        lanes.pop_back();
      } else if (!is_on_path[next]) {
        is_on_path[path.emplace_back(next)] = true;
      } else {
        const auto first = std::ranges::find(path, next);
        Rational least = spare[lanes.back()];
        for (auto place = first; place != path.end(); ++place) least = std::min(least, spare[leaving[*place].back()]);
        for (auto place = first; place != path.end(); ++place) {
          spare[leaving[*place].back()] -= least;
          is_on_path[*place] = place == first;
        }
        path.erase(first + 1, path.end());
      }
    }
  }
}

}  // namespace

void refuse_paying_cycle(const Network& network, Sense sense) {
  const int sign = sense == Sense::maximize ? -1 : 1;
  std::vector<std::pair<std::size_t, Rational>> unlimited;
  for (std::size_t lane = 0; lane < network.lanes.size(); ++lane) {
    if (network.capacities.at(lane) || network.places[network.lanes[lane][0]].capacity) continue;
    if (const Cost cost = network.costs.at(lane)) unlimited.emplace_back(lane, sign * *cost);
  }
  const LaneNumbers cycle = negative_cycle(network, unlimited);
  if (cycle.empty()) return;
  constexpr std::size_t most_named = 12;
  std::string route = network.places[network.lanes[cycle[0]][0]].label;
  Rational cost;
  for (std::size_t k = 0; k < cycle.size(); ++k) {
    cost += network.costs.at(cycle[k]).value();
    if (k <= most_named) route += " → " + (k < most_named ? network.places[network.lanes[cycle[k]][1]].label : "...");
  }
  throw InputError(fmt::format(
      "there is no optimum: each unit around the cycle {} changes the objective by {}, and nothing limits that; give "
      "one of its lanes or places a capacity",
      route, cost.get_str()));
}

// The potentials u and v prove a plan optimal as long as it changes only in cells with cost = u + v. So a cycle may
// take the lanes that are such cells, and pass the places whose idle cells are.
bool cancel_idle_cycles(const Problem& problem, Optimal& answer) {
  const Transshipment& reduced = *transshipment_of(problem);
  const Network& network = reduced.network;
  const auto potential_sum = [&](std::size_t from, std::size_t to) -> Rational {
    return answer.potentials[0][reduced.ends[from][0].value()] + answer.potentials[1][reduced.ends[to][1].value()];
  };
  const auto used = used_lanes(problem, answer.plan);
  std::vector<LaneNumbers> leaving(network.places.size());
  std::vector<Rational> spare(network.lanes.size());
  for (const auto& [lane, flow] : used) {
    const auto [from, to] = network.lanes[lane];
    if (!reduced.is_inner(from) || potential_sum(from, from) != 0 ||
        network.costs.at(lane) != potential_sum(from, to)) {
      continue;
    }
    const Rational floor = network.floors.at(lane).value_or(0);
    spare[lane] = flow - (problem.parts().integer ? Rational(ceiling_of(floor)) : floor);
    leaving[from].push_back(lane);
  }
  std::vector<Rational> flows = spare;
  cancel_cycles(network, std::move(leaving), spare);
  if (flows == spare) return false;
  for (const auto& [lane, flow] : used) flows[lane] = flow - flows[lane] + spare[lane];
  answer.plan = plan_with_flows(problem, flows);
  return true;
}

}  // namespace axial
