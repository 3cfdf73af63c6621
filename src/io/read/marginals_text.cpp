// Reads a --marginals file: rows of axis, label and amount, perhaps with min and max; or one line of amounts for each
// axis.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "io/read/draft.hpp"
#include "io/text/number_dialect.hpp"
#include "io/text/number_text.hpp"
#include "io/text/rows.hpp"
#include "model/parts.hpp"

namespace axial::io {
namespace {

/// The header of a labelled file, or an entry that a line of amounts could not be.
bool shows_labels(const Row& row) {
  if (row.width() != 3) return false;
  if (std::ranges::any_of(row.fields,
                          [](const auto& field) { return folded(without_comment_mark(field)) == "axis"; })) {
    return true;
  }
  return !row.is_comment() && looks_like_cost(row.fields[2]) &&
         !(looks_like_cost(row.fields[0]) && looks_like_cost(row.fields[1]));
}

/// Where a labelled file has each of its fields.
struct SheetColumns {
  std::size_t axis = 0;
  std::size_t label = 1;
  std::optional<std::size_t> amount = 2;
  std::optional<std::size_t> min = {};
  std::optional<std::size_t> max = {};
  std::size_t width = 3;
};

bool names_a_min(const std::string& name) { return name == "min" || name == "minimum" || name == "lower"; }
bool names_a_max(const std::string& name) { return name == "max" || name == "maximum" || name == "upper"; }

bool heads_ranges(const Row& row) {
  return row.width() >= 3 && std::ranges::none_of(row.fields, is_number) &&
         std::ranges::any_of(
             row.fields, [](const auto& field) { return names_a_min(folded(field)) || names_a_max(folded(field)); });
}

class SheetReader {
 public:
  SheetReader(const Source& text, char delimiter, const ReadOptions& options)
      : text_(text),
        options_(options),
        reader_(text, delimiter),
        dialect_(options.decimal_mark, reader_.delimiter() == ';'),
        sheet_{text} {
    std::size_t fields = 0;
    for (Row row; reader_.next(row);) {
      fields += row.fields.size();
      if (fields > 6 * limits::indices) {
        text.fail_in_line(row.line, fmt::format("past the limit of {} indices", limits::indices));
      }
      rows_.push_back(row);
    }
    // pandas and R put an index before axis, label and amount.
    if (!rows_.empty() && (rows_[0].width() == 4 || heads_ranges(rows_[0])) && rows_[0].fields[0].empty()) {
      for (Row& row : rows_) row.fields.erase(row.fields.begin());
      std::erase_if(rows_, [](const Row& row) { return row.width() == 0; });
    }
  }

  MarginalSheet read(bool costs_have_labels) {
    const auto is_entry = [](const Row& row) { return row.width() == 3; };
    const auto first = std::ranges::find_if(rows_, is_entry);
    const bool mostly_entries = 2 * std::ranges::count_if(rows_, is_entry) > std::ssize(rows_);
    if (const auto header = std::ranges::find_if(rows_, heads_ranges); header != rows_.end()) {
      std::for_each(rows_.begin(), header, [&](const Row& row) { skip_title(row); });
      read_entries({header + 1, rows_.end()}, range_columns(*header, {header + 1, rows_.end()}));
    } else if (mostly_entries &&
               (std::ranges::any_of(rows_, shows_labels) || (costs_have_labels && rows_.size() > 2))) {
      std::for_each(rows_.begin(), first, [&](const Row& row) { skip_title(row); });
      const SheetColumns columns = columns_by(*first);
      const bool axis_recurs = first + 1 != rows_.end() && first[1].fields[0] == first->fields[0];
      const bool has_header = !looks_like_cost(first->fields[columns.amount.value()]) && !axis_recurs;
      read_entries({first + has_header, rows_.end()}, columns);
    } else {
      read_lines();
    }
    if (sheet_.amounts.size() < 2) {
      text_.fail(
          "expected the marginals of at least 2 axes: rows of axis, label and amount, or a line of amounts for each "
          "axis");
    }
    return std::move(sheet_);
  }

 private:
  Rational amount(const Row& row, std::size_t column) {
    return in_row(text_, row, [&] {
      Rational value = numbers_.rational(dialect_.standard(row.fields[column]));
      if (value < 0) throw InputError("the amount " + excerpt(row.fields[column]) + " is negative");
      return value;
    });
  }

  void skip_title(const Row& row) const { notify(options_, text_, text_.place(row.line) + " is skipped as a title"); }

  void read_lines() {
    std::erase_if(rows_, [](const Row& row) { return row.is_comment(); });
    for (const Row& row : rows_) {
      for (const auto& field : row.fields) dialect_.observe(field);
    }
    for (const Row& row : rows_) {
      if (sheet_.amounts.empty() && std::ranges::none_of(row.fields, looks_like_cost)) {
        skip_title(row);
        continue;
      }
      auto& amounts = sheet_.amounts.emplace_back();
      for (std::size_t column = 0; column < row.width(); ++column) amounts.push_back(amount(row, column));
    }
  }

  /// The columns of axis, label and amount: by the header's names, or else in that order.
  static SheetColumns columns_by(const Row& header) {
    std::array<std::size_t, 3> columns{3, 3, 3};
    for (std::size_t k = 0; k < 3; ++k) {
      const std::string name = folded(without_comment_mark(header.fields[k]));
      columns[name == "axis" ? 0 : name == "label" ? 1 : 2] = k;
    }
    return std::ranges::count(columns, 3) == 0 ? SheetColumns{columns[0], columns[1], columns[2]} : SheetColumns();
  }

