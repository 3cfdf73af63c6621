// A long table has a row for each cell: its label on each axis, and its cost.
#pragma once

#include <optional>
#include <vector>

#include "io/read/table/candidate.hpp"
#include "io/read/table/field_reader.hpp"
#include "io/read/table/listed_cells.hpp"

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
  std::vector<std::size_t> amounts;  // the columns of supplies and demands, in any order
  std::optional<std::size_t> floor;
  std::optional<std::size_t> carrier;  // it tells parallel lanes apart

  [[nodiscard]] bool uses(std::size_t column) const;
  /// A column's name for a message: in quotes, or else by its number.
  [[nodiscard]] std::string column_text(std::size_t column) const;

  /// Shows the reader all costs, limits and amounts.
  void observe_numbers(FieldReader& fields) const;
  /// Adds a row's line, cost and limits to the list. Throws InputError if its floor cannot be met.
  void read_numbers(std::size_t row, FieldReader& fields, ListedCells& listed) const;
};

void report_skipped_columns(const LongTable& cells, const ReadOptions& options);
/// Reports two labels of the axis that look alike, as one place under two spellings would become two indices.
void look_for_similar_labels(const LongTable& cells, std::size_t column, const Axis& axis, const ReadOptions& options);

/// A whole number, also as NumPy's savetxt writes it: "3.000000000000000000e+00".
std::optional<std::size_t> index_in(std::string_view field);

/// The marginals in the columns of amounts. Each such column repeats one number for each label of its axis; it may also
/// give that number just once. `indices` has each row's index on each axis.
Marginals amounts_in_columns(const LongTable& cells, const Shape& shape, const std::vector<std::uint32_t>& indices,
                             FieldReader& fields, const ReadOptions& options);

Draft read_long_table(const LongTable& cells, const Given& given);

}  // namespace axial::io
