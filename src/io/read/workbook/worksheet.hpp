// Reads the cells of one worksheet as a spreadsheet shows them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/read/table/grid.hpp"
#include "io/read/workbook/cell_values.hpp"

namespace axial::io {

/// The parts of a workbook that all its sheets refer to.
struct BookParts {
  std::vector<std::string> strings;
  std::vector<Shown> styles;  // by the number of a cell's style
  bool counts_from_1904 = false;
  /// The writer asks the next spreadsheet to calculate all formulas. One that cannot calculate stores 0 as a result.
  bool calculates_on_load = false;
  /// The workbook was saved while results were out of date.
  bool is_half_calculated = false;
};

/// The cells that lie in the range. Empty if the sheet has no cell with content at all. `place` names the sheet.
std::optional<Grid> read_worksheet(pugi::xml_node sheet, const BookParts& book, const Source& place, const Range& range,
                                   const ReadOptions& options);

}  // namespace axial::io
