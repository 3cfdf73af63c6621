// Reads labelled costs: a row for each cell, or for two axes a matrix with row and column labels.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/read/draft.hpp"
#include "io/read/labelled_cells.hpp"
#include "io/text/number_dialect.hpp"
#include "io/text/number_text.hpp"
#include "io/text/rows.hpp"
#include "model/shape.hpp"

namespace axial::io {
namespace {

class CsvReader {
 public:
  CsvReader(const Source& text, const Given& given)
      : text_(text),
        options_(given.options),
        sheet_(given.sheet && !given.sheet->axes.empty() ? &*given.sheet : nullptr),
        delimiter_(detect_delimiter(text)),
        dialect_(options_.decimal_mark, delimiter_ == ';'),
        cells_(text, options_, sheet_) {}

  Draft read() {
    find_header();
    const bool matrix = is_matrix();
    if (matrix) {
      name_matrix_axes();
    } else {
      name_columns();
    }
    const std::size_t first_cost = matrix ? 1 : header_.width() - 1;
    for_each_row([&](const Row& row) {
      if (row.width() > header_.width() || (matrix ? row.fields.size() : row.width()) < header_.width()) {
        throw InputError(
            fmt::format("this row has {} fields, but line {} has {}", row.width(), header_.line, header_.width()));
      }
      for (std::size_t k = first_cost; k < row.width(); ++k) dialect_.observe(row.fields[k]);
    });
    for_each_row([&](const Row& row) {
      for (std::size_t k = first_cost; k < header_.width(); ++k) {
        for (std::size_t axis = 0; axis < (matrix ? 2 : first_cost); ++axis) {
          cells_.add_label(axis, matrix && axis == 1 ? header_.fields[k] : row.fields[axis]);
        }
        cells_.add_cost(row.fields[k].empty() ? "" : dialect_.standard(row.fields[k]), row.line);
      }
    });
    if (cells_.empty()) text_.fail("there is no row of costs under the header");
    return std::move(cells_).draft();
  }

 private:
  template <class Visit>
  void for_each_row(Visit visit) const {
    RowReader reader(text_, delimiter_);
    for (Row row; reader.next(row);) {
      if (row.line < first_data_line_) continue;
      put_cost_last(row);
      in_row(text_, row, [&] { visit(row); });
    }
  }

  void put_cost_last(Row& row) const {
    if (!cost_column_ || row.fields.size() < header_.width()) return;
    const auto column = row.fields.begin() + *cost_column_;
    std::rotate(column, column + 1, row.fields.begin() + static_cast<std::ptrdiff_t>(header_.width()));
  }

  /// The first row that is as wide as most; narrower ones above it are titles.
  void find_header() {
    std::map<std::size_t, std::size_t> rows_by_width;
    for_each_row([&](const Row& row) { ++rows_by_width[row.width()]; });
    if (rows_by_width.size() > 1) rows_by_width.erase(1);
    const auto usual = std::max_element(rows_by_width.rbegin(), rows_by_width.rend(),
                                        [](const auto& left, const auto& right) { return left.second < right.second; });
    RowReader reader(text_, delimiter_);
    while (reader.next(header_) && header_.width() < usual->first) {
      notify(options_, text_, fmt::format("line {} is skipped as a title", header_.line));
    }
    header_.fields[0] = std::string(without_comment_mark(header_.fields[0]));
    first_data_line_ = header_.line + 1;
    const auto last = header_.fields.begin() + static_cast<std::ptrdiff_t>(header_.width() - 1);
    const auto named = std::ranges::find(header_.fields.begin(), last, "cost", folded);
    if (named == last || header_.fields[0].empty() || !has_cost_column(named - header_.fields.begin())) {
      return;
    }
    cost_column_ = named - header_.fields.begin();
    put_cost_last(header_);
  }

  /// "cost" in the corner of a matrix stands above labels, not numbers.
  [[nodiscard]] bool has_cost_column(std::size_t column) const {
    std::ptrdiff_t votes = 0;
    for_each_row(
        [&](const Row& row) { votes += column < row.fields.size() && looks_like_cost(row.fields[column]) ? 1 : -1; });
    return votes > 0;
  }

  [[nodiscard]] bool sheet_has(std::size_t axis, const std::string& label) const {
    return std::ranges::count(sheet_->axes[axis].labels, label) > 0;
  }

