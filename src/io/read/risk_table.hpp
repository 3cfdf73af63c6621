// A table with a column for each risk. Its rows are samples, or else quantiles beside a column of their levels.
#pragma once

#include "axial/bounds.hpp"
#include "io/text/source.hpp"

namespace axial::io {

/// Reads text, a workbook or a NumPy matrix. Of the options, those for text, the sheet and the range count.
std::vector<Risk> read_risks(const Source& source, bool are_quantiles, const ReadOptions& options);

}  // namespace axial::io
