// A table with the amounts of one axis: a row for each label, or one row of amounts that may stand under their labels.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "io/read/amounts/entries.hpp"
#include "io/read/table/words.hpp"

namespace axial::io {
namespace {

/// The amounts stand side by side, perhaps after a name such as "Supply". `header` may be null.
AxisAmounts read_across(const AmountsRow* header, const AmountsRow& row, const ReadOptions& options) {
  const Grid& grid = *row.grid;
  const std::size_t first = row.field(0).kind == Kind::number && (header == nullptr || !header->at(0).empty()) ? 0 : 1;
  FieldReader fields(grid, options);
  for (std::size_t column = first; column < row.width(); ++column) fields.observe(row.field(column));
  AxisAmounts result{{.source = grid.text(), .amounts = Marginals(1)}, std::string(first > 0 ? row.at(0) : "")};
  for (std::size_t column = first; column < row.width(); ++column) {
    result.sheet.amounts[0].push_back(fields.amount(row.field(column)));
  }
  if (header == nullptr) return result;
  if (header->width() != row.width()) {
    grid.text().fail_in_line(row.line(),
                             fmt::format("there are {} fields, but the header has {}", row.width(), header->width()));
  }
  std::vector<std::string>& labels = result.sheet.axes.emplace_back().labels;
  std::unordered_set<std::string_view> seen;
  for (std::size_t column = first; column < row.width(); ++column) {
    const std::string_view label = header->at(column);
    if (label.empty() || !seen.insert(label).second) {
      grid.text().fail_in_line(header->line(), "a label is empty, or appears twice");
    }
    labels.emplace_back(label);
  }
  result.sheet.lines.emplace_back(labels.size(), header->line());
  return result;
}

/// The labels are the first column of words, or else the first column. `top` is the header, or else the first entry.
EntryColumns columns_of(const AmountsRow& top, AmountsRows entries, const ReadOptions& options) {
  EntryColumns columns{.width = std::max(top.width(), std::ranges::max(entries, {}, &AmountsRow::width).width())};
  std::vector<std::size_t> others = take_range_columns(top, columns);
  const bool has_ranges = columns.min || columns.max;
  const auto is_worded = [&](std::size_t column) {
    return !names_a_remark(top.at(column)) &&
           std::ranges::all_of(entries, [&](const AmountsRow& row) { return !row.at(column).empty(); }) &&
           std::ranges::any_of(entries, [&](const AmountsRow& row) { return row.field(column).kind == Kind::text; });
  };
  const auto numeric = std::ranges::count_if(others, [&](std::size_t column) { return has_figures(entries, column); });
  auto label = std::ranges::find_if(others, is_worded);
  if (numeric > (has_ranges ? 0 : 1) && top.name(others[0]) != "amount") label = others.begin();
  if (label != others.end()) {
    columns.label = *label;
    others.erase(label);
  }
  for (const std::size_t column : others) {
    if (!has_figures(entries, column)) {
      report_remark(top, column, options);
    } else if (columns.amount || (has_ranges && top.name(column) != "amount")) {
      top.grid->text().fail_in_line(
          top.line(), "more than one column holds numbers; keep a label and its amount, or columns named min and max");
    } else {
      columns.amount = column;
    }
  }
  if (!columns.amount && !has_ranges) top.grid->text().fail("no column holds the amounts of an axis");
  return columns;
}

}  // namespace

AxisAmounts read_axis_table(const Grid& grid, const ReadOptions& options) {
  std::vector<AmountsRow> rows = rows_of(grid);
  // A "#" before a number is part of a label, and a comment above the first row may be the header of NumPy's savetxt.
  std::erase_if(rows, [](const AmountsRow& row) { return row.is_comment() && (row.width() == 1 || row.at(0) == "#"); });
  // pandas heads unnamed columns with numbers, after an empty corner.
  const auto is_entry = [](const AmountsRow& row) { return row.figures() > 0 && !row.at(0).empty(); };
  const auto first = std::ranges::find_if(rows, is_entry);
  if (first == rows.end()) grid.text().fail("expected the amounts of one axis, but there is no number");
  const bool has_header = first != rows.begin() && (first[-1].width() > 1 || first->width() == 1);
  skip_titles({rows.begin(), first - has_header}, options);
  rows.erase(rows.begin(), first - has_header);

  if (rows.size() == 1U + has_header && rows.back().figures() > 1 && !rows[0].heads_ranges()) {
    return read_across(has_header ? rows.data() : nullptr, rows.back(), options);
  }
  const bool has_index = has_header && rows[0].at(0).empty() && rows[0].width() > 2 &&
                         rows[1].field(0).kind == Kind::number && rows[1].field(1).kind == Kind::text;
  if (has_index) drop_index(rows);
  const AmountsRows entries = std::span(rows).subspan(has_header);
  const EntryColumns columns = columns_of(rows[0], entries, options);
  const auto heading = [&](std::optional<std::size_t> column) {
    return std::string(has_header && column ? without_comment_mark(rows[0].at(*column)) : "");
  };
  return {read_entries(grid, entries, columns, options, heading(columns.label)), heading(columns.amount)};
}

}  // namespace axial::io
