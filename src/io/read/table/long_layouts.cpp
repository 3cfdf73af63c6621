// A row for each cell, with or without a header. Words among the labels or a header that names the cost settle it.
// Numbers alone look like a tall matrix, and tell by their pattern: labels repeat, but their combinations do not.
#include <fmt/format.h>

#include <algorithm>

#include "io/read/table/long_columns.hpp"
#include "io/read/table/words.hpp"
#include "model/base/shape.hpp"

namespace axial::io {
namespace {

/// Fewer rows show no pattern.
constexpr std::size_t telling_rows = 4;
/// A table that lists less than one cell in this many could be any matrix of whole numbers.
constexpr std::size_t telling_density = 4;

/// The sizes in a first line such as "4", "4 5", or "4 5 20" above 20 rows, where triples follow.
std::optional<Shape> size_line(const Table& table) {
  const auto number = [&](std::size_t column) { return whole_number(table.at(0, column)); };
  if (table.columns() != 3 || table.rows() < 3 || !number(0) || (table.is_full(0) && number(2) != table.rows() - 1)) {
    return std::nullopt;
  }
  const Shape sizes{*number(0), number(1).value_or(*number(0))};
  for (std::size_t row = 1; row < table.rows(); ++row) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (whole_number(table.at(row, axis)).value_or(-1) > sizes[axis]) return std::nullopt;
    }
  }
  return sizes;
}

Support by_pattern(LongColumns& columns, const Given& given) {
  const LongTable& cells = columns.cells();
  const Table& table = cells.table;
  const std::size_t rows = table.rows() - cells.top;
  if (rows < telling_rows) return Support::by_flag;
  bool numbered = true;  // each axis has the labels 0 or 1 up to its size, or words
  for (const std::size_t column : cells.axes) {
    std::size_t largest = 0;
    for (std::size_t row = cells.top; row < table.rows() && table.kind(cells.top, column) == Kind::number; ++row) {
      const auto index = index_in(table.at(row, column));
      if (!index && !cells.header) return Support::by_flag;
      largest = std::max(largest, index.value_or(-1));
    }
    const std::size_t size = columns.shape_of({column})[0];
    if (size == rows) return Support::by_flag;
    numbered &= largest <= size;
  }
  if (!columns.is_key(cells.axes)) return Support::by_flag;
  const Shape shape = columns.shape_of(cells.axes);
  if (cell_count(shape) == rows) return Support::plain;
  const bool is_dense = cell_count(shape) / telling_density <= rows;
  if (rows <= table.columns() + 1) {
    return is_dense && cells.header && shape.size() == 2 ? Support::doubtful : Support::by_flag;
  }
  if (numbered && (is_dense || shape.size() == 2) && given.balances(shape)) return Support::likely;
  return is_dense || (numbered && shape.size() == 2) ? Support::doubtful : Support::by_flag;
}

/// Whether the header names one cost, and not a matrix's columns "cost A", "cost B".
bool names_one_cost(const Table& table) {
  std::size_t named = 0;
  for (std::size_t column = 0; column < table.columns(); ++column) {
    const Tally& tally = table.below_top(column);
    if (tally.numbers + tally.closed < tally.texts && column + 1 < table.columns()) continue;
    if (folded(table.at(0, column)) == "cost") return true;
    named += column > 0 && names_a_cost(table.at(0, column));
  }
  return named > 0 && named + 1 < table.columns() && names_a_cost(table.at(0, table.columns() - 1));
}

bool is_mostly_words(const Table& table, std::size_t column) {
  return table.below_top(column).texts > table.below_top(column).numbers;
}

/// Whether a column of words stands after the first column and before the last numbers. Words after those numbers are
/// remarks, which a matrix may have too.
bool has_worded_axis(const Table& table) {
  std::size_t end = table.columns();
  while (end > 0 && table.below_top(end - 1).numbers == 0) --end;
  for (std::size_t column = 1; column < (end > 0 ? end : table.columns()); ++column) {
    if (is_mostly_words(table, column) && !names_a_remark(table.at(0, column))) return true;
  }
  return false;
}

