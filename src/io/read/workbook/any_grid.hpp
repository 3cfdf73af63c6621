// The fields of a table, whether it is a sheet or a text.
#pragma once

#include "io/read/workbook/workbook.hpp"

namespace axial::io {

/// Empty for a file of another format.
std::optional<Grid> grid_in(const Source& source, const SheetChoice& choice, const ReadOptions& options);

/// The part of a table that the options name. Throws InputError if that is no range.
Range range_of(const ReadOptions& options);

}  // namespace axial::io
