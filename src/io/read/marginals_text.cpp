// Reads a --marginals file: rows of axis, label and amount, or one line of amounts for each axis.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "io/read/draft.hpp"
#include "io/text/number_dialect.hpp"
#include "io/text/number_text.hpp"
#include "io/text/rows.hpp"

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
      if (fields > 4 * limits::indices) {
        text.fail_in_line(row.line, fmt::format("past the limit of {} indices", limits::indices));
      }
      rows_.push_back(row);
    }
    // pandas and R put an index before axis, label and amount.
    if (!rows_.empty() && rows_[0].width() == 4 && rows_[0].fields[0].empty()) {
      for (Row& row : rows_) row.fields.erase(row.fields.begin());
      std::erase_if(rows_, [](const Row& row) { return row.width() == 0; });
    }
  }

  MarginalSheet read(bool costs_have_labels) {
    const auto is_entry = [](const Row& row) { return row.width() == 3; };
    const auto first = std::ranges::find_if(rows_, is_entry);
    const bool mostly_entries = 2 * std::ranges::count_if(rows_, is_entry) > std::ssize(rows_);
    if (mostly_entries && (std::ranges::any_of(rows_, shows_labels) || (costs_have_labels && rows_.size() > 2))) {
      read_entries(static_cast<std::size_t>(first - rows_.begin()));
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
  static std::array<std::size_t, 3> columns_by(const Row& header) {
    std::array<std::size_t, 3> columns{3, 3, 3};
    for (std::size_t k = 0; k < 3; ++k) {
      const std::string name = folded(without_comment_mark(header.fields[k]));
      columns[name == "axis" ? 0 : name == "label" ? 1 : 2] = k;
    }
    return std::ranges::count(columns, 3) == 0 ? columns : std::array<std::size_t, 3>{0, 1, 2};
  }

  void read_entries(std::size_t first) {
    for (std::size_t k = 0; k < first; ++k) skip_title(rows_[k]);
    const auto [axis_column, label_column, amount_column] = columns_by(rows_[first]);
    const bool axis_recurs = first + 1 < rows_.size() && rows_[first + 1].fields[0] == rows_[first].fields[0];
    if (!looks_like_cost(rows_[first].fields[amount_column]) && !axis_recurs) ++first;  // the header
    const auto entries = std::span(rows_).subspan(first);
    for (const Row& row : entries) {
      if (row.width() != 3) {
        text_.fail_in_line(row.line,
                           fmt::format("expected axis, label and amount, but there are {} fields", row.width()));
      }
      dialect_.observe(row.fields[amount_column]);
    }
    std::map<std::string, std::size_t> axes;
    std::map<std::pair<std::size_t, std::string>, std::size_t> lines;
    for (const Row& row : entries) {
      const std::string& label = row.fields[label_column];
      if (row.fields[axis_column].empty() || label.empty()) {
        text_.fail_in_line(row.line, "the axis or the label is empty");
      }
      const std::size_t axis = axes.try_emplace(folded(row.fields[axis_column]), axes.size()).first->second;
      if (axis == sheet_.axes.size()) {
        sheet_.axes.push_back({row.fields[axis_column]});
        sheet_.amounts.emplace_back();
        sheet_.lines.emplace_back();
      }
      const auto [earlier, is_new] = lines.try_emplace({axis, label}, row.line);
      if (!is_new) {
        text_.fail_in_line(
            row.line, fmt::format("the label {} already has an amount in line {}", excerpt(label), earlier->second));
      }
      sheet_.axes[axis].labels.push_back(label);
      sheet_.amounts[axis].push_back(amount(row, amount_column));
      sheet_.lines[axis].push_back(row.line);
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