Candidate long_candidate(const Table& table, bool header, bool expected, const Given& given) {
  Candidate result{header ? Layout::long_table : Layout::triples};
  const bool chosen = given.options.layout == result.layout;
  if (expected && has_worded_axis(table)) result.support = Support::plain;
  // Under an empty corner, a matrix may have a column of any name.
  const bool could_be_matrix = table.kind(0, 0) == Kind::empty && table.columns() == 3;
  if (expected && (!given.options.columns.empty() || (header && names_one_cost(table) && !could_be_matrix))) {
    result.support = Support::certain;
  }
  const auto sizes = header ? std::nullopt : size_line(table);
  const std::size_t top = header || sizes ? 1 : 0;
  result.misfit =
      table.rows() == top ? "there is no row of costs under the header" : table.raggedness(std::nullopt, sizes ? 1 : 0);
  // A wide table of numbers is a matrix, and not worth the search for its axes.
  if (!result.misfit && !chosen &&
      (!expected || (result.support == Support::by_flag && table.columns() > limits::guessed_axes + 1))) {
    result.misfit = "";
  }
  result.blocks = result.support == Support::certain;
  if (result.misfit) return result;
  try {
    LongColumns columns(table, header, top, given);
    const LongTable& cells = columns.cells();
    if (columns.are_named()) result.support = Support::certain;
    if (result.support == Support::by_flag) result.support = by_pattern(columns, given);
    if (given.labelled_sheet() == nullptr && !given.shape().empty()) {
      result.misfit = given.shape_misfit(columns.shape_of(cells.axes));
    }
    if (sizes && *sizes != columns.shape_of(cells.axes)) {
      result.misfit =
          fmt::format("{}: this line gives the shape {}, but the cells below it have {} labels",
                      table.text().place(table.line(0)), shape_text(*sizes), shape_text(columns.shape_of(cells.axes)));
    }
    result.description =
        fmt::format("a cell in each of {} rows{}, with {} axes and the cost in column {}", table.rows() - top,
                    header  ? " under a header"
                    : sizes ? " under a size line"
                            : "",
                    cells.axes.size(), cells.column_text(cells.cost));
    if (cells.capacity) result.description += "; column " + cells.column_text(*cells.capacity) + " limits each cell";
    if (cells.floor) result.description += "; column " + cells.column_text(*cells.floor) + " has each cell's floor";
    if (!cells.amounts.empty()) result.description += "; the amounts stand in columns of their own";
    result.read = [cells, &given] { return read_long_table(cells, given); };
  } catch (const InputError& error) {
    result.misfit = error.what();
  }
  return result;
}

}  // namespace

bool has_long_header(const Table& table) {
  const std::size_t last = table.columns() - 1;
  if (table.kind(0, 0) == Kind::empty) return true;
  if (table.top_row().numbers == 0 && table.kind(0, 0) != Kind::number) {
    // A first cell that is closed has no number either, but no word in place of its cost.
    for (std::size_t column = 2; column < last; ++column) {
      if (table.kind(0, column) == Kind::text && table.below_top(column).numbers > table.below_top(column).texts) {
        return true;
      }
    }
    return table.kind(0, last) == Kind::text || table.below_top(last).numbers == 0 || names_a_cost(table.at(0, 0));
  }
  if (counts_from(table.columns(), [&](std::size_t k) { return table.at(0, k); }) != 0) return false;
  // The header 0, 1, 2 of pandas is also a cell, unless that has a row of its own.
  for (std::size_t row = 1; row < table.rows(); ++row) {
    if (table.at(row, 0) == "0" && table.at(row, 1) == "1" && (last == 2 || table.at(row, 2) == "2")) return true;
  }
  return has_worded_column(table, 0);
}

void add_long_layouts(const Table& table, const Given& given, Candidates& candidates) {
  if (table.columns() < 3) return;
  const bool header = has_long_header(table);
  candidates.push_back(long_candidate(table, true, header, given));
  candidates.push_back(long_candidate(table, false, !header, given));
}

bool has_worded_column(const Table& table, std::size_t first) {
  for (std::size_t column = first; column < table.columns(); ++column) {
    if (is_mostly_words(table, column)) return true;
  }
  return false;
}

bool has_labels(const Table& table) {
  return table.rows() > 0 && table.columns() > 1 &&
         (table.kind(0, 0) == Kind::empty || has_worded_column(table, 0) ||
          (table.columns() > 2 && names_one_cost(table)));
}

}  // namespace axial::io
