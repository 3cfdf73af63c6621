#include "io/read/lanes/read_network.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <unordered_map>

#include "io/read/table/words.hpp"
#include "io/text/similar_labels.hpp"
#include "model/base/predicates.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::io {
namespace {

using PlaceNumbers = std::unordered_map<std::string_view, std::uint32_t>;

/// A place that the table of places lacks may be a junction, or a label that is spelled in two ways.
void judge_unlisted_places(const LaneTable& lanes, const PlaceTable& places, const PlaceNumbers& numbers,
                           const std::vector<std::array<bool, 2>>& has_lanes, const ReadOptions& options) {
  constexpr std::size_t most_named = 6;
  std::vector<std::string> junctions;
  for (std::size_t side = 0; side < 2; ++side) {
    for (std::size_t k = 0; k < lanes.ends[side].labels.size(); ++k) {
      const std::string& label = lanes.ends[side].labels[k];
      const std::size_t place = numbers.at(label);
      if (place < places.labels.size()) continue;
      if (!has_lanes[place][1 - side]) {
        lanes.source.fail_in_line(
            lanes.first_lines[side][k],
            fmt::format("{} is not in {}, and no lane {} it{}", excerpt(label), places.source.name,
                        side == 0 ? "reaches" : "leaves", hint_at_similar(label, places.labels)));
      }
      if (side == 0) junctions.push_back(excerpt(label));
    }
  }
  if (junctions.empty()) return;
  if (junctions.size() > most_named) {
    junctions[most_named - 1] = fmt::format("and {} more", junctions.size() + 1 - most_named);
    junctions.resize(most_named);
  }
  notify(options, places.source,
         fmt::format("these places are not listed, and pass on all that they get: {}", fmt::join(junctions, ", ")));
}

/// A place with an amount and no lane is likely a slip, unless it may go without. A row of totals never may.
void refuse_places_without_lanes(const LaneTable& lanes, const PlaceTable& places,
                                 const std::vector<std::array<bool, 2>>& has_lanes, const ReadOptions& options) {
  for (std::size_t place = 0; place < places.labels.size(); ++place) {
    const std::string& label = places.labels[place];
    const PlaceTable::Place& own = places.places[place];
    const bool may_go_without = options.allow_surplus || own.supply == own.demand;
    if (has_lanes[place][0] || has_lanes[place][1] || (may_go_without && !is_a_total(label))) continue;
    const std::string hint = hint_at_similar(label, lanes.ends[0].labels);
    places.source.fail_in_line(own.line,
                               fmt::format("{} has no lane for {}{}", lanes.source.name, excerpt(label),
                                           hint.empty() ? hint_at_similar(label, lanes.ends[1].labels) : hint));
  }
}

}  // namespace

void set_lanes(Network& network, std::span<const LaneTable> tables,
               const std::vector<std::array<std::vector<std::uint32_t>, 2>>& places) {
  CostTableBuilder costs;
  CostTableBuilder capacities;
  CostTableBuilder floors;
  std::vector<std::string> carriers;
  for (std::size_t k = 0; k < tables.size(); ++k) {
    const LaneTable& table = tables[k];
    for (std::size_t lane = 0; lane < table.lanes.size(); ++lane) {
      const LaneEnds ends{places[k][0][table.lanes[lane][0]], places[k][1][table.lanes[lane][1]]};
      const Cost cost = table.costs.at(lane);
      const bool is_no_lane = table.is_matrix && (!cost || (ends[0] == ends[1] && *cost == 0));
      if (is_no_lane) continue;
      network.lanes.push_back(ends);
      costs.add(cost);
      capacities.add(table.capacities ? table.capacities->at(lane) : std::nullopt);
      floors.add(table.floors ? table.floors->at(lane) : std::nullopt);
      carriers.push_back(table.carriers.empty() ? "" : table.carriers[lane]);
    }
  }
  if (network.lanes.empty()) tables[0].source.fail("every lane is closed");
  network.costs = std::move(costs).finish();
  network.capacities = std::move(capacities).finish();
  network.floors = std::move(floors).finish();
  if (!std::ranges::all_of(carriers, has_no_items) || has_parallel_lanes(network.lanes)) {
    network.carriers = distinct_carriers(network.lanes, std::move(carriers));
  }
}

Draft read_network(const LaneTable& lanes, PlaceTable places, const ReadOptions& options) {
  if (!lanes.amounts[0].empty() || !lanes.amounts[1].empty()) {
    notify(options, lanes.source, "its amounts are replaced by those in " + places.source.name);
  }
  Network network;
  PlaceNumbers numbers;
  for (std::size_t place = 0; place < places.labels.size(); ++place) {
    const PlaceTable::Place& own = places.places[place];
    numbers.emplace(places.labels[place], place);
    network.places.push_back({places.labels[place], own.supply - own.demand, false, own.capacity});
  }
  std::array<std::vector<std::uint32_t>, 2> own_numbers;
  std::vector<std::array<bool, 2>> has_lanes(network.places.size());
  for (std::size_t side = 0; side < 2; ++side) {
    for (const std::string& label : lanes.ends[side].labels) {
      const auto [found, is_new] = numbers.try_emplace(label, network.places.size());
      if (is_new) network.places.push_back({label});
      has_lanes.resize(network.places.size());
      has_lanes[own_numbers[side].emplace_back(found->second)][side] = true;
    }
  }
  judge_unlisted_places(lanes, places, numbers, has_lanes, options);
  refuse_places_without_lanes(lanes, places, has_lanes, options);
  set_lanes(network, {&lanes, 1}, {own_numbers});
  Draft draft{.reading =
                  fmt::format("network: {} lanes between {} places", network.lanes.size(), network.places.size())};
  draft.network = std::move(network);
  draft.setting.positions = std::move(places.positions);
  return draft;
}

}  // namespace axial::io
