// A table with a column for each risk. Its rows are samples, or else quantiles beside a column of their levels.
#pragma once

#include "axial/bounds.hpp"
#include "io/text/source.hpp"

namespace axial::io {

/// Reads text, a workbook or a NumPy matrix. It uses only the options for the encoding, the decimal mark, the sheet and
/// the range, and `on_notice`.
std::vector<Risk> read_risks(const Source& source, bool are_quantiles, const ReadOptions& options);

}  // namespace axial::io
