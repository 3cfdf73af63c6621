// Excel's .xlsx: SpreadsheetML in a ZIP archive.
#pragma once

#include <string>

#include "io/read/archive/archive.hpp"

namespace axial::io {

bool is_workbook(const Archive& archive);

/// A sheet as text with tabs between its fields, and a line for each row. `wanted` is a name, a number from 1, or empty
/// for the first sheet that is not hidden.
Source sheet_as_text(Archive& archive, const std::string& wanted, const ReadOptions& options);

}  // namespace axial::io
