#include "io/read/amounts/entries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/read/table/words.hpp"
#include "model/parts.hpp"

namespace axial::io {
namespace {

bool names_a_min(const std::string& name) { return name == "min" || name == "minimum" || name == "lower"; }

/// The min and the max that the row gives its index. An empty min is 0, and an empty max is no limit.
std::pair<Rational, Limit> range_in(const AmountsRow& row, const EntryColumns& columns, FieldReader& fields) {
  const Source& text = row.grid->text();
  const auto field_in = [&](std::optional<std::size_t> column) { return column ? row.field(*column) : Field(); };
  const Field exact = field_in(columns.amount);
  const Field lower = field_in(columns.min);
  const Field upper = field_in(columns.max);
  if (!exact.text.empty() || (!columns.min && !columns.max)) {
    if (!lower.text.empty() || !upper.text.empty()) {
      text.fail_in_line(row.line(), "give an amount or a range, not both");
    }
    const Rational value = fields.amount(exact);
    return {value, value};
  }
  const auto is_given = [](const Field& field) { return !field.text.empty() && field.text != "-"; };
  const Rational least = is_given(lower) ? fields.amount(lower) : 0;
  const Limit most = is_given(upper) && !forbids(upper.text) ? fields.amount(upper) : Limit();
  if (most && *most < least) {
    text.fail_in_line(row.line(), fmt::format("the min {} is above the max {}", least.get_str(), most->get_str()));
  }
  return {least, most};
}

}  // namespace

std::size_t AmountsRow::figures() const {
  std::size_t count = 0;
  for (std::size_t column = 0; column < width(); ++column) count += looks_like_cost(at(column));
  return count;
}

bool AmountsRow::heads_ranges() const {
  bool has_an_end = false;
  for (std::size_t column = 0; column < width(); ++column) {
    if (is_number(at(column))) return false;
    has_an_end |= names_a_min(name(column)) || names_a_max(name(column));
  }
  return has_an_end;
}

std::vector<AmountsRow> rows_of(const Grid& grid) {
  constexpr std::size_t fields_per_index = 6;
  std::vector<AmountsRow> rows;
  std::size_t fields = 0;
  for (std::size_t row = 0; row < grid.rows(); ++row) {
    fields += grid.width(row);
    if (fields > fields_per_index * limits::indices) {
      grid.text().fail_in_line(grid.line(row), fmt::format("past the limit of {} indices", limits::indices));
    }
    rows.push_back({&grid, row});
  }
  return rows;
}

void drop_index(std::vector<AmountsRow>& rows) {
  std::erase_if(rows, [](const AmountsRow& row) { return row.width() == 1; });
  for (AmountsRow& row : rows) ++row.left;
}

void skip_titles(AmountsRows titles, const ReadOptions& options) {
  for (const AmountsRow& row : titles) {
    const Source& text = row.grid->text();
    notify(options, text, text.place(row.line()) + " is skipped as a title");
  }
}

void require_fitting_fields(const AmountsRow& row, const EntryColumns& columns) {
  const Grid& grid = *row.grid;
  const bool has_ranges = columns.min || columns.max;
  if (columns.axis && columns.width == 3 && !has_ranges && row.width() != 3) {
    grid.text().fail_in_line(row.line(),
                             fmt::format("expected axis, label and amount, but there are {} fields", row.width()));
  }
  if (row.width() > columns.width) {
    grid.text().fail_in_line(row.line(),
                             fmt::format("there are {} fields, but the header has {}", row.width(), columns.width));
  }
  if (row.width() < columns.width && grid.delimiter() == ' ') {
    grid.text().fail_in_line(row.line(), "a field is missing, and spaces cannot show which; write - for no limit");
  }
}

std::vector<std::size_t> take_range_columns(const AmountsRow& header, EntryColumns& columns) {
  std::vector<std::size_t> others;
  columns.position = position_columns(header);
  for (std::size_t column = 0; column < columns.width; ++column) {
    if (columns.position && columns.position->has(column)) continue;
    if (names_a_min(header.name(column)) && !columns.min) {
      columns.min = column;
    } else if (names_a_max(header.name(column)) && !columns.max) {
      columns.max = column;
    } else {
      others.push_back(column);
    }
  }
  return others;
}

bool has_figures(AmountsRows entries, std::size_t column) {
  return std::ranges::any_of(entries, [&](const AmountsRow& row) { return looks_like_cost(row.at(column)); });
}

void report_remark(const AmountsRow& header, std::size_t column, const ReadOptions& options) {
  const Field top = header.field(column);
  notify(options, header.grid->text(),
         fmt::format("the column {} is skipped as a remark",
                     top.text.empty() || header.figures() > 0 ? column_name(top.column) : excerpt(top.text)));
}

MarginalSheet read_entries(const Grid& grid, AmountsRows entries, const EntryColumns& columns,
                           const ReadOptions& options, const std::string& axis_name) {
  const Source& text = grid.text();
  FieldReader fields(grid, options);
  for (const AmountsRow& row : entries) {
    require_fitting_fields(row, columns);
    for (const auto& column : {columns.amount, columns.min, columns.max}) {
      if (column) fields.observe(row.field(*column));
    }
  }
  MarginalSheet sheet{text};
  std::map<std::string, std::size_t> axes;
  std::map<std::pair<std::size_t, std::string_view>, std::size_t> lines;
  for (const AmountsRow& row : entries) {
    const std::string name(columns.axis ? row.at(*columns.axis) : axis_name);
    const std::size_t axis = axes.try_emplace(folded(name), axes.size()).first->second;
    if (axis == sheet.amounts.size()) {
      sheet.amounts.emplace_back();
      sheet.maxima.emplace_back();
      sheet.lines.emplace_back();
      if (columns.label) sheet.axes.push_back({name});
    }
    if (columns.label) {
      const std::string_view label = row.at(*columns.label);
      if ((columns.axis && name.empty()) || label.empty()) {
        text.fail_in_line(row.line(), "the axis or the label is empty");
      }
      if (const auto [earlier, is_new] = lines.try_emplace({axis, label}, row.line()); !is_new) {
        text.fail_in_line(row.line(), fmt::format("the label {} already has an amount in {}", excerpt(label),
                                                  text.place(earlier->second)));
      }
      sheet.axes[axis].labels.emplace_back(label);
    }
    auto [least, most] = range_in(row, columns, fields);
    sheet.amounts[axis].push_back(std::move(least));
    sheet.maxima[axis].push_back(std::move(most));
    sheet.lines[axis].push_back(row.line());
  }
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    if (is_exact(sheet.amounts[axis], sheet.maxima[axis])) sheet.maxima[axis].clear();
  }
  if (columns.position && columns.label) {
    read_positions(entries, *columns.position, *columns.label, options, sheet.positions);
  }
  return sheet;
}

}  // namespace axial::io
