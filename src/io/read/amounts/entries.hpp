// What the tables of amounts share: rows that each give one label its amount, or its min and max.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "io/read/draft.hpp"
#include "io/read/table/field_reader.hpp"

namespace axial::io {

/// A row of a table of amounts.
struct AmountsRow {
  [[nodiscard]] Field field(std::size_t column) const { return grid->field(row, left + column); }
  [[nodiscard]] std::string_view at(std::size_t column) const { return field(column).text; }
  /// The field as a header's name: in lower case, and without the "# " of NumPy's savetxt.
  [[nodiscard]] std::string name(std::size_t column) const { return folded(without_comment_mark(at(column))); }
  [[nodiscard]] std::size_t width() const { return grid->width(row) - left; }
  [[nodiscard]] std::size_t line() const { return grid->line(row); }
  [[nodiscard]] bool is_comment() const { return grid->is_marked(row); }
  /// How many of the row's fields are numbers, or "inf".
  [[nodiscard]] std::size_t figures() const;
  /// Whether it is a header with a column "min" or "max".
  [[nodiscard]] bool heads_ranges() const;

  const Grid* grid;
  std::size_t row;
  std::size_t left = 0;  // the columns before it are not read
};
using AmountsRows = std::span<const AmountsRow>;

/// The rows of a grid. Throws InputError if they are past the limit on indices.
std::vector<AmountsRow> rows_of(const Grid& grid);
/// Takes the first column off all rows, as pandas and R put an index there.
void drop_index(std::vector<AmountsRow>& rows);
void skip_titles(AmountsRows titles, const ReadOptions& options);

/// The columns that say where a place lies.
struct PositionColumns {
  std::size_t east;
  std::size_t north;
  bool are_degrees;

  [[nodiscard]] bool has(std::size_t column) const { return column == east || column == north; }
};
/// The columns "lat" and "lon", or "x" and "y", if the header has them beside a label and an amount.
std::optional<PositionColumns> position_columns(const AmountsRow& header);
/// Adds the position of each row that has one.
void read_positions(AmountsRows entries, const PositionColumns& columns, std::size_t label, const ReadOptions& options,
                    Positions& positions);

/// The column in which a table of amounts has each kind of field.
struct EntryColumns {
  std::optional<std::size_t> axis;
  std::optional<std::size_t> label;
  std::optional<std::size_t> amount = {};
  std::optional<std::size_t> min = {};
  std::optional<std::size_t> max = {};
  std::size_t width = 0;
  std::optional<PositionColumns> position = {};
};

/// Throws InputError if the row has too many fields, or if it cannot be told which one is missing.
void require_fitting_fields(const AmountsRow& row, const EntryColumns& columns);

/// Sets the columns of min, max and position by the header's names, and gives all others.
std::vector<std::size_t> take_range_columns(const AmountsRow& header, EntryColumns& columns);
bool has_figures(AmountsRows entries, std::size_t column);
void report_remark(const AmountsRow& header, std::size_t column, const ReadOptions& options);

/// With no column for the axis, all entries belong to one, whose name is `axis_name`.
MarginalSheet read_entries(const Grid& grid, AmountsRows entries, const EntryColumns& columns,
                           const ReadOptions& options, const std::string& axis_name = "");

/// Rows of axis, label and amount, or a line of amounts for each axis. `labelled`: the costs have labels, so numbers in
/// the first two of three columns are labels too.
MarginalSheet read_all_axes_table(const Grid& grid, const ReadOptions& options, bool labelled);

struct AxisAmounts {
  MarginalSheet sheet;  // of one axis
  std::string heading;  // of the amounts, such as "demand"
};
/// The amounts of one axis, in a column or in a row, with or without labels.
AxisAmounts read_axis_table(const Grid& grid, const ReadOptions& options);

}  // namespace axial::io
