// A long table has a row for each cell: its label on each axis, and its cost.
#pragma once

#include <optional>
#include <vector>

#include "io/read/table/candidate.hpp"

namespace axial::io {

/// Which rows and columns of a table hold the cells.
struct LongTable {
  const Table& table;
  bool header;
  std::size_t top;  // the first row of a cell
  std::size_t cost;
  std::vector<std::size_t> axes;
  std::vector<std::size_t> in_sheet;  // each axis's place in a file of marginals that has labels
  std::optional<std::size_t> capacity;

  /// In quotes, or else by its number.
  [[nodiscard]] std::string column_text(std::size_t column) const;
};

/// A whole number, also as NumPy's savetxt writes it: "3.000000000000000000e+00".
std::optional<std::size_t> index_in(std::string_view field);

Draft read_long_table(const LongTable& cells, const Given& given);

}  // namespace axial::io
