// Finds the table in a sheet or a text, and reads it.
#pragma once

#include "io/read/draft.hpp"
#include "io/read/table/grid.hpp"

namespace axial::io {

/// With a range in the options, the grid is that range, and is read as one table.
Draft read_grid(const Grid& grid, const Given& given);

}  // namespace axial::io
