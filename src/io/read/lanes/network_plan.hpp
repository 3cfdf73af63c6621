#pragma once

#include "axial/certificate.hpp"
#include "io/read/table/grid.hpp"

namespace axial::io {

/// Reads a plan for a problem that was read from a network: a row for each lane with its two places, its carrier if
/// lanes are parallel, and its amount.
Plan read_network_plan(const Grid& grid, const Problem& problem, const ReadOptions& options);

}  // namespace axial::io
