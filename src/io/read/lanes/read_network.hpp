#pragma once

#include "io/read/draft.hpp"
#include "io/read/lanes/lane_table.hpp"
#include "io/read/lanes/place_table.hpp"

namespace axial::io {

/// A label is one place, wherever it stands. A place that only the lanes name passes on all that it gets.
Draft read_network(const LaneTable& lanes, PlaceTable places, const ReadOptions& options);

/// Adds the lanes of the tables to a network that has all its places. `places[k]` has, for each end of the lanes of
/// table k, the number of each label's place.
void set_lanes(Network& network, std::span<const LaneTable> tables,
               const std::vector<std::array<std::vector<std::uint32_t>, 2>>& places);

}  // namespace axial::io
