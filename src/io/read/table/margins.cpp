#include "io/read/table/margins.hpp"

#include <algorithm>

#include "io/read/table/frame.hpp"
#include "io/read/table/words.hpp"

namespace axial::io {
namespace {

/// Text that may be a cost gone wrong, such as "NA", "1O" or a date, makes a column one of costs. Reading it then fails
/// with its place.
bool holds_only_prose(const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Field field = table.field(row, column);
    if (row > 0 && field.kind == Kind::number) return false;
    if (row == 0 || field.kind != Kind::text) continue;
    if (is_a_missing_value(field.text) || field.text.find_first_of("0123456789+-.") == 0) return false;
  }
  return true;
}

bool is_named_remark(const Table& table, std::size_t column) {
  const Tally& tally = table.below_top(column);
  return names_a_remark(table.at(0, column)) && (tally.numbers == 0 || tally.texts >= tally.numbers);
}

/// Whether the column holds remarks. The caller has found that all columns to its right do.
bool is_trailing_remark(const Table& table, std::size_t column) {
  if (!holds_only_prose(table, column) || table.kind(0, column) == Kind::number) return false;
  if (table.below_top(column).texts > 0) return true;
  // A name with nothing below it is a destination that no route reaches, unless it reads as a note.
  const std::string_view name = table.at(0, column);
  return table.is_blank_below_top(column) &&
         (name.empty() || is_a_sentence(name) || names_an_amount(table.at(0, column - 1)) ||
          (table.top_row().numbers > 0 && table.top_row().texts == 1));
}

}  // namespace

Table without_spacers(const Table& table) {
  std::vector<std::size_t> spacers;
  for (std::size_t column = 1; column < table.columns() && table.top_row().texts > table.top_row().numbers; ++column) {
    if (table.kind(0, column) == Kind::empty && table.is_blank_below_top(column)) spacers.push_back(column);
  }
  return table.without_columns(spacers);
}

Table without_remarks(const Table& table, const Given& given) {
  std::size_t end = table.columns();
  while (end > 1 && (is_named_remark(table, end - 1) || is_trailing_remark(table, end - 1))) --end;
  // Where the marginals go by label and the first column has none, words after the costs may be those labels.
  if (given.labelled_sheet() != nullptr && !has_worded_labels(table)) end = table.columns();
  std::vector<std::size_t> remarks;
  std::size_t cost_columns = 0;
  for (std::size_t column = 0; column < table.columns(); ++column) {
    if (column >= end || (column > 0 && is_named_remark(table, column))) {
      remarks.push_back(column);
    } else if (table.below_top(column).numbers > 0) {
      ++cost_columns;
    }
  }
  return cost_columns < 2 ? table : table.without_columns(remarks);
}

std::optional<Rearranged> with_amounts_inside(const Table& table) {
  constexpr std::size_t least_side = 4;  // labels, amounts, and two indices
  if (table.rows() < least_side || table.columns() < least_side || table.raggedness(table.rows() - 1)) {
    return std::nullopt;
  }
  Tally second_row;
  for (std::size_t column = 1; column < table.columns(); ++column) second_row.add(table.kind(1, column));
  const bool rows = table.top_row().numbers > 1 && second_row.numbers == 0 && second_row.texts > 1;
  const bool columns =
      table.below_top(0).numbers > 1 && table.below_top(1).numbers == 0 && table.below_top(1).texts > 1;
  if (!rows && !columns) return std::nullopt;
  return Rearranged{table.with_swapped_edges(rows, columns), rows, columns};
}

}  // namespace axial::io
