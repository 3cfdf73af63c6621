#include "io/read/lanes/read_lanes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/read/amounts/read_amounts.hpp"
#include "io/read/benchmark_formats.hpp"
#include "io/read/lanes/read_network.hpp"
#include "io/read/lanes/stages.hpp"
#include "io/read/workbook/any_grid.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/tables.hpp"

namespace axial::io {
namespace {

namespace fs = std::filesystem;

LaneTable lanes_in(const Source& source, const SheetChoice& choice, const ReadOptions& options) {
  const std::optional<Grid> grid = grid_in(source, choice, options);
  if (!grid) {
    source.fail(fmt::format("lanes between places need a table in {}.xlsx",
                            choice.sheet.empty() ? "text or in " : "a sheet of an "));
  }
  return read_lane_table(*grid, options);
}

std::optional<PlaceTable> places_in(const std::vector<AmountsSource>& marginals, const ReadOptions& options) {
  if (marginals.size() != 1) return std::nullopt;
  std::vector<std::string> notices;  // They count only if this is the reading that is used.
  ReadOptions quiet = options;
  quiet.on_notice = [&](std::string_view notice) { notices.emplace_back(notice); };
  const std::optional<Grid> grid = grid_in(marginals[0].bytes, {marginals[0].sheet, Option::marginals_sheet}, quiet);
  if (!grid || (options.layout != Layout::network && !is_place_table(*grid))) return std::nullopt;
  if (options.on_notice) std::ranges::for_each(notices, options.on_notice);
  return read_place_table(*grid, options);
}

/// The tables of the legs, and their names.
std::pair<std::vector<LaneTable>, std::vector<std::string>> tables_of_legs(const Source& source, const Range& range,
                                                                           const ReadOptions& options) {
  const auto is_a_file = [](const std::string& name) {
    std::error_code missing;
    return fs::path(name).has_extension() && fs::is_regular_file(name, missing);
  };
  const bool are_sheets = is_archive(source) && !std::ranges::all_of(options.legs, is_a_file);
  if (are_sheets && !options.sheet.empty()) {
    source.fail(
        fmt::format("{} names all sheets of lanes, so leave out {}", spelled(Option::legs), spelled(Option::sheet)));
  }
  if (options.legs.size() >= limits::axes) {
    source.fail(fmt::format("the stages are past the limit of {} axes", limits::axes));
  }
  std::vector<LaneTable> tables;
  std::vector<std::string> names;
  if (!are_sheets && options.legs[0] != source.name) {
    tables.push_back(lanes_in(source, {options.sheet, Option::sheet, range}, options));
    names.push_back(fs::path(source.name).stem().string());
  }
  for (const std::string& name : options.legs) {
    if (name.empty()) source.fail(fmt::format("{} has an empty name", spelled(Option::legs)));
    tables.push_back(are_sheets ? lanes_in(source, {name, Option::legs, range}, options)
                                : lanes_in(open_source(name), {"", Option::sheet, range}, options));
    names.push_back(are_sheets ? name : fs::path(name).stem().string());
  }
  return {std::move(tables), std::move(names)};
}

/// A cost term for each leg. A lane that its table does not list is closed.
Draft chain_of(const std::vector<LaneTable>& legs, const std::vector<std::string>& names, const Stages& stages) {
  Draft draft;
  for (const auto& [axis, minima, maxima] : stages.all()) {
    draft.shape.push_back(minima.size());
    draft.axes.push_back(axis);
    draft.marginals.push_back(minima);
    draft.maxima.push_back(is_exact(minima, maxima) ? std::vector<Limit>() : maxima);
  }
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    const LaneTable& table = legs[leg];
    const std::size_t count = draft.shape[leg] * draft.shape[leg + 1];
    if (static_cast<double>(count) > limits::checked_entries) {
      table.source.fail(
          fmt::format("its places make {} pairs, which is past the limit of {:.0f} for a leg; a network may have more",
                      count, limits::checked_entries));
    }
    const auto indices = stages.indices_of(leg);
    std::vector<std::uint32_t> sources(count, no_entry);
    std::vector<std::uint32_t> rows;
    for (std::uint32_t lane = 0; lane < table.lanes.size(); ++lane) {
      const LaneEnds ends{indices[0][table.lanes[lane][0]], indices[1][table.lanes[lane][1]]};
      sources[ends[0] * draft.shape[leg + 1] + ends[1]] = lane;
      rows.insert(rows.end(), ends.begin(), ends.end());
    }
    draft.terms.push_back({{leg, leg + 1}, gathered(table.costs, sources)});
    LegLimits& limits = draft.legs.emplace_back(LegLimits{leg});
    if (table.capacities) limits.capacities = gathered(*table.capacities, sources);
    if (table.floors) limits.floors = gathered(*table.floors, sources);
    draft.setting.tables.push_back(
        {names[leg], table.is_matrix ? std::nullopt : std::optional(CellList(2, std::move(rows)))});
  }
  return draft;
}

/// A term has one entry for two places. So legs with parallel lanes become a network.
Draft network_of(const std::vector<LaneTable>& legs, const Stages& stages) {
  Network network;
  std::vector<std::array<std::vector<std::uint32_t>, 2>> places;
  for (std::size_t leg = 0; leg < legs.size(); ++leg) places.push_back(stages.indices_of(leg));
  for (std::size_t stage = 0; stage <= legs.size(); ++stage) {
    const auto& [axis, minima, maxima] = stages.all()[stage];
    const auto first = static_cast<std::uint32_t>(network.places.size());
    const int sign = stage == 0 ? 1 : stage == legs.size() ? -1 : 0;
    for (std::size_t index = 0; index < minima.size(); ++index) {
      const bool is_stated =
          sign == 0 ? minima[index] == 0 : maxima[index] && (minima[index] == 0 || minima[index] == maxima[index]);
      if (!is_stated) {
        legs[0].source.fail(fmt::format("with parallel lanes, {} needs {}", excerpt(axis.labels[index]),
                                        sign == 0 ? "a max and no min" : "an amount, or a max and no min"));
      }
      network.places.push_back({axis.labels[index], sign * maxima[index].value_or(0),
                                sign != 0 && minima[index] != maxima[index], sign == 0 ? maxima[index] : std::nullopt});
    }
    for (std::size_t side = 0; side < 2; ++side) {
      if (stage < side || stage - side == legs.size()) continue;
      for (std::uint32_t& place : places[stage - side][side]) place += first;
    }
  }
  set_lanes(network, legs, places);
  Draft draft;
  draft.network = std::move(network);
  return draft;
}

Draft read_legs(const Source& source, const Range& range, const std::vector<AmountsSource>& marginals,
                const ReadOptions& options) {
  const auto [legs, names] = tables_of_legs(source, range, options);
  Stages stages(legs);
  Positions positions;
  if (std::optional<PlaceTable> places = places_in(marginals, options)) {
    stages.take_amounts(*places);
    positions = std::move(places->positions);
  } else if (std::optional<MarginalSheet> sheet = read_amounts(marginals, options, true)) {
    stages.take_amounts(*sheet);
    positions = std::move(sheet->positions);
  }
  const bool is_network =
      std::ranges::any_of(legs, [](const LaneTable& leg) { return leg.capacities && has_parallel_lanes(leg.lanes); });
  Draft draft = is_network ? network_of(legs, stages) : chain_of(legs, names, stages);
  std::vector<std::string> parts;
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    parts.push_back(fmt::format("{} ({} to {} places)", printable(names[leg]), legs[leg].ends[0].labels.size(),
                                legs[leg].ends[1].labels.size()));
  }
  draft.reading = fmt::format("legs: {}{}", fmt::join(parts, ", "),
                              is_network ? "; with their parallel lanes they are a network" : "");
  draft.setting.positions = std::move(positions);
  return draft;
}

}  // namespace

std::optional<Draft> read_lanes(const Source& source, const Range& range, const std::vector<AmountsSource>& marginals,
                                const ReadOptions& options) {
  if (!options.legs.empty()) return read_legs(source, range, marginals, options);
  std::optional<PlaceTable> places = places_in(marginals, options);
  if (places) {
    return read_network(lanes_in(source, {options.sheet, Option::sheet, range}, options), std::move(*places), options);
  }
  if (options.layout != Layout::network) return std::nullopt;
  source.fail(fmt::format("a network needs one table of places, with their supplies and demands; give it with {}",
                          spelled(Option::marginals)));
}

}  // namespace axial::io
