// A table of lanes between places: one leg of a chain, or all lanes of a network. It has a row for each lane, or is a
// matrix, which may have a last column and a last row of amounts.
#pragma once

#include "io/read/table/grid.hpp"
#include "model/network.hpp"

namespace axial::io {

struct LaneTable {
  Source source;
  bool is_matrix = false;
  std::array<Axis, 2> ends;                             // the places where lanes start, and those where they end
  std::array<std::vector<std::size_t>, 2> first_lines;  // where each of those first stands
  std::array<std::vector<Limit>, 2> amounts;            // for each of those; empty if the table gives none

  // These have an entry for each lane.
  std::vector<LaneEnds> lanes;
  std::vector<std::uint32_t> lines;
  CostTable costs{std::vector<Cost>()};
  std::optional<CostTable> capacities;
  std::optional<CostTable> floors;
  std::vector<std::string> carriers;  // empty if there is no such column
};

/// Two lanes may have the same ends only if the table has capacities.
LaneTable read_lane_table(const Grid& grid, const ReadOptions& options);

}  // namespace axial::io
