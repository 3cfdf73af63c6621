// Reads the problems that consist of tables of lanes: a chain with a table for each leg, and a network.
#pragma once

#include "io/read/draft.hpp"
#include "io/text/range.hpp"

namespace axial::io {

/// Empty unless the options ask for legs or a network, or the one file of marginals is a table of places.
std::optional<Draft> read_lanes(const Source& source, const Range& range, const std::vector<AmountsSource>& marginals,
                                const ReadOptions& options);

}  // namespace axial::io