  /// True, with a notice, if the column holds no number.
  [[nodiscard]] bool skips_remarks(const Row& header, std::span<const Row> entries, std::size_t column) const {
    const auto has_number = [&](const Row& row) { return column < row.width() && looks_like_cost(row.fields[column]); };
    if (std::ranges::any_of(entries, has_number)) return false;
    notify(options_, text_, "the column " + excerpt(header.fields[column]) + " is skipped as a remark");
    return true;
  }

  /// Beside min and max, the columns are axis, label and perhaps amount: by those names, or else in that order.
  [[nodiscard]] SheetColumns range_columns(const Row& header, std::span<const Row> entries) const {
    SheetColumns columns{.amount = std::nullopt, .width = header.width()};
    std::vector<std::size_t> others;
    const auto name = [&](std::size_t k) { return folded(without_comment_mark(header.fields[k])); };
    for (std::size_t k = 0; k < columns.width; ++k) {
      auto& end = names_a_min(name(k)) ? columns.min : columns.max;
      if ((names_a_min(name(k)) || names_a_max(name(k))) && !end) {
        end = k;
      } else {
        others.push_back(k);
      }
    }
    std::ranges::stable_sort(others, {}, [&](std::size_t k) {
      return name(k) == "axis" ? 0 : name(k) == "label" ? 1 : name(k) == "amount" ? 3 : 2;
    });
    if (others.size() > 2 && name(others[0]) == "axis" && name(others[1]) == "label") {
      const auto is_remark = [&](std::size_t k) { return name(k) != "amount" && skips_remarks(header, entries, k); };
      others.erase(std::remove_if(others.begin() + 2, others.end(), is_remark), others.end());
    }
    if (others.size() != 2 && (others.size() != 3 || name(others[2]) != "amount")) {
      text_.fail_in_line(header.line,
                         "expected the columns axis and label, and one each of min, max and amount at most");
    }
    columns.axis = others[0];
    columns.label = others[1];
    if (others.size() == 3) columns.amount = others[2];
    return columns;
  }

  /// An empty min is 0, and an empty max no limit.
  std::pair<Rational, Limit> range_in(const Row& row, const SheetColumns& columns) {
    const auto is_given = [&](std::optional<std::size_t> column) { return column && !row.fields[*column].empty(); };
    if (is_given(columns.amount) || (!columns.min && !columns.max)) {
      if (is_given(columns.min) || is_given(columns.max)) {
        text_.fail_in_line(row.line, "give an amount or a range, not both");
      }
      const Rational value = amount(row, columns.amount.value());
      return {value, value};
    }
    const auto is_limit = [&](std::optional<std::size_t> column) {
      return is_given(column) && !forbids(row.fields[column.value()]) && row.fields[column.value()] != "-";
    };
    const Rational least =
        is_given(columns.min) && row.fields[columns.min.value()] != "-" ? amount(row, columns.min.value()) : 0;
    const Limit most = is_limit(columns.max) ? amount(row, columns.max.value()) : Limit();
    if (most && *most < least) {
      text_.fail_in_line(row.line, fmt::format("the min {} is above the max {}", least.get_str(), most->get_str()));
    }
    return {least, most};
  }

  void read_entries(std::span<Row> entries, const SheetColumns& columns) {
    const bool has_ranges = columns.min || columns.max;
    for (Row& row : entries) {
      if (has_ranges && row.width() > columns.width) {
        text_.fail_in_line(row.line,
                           fmt::format("there are {} fields, but the header has {}", row.width(), columns.width));
      }
      if (!has_ranges && row.width() != 3) {
        text_.fail_in_line(row.line,
                           fmt::format("expected axis, label and amount, but there are {} fields", row.width()));
      }
      if (row.fields.size() < columns.width && reader_.delimiter() == ' ') {
        text_.fail_in_line(row.line, "a field is missing, and spaces cannot show which; write - for no limit");
      }
      row.fields.resize(columns.width);
      for (const auto& column : {columns.amount, columns.min, columns.max}) {
        if (column) dialect_.observe(row.fields[*column]);
      }
    }
    std::map<std::string, std::size_t> axes;
    std::map<std::pair<std::size_t, std::string>, std::size_t> lines;
    for (const Row& row : entries) {
      const std::string& label = row.fields[columns.label];
      if (row.fields[columns.axis].empty() || label.empty()) {
        text_.fail_in_line(row.line, "the axis or the label is empty");
      }
      const std::size_t axis = axes.try_emplace(folded(row.fields[columns.axis]), axes.size()).first->second;
      if (axis == sheet_.axes.size()) {
        sheet_.axes.push_back({row.fields[columns.axis]});
        sheet_.amounts.emplace_back();
        sheet_.maxima.emplace_back();
        sheet_.lines.emplace_back();
      }
      const auto [earlier, is_new] = lines.try_emplace({axis, label}, row.line);
      if (!is_new) {
        text_.fail_in_line(
            row.line, fmt::format("the label {} already has an amount in line {}", excerpt(label), earlier->second));
      }
      sheet_.axes[axis].labels.push_back(label);
      auto [least, most] = range_in(row, columns);
      sheet_.amounts[axis].push_back(std::move(least));
      sheet_.maxima[axis].push_back(std::move(most));
      sheet_.lines[axis].push_back(row.line);
    }
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      if (is_exact(sheet_.amounts[axis], sheet_.maxima[axis])) sheet_.maxima[axis].clear();
    }
  }

  const Source& text_;
  const ReadOptions& options_;
  RowReader reader_;
  NumberDialect dialect_;
  NumberParser numbers_;
  std::vector<Row> rows_;
  MarginalSheet sheet_;
};

}  // namespace

MarginalSheet read_text_marginals(const Source& text, char delimiter, const ReadOptions& options, bool labelled) {
  return SheetReader(text, delimiter, options).read(labelled);
}

}  // namespace axial::io