  [[nodiscard]] bool is_matrix() const {
    if (header_.fields[0].empty() || header_.width() == 2) return true;
    const std::string& last = header_.fields[header_.width() - 1];
    if (sheet_ != nullptr && sheet_->axes.size() > 2) return false;
    if (sheet_ != nullptr && header_.width() > 3) return true;
    if (sheet_ != nullptr) {
      return (sheet_has(0, last) || sheet_has(1, last)) && !sheet_has(0, header_.fields[0]) &&
             !sheet_has(1, header_.fields[0]);
    }
    if (names_a_cost(last)) return false;
    std::set<std::string> first_labels;
    std::size_t rows = 0;
    std::size_t numeric = 0;  // in the second column
    for_each_row([&](const Row& row) {
      ++rows;
      first_labels.insert(row.fields[0]);
      numeric += row.fields.size() > 1 && (row.fields[1].empty() || looks_like_cost(row.fields[1]));
    });
    if (2 * numeric < rows) return false;
    const std::string advice = "if each row is one cell, name the last column \"cost\"";
    if (first_labels.size() < rows) {
      text_.fail_in_line(header_.line, "as a matrix, this has a row label twice; " + advice);
    }
    notify(options_, text_, "read as a matrix; " + advice);
    return true;
  }

  void name_matrix_axes() {
    if (sheet_ == nullptr) {
      cells_.add_axis(header_.fields[0], std::nullopt);
      return cells_.add_axis("", std::nullopt);
    }
    if (sheet_->axes.size() != 2) {
      sheet_->source.fail(fmt::format("it has {} axes, but {} is a matrix", sheet_->axes.size(), text_.name));
    }
    const auto matches = [&](std::size_t axis) {
      const std::set<std::string> known(sheet_->axes[axis].labels.begin(), sheet_->axes[axis].labels.end());
      return std::count_if(header_.fields.begin() + 1, header_.fields.end(),
                           [&](const auto& label) { return known.contains(label); }) *
                 2 +
             (known.size() + 1 == header_.width());
    };
    const bool columns_first =
        matches(0) == matches(1) ? folded(header_.fields[0]) == folded(sheet_->axes[1].name) : matches(0) > matches(1);
    cells_.add_axis("", columns_first ? 1 : 0);
    cells_.add_axis("", columns_first ? 0 : 1);
  }

  void name_columns() {
    const std::size_t count = header_.width() - 1;
    const bool has_header = !looks_like_cost(header_.fields[count]);
    if (!has_header) first_data_line_ = header_.line;
    if (count > limits::axes) {
      text_.fail_in_line(header_.line, fmt::format("{} axes are past the limit of {}", count, limits::axes));
    }
    if (sheet_ != nullptr && sheet_->axes.size() != count) {
      text_.fail_in_line(header_.line, fmt::format("there are columns for {} axes, but {} has {}", count,
                                                   sheet_->source.name, sheet_->axes.size()));
    }
    if (sheet_ == nullptr && !has_header) {
      text_.fail_in_line(header_.line, "expected a header that names the axes and the cost");
    }
    for (std::size_t column = 0; column < count; ++column) {
      cells_.add_axis(header_.fields[column],
                      sheet_ == nullptr ? std::nullopt : std::optional(has_header ? sheet_axis_of(column) : column));
    }
  }

  /// By name, or by number where the marginals' file counts its axes from 0 or 1.
  [[nodiscard]] std::size_t sheet_axis_of(std::size_t column) const {
    const auto& axes = sheet_->axes;
    const auto named = [&](const std::string& name) {
      return std::ranges::find(axes, folded(name), [](const Axis& axis) { return folded(axis.name); });
    };
    auto found = named(header_.fields[column]);
    if (found == axes.end()) found = named(std::to_string(column + (named("0") == axes.end() ? 1 : 0)));
    if (found == axes.end()) {
      text_.fail_in_line(header_.line,
                         fmt::format("{} has no axis {}", sheet_->source.name, excerpt(header_.fields[column])));
    }
    const auto axis = static_cast<std::size_t>(found - axes.begin());
    if (cells_.has_sheet_axis(axis)) {
      text_.fail_in_line(header_.line, "two columns are named " + excerpt(header_.fields[column]));
    }
    return axis;
  }

  const Source& text_;
  const ReadOptions& options_;
  const MarginalSheet* sheet_;  // null unless it has labels
  char delimiter_;
  NumberDialect dialect_;
  Row header_;
  std::size_t first_data_line_ = 0;
  std::optional<std::ptrdiff_t> cost_column_;  // where the header names it, unless that is last
  LabelledCells cells_;
};

}  // namespace

Draft read_csv_costs(const Source& text, const Given& given) { return CsvReader(text, given).read(); }

}  // namespace axial::io
