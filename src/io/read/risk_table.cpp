#include "io/read/risk_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "axial/error.hpp"
#include "io/read/npy.hpp"
#include "io/read/table/field_reader.hpp"
#include "io/read/table/words.hpp"
#include "io/read/workbook/any_grid.hpp"
#include "model/base/shape.hpp"
#include "model/storage/tables.hpp"

namespace axial::io {
namespace {

struct LossColumn {
  std::string name;
  std::vector<Rational> numbers = {};
  std::vector<std::size_t> rows = {};  // of the numbers, among the rows of data
};

bool is_among(std::string_view name, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, folded(name)) != words.end();
}
bool names_levels(std::string_view name) { return is_among(name, {"level", "levels", "probability"}); }
/// The first column has more such names. In another column, those could well name a risk.
bool names_first_levels(std::string_view name) {
  return is_among(name, {"quantile", "quantiles", "percentile", "alpha", "p", "q"});
}
/// Such a column numbers or dates the samples.
bool names_no_risk(std::string_view name) {
  return is_among(name, {"", "id", "index", "unnamed: 0", "scenario", "sample", "simulation", "trial", "year", "month",
                         "date", "day"});
}

std::vector<LossColumn> columns_of_array(const Source& source) {
  const Tensor array = read_npy(source);
  if (array.shape.size() != 2) {
    source.fail("the risks must be the columns of a matrix, but the shape is " + shape_text(array.shape));
  }
  if (array.shape[1] > limits::axes + 1) {
    source.fail(fmt::format("its {} columns are past the limit of {} risks", array.shape[1], limits::axes));
  }
  const CostTable entries = in_order(array);
  std::vector<LossColumn> columns(array.shape[1]);
  for (std::size_t k = 0; k < entries.size(); ++k) {
    LossColumn& column = columns[k % columns.size()];
    const Cost entry = entries.at(k);
    if (!entry) source.fail(fmt::format("the entry ({}, {}) is not finite", k / columns.size(), k % columns.size()));
    column.rows.push_back(column.numbers.size());
    column.numbers.push_back(*entry);
  }
  return columns;
}

class LossTable {
 public:
  LossTable(const Grid& grid, bool are_quantiles, const ReadOptions& options)
      : grid_(grid), are_quantiles_(are_quantiles), options_(options), reader_(grid, options) {
    for (std::size_t row = 0; row < grid.rows(); ++row) {
      if (!grid.is_marked(row)) rows_.push_back(row);
    }
    skip_titles();
    if (!rows_.empty()) take_header();
    if (rows_.empty()) grid.text().fail("there are no rows of numbers");
  }

  /// With quantiles, the column of the levels comes first.
  std::vector<LossColumn> columns() {
    const std::vector<std::size_t> places = places_to_read();
    for (const std::size_t row : rows_) {
      if (grid_.width(row) > names_.size()) {
        grid_.text().fail_in_line(grid_.line(row), fmt::format("there are {} fields, but {} in the first row",
                                                               grid_.width(row), names_.size()));
      }
      for (const std::size_t place : places) reader_.observe(without_percent(grid_.field(row, place)));
    }
    std::vector<LossColumn> columns;
    for (const std::size_t place : places) {
      LossColumn& column = columns.emplace_back(LossColumn{names_[place]});
      column.numbers.reserve(rows_.size());
      for (std::size_t k = 0; k < rows_.size(); ++k) {
        const Field field = grid_.field(rows_[k], place);
        const bool is_level = are_quantiles_ && place == places[0];
        if (field.kind == Kind::empty && !is_level) continue;
        const bool is_percent = is_level && field.text.ends_with('%');
        column.numbers.emplace_back(reader_.signed_amount(is_percent ? without_percent(field) : field) /
                                    (is_percent ? 100 : 1));
        column.rows.push_back(k);
      }
    }
    return columns;
  }

 private:
  static Field without_percent(Field field) {
    if (field.text.ends_with('%')) field.text = trimmed(field.text.substr(0, field.text.size() - 1));
    return field;
  }

  void notice(const std::string& text) const {
    if (options_.on_notice) options_.on_notice(fmt::format("{}: {}", grid_.text().name, text));
  }

  /// A title is a text that stands alone in its row, above a wider table.
  void skip_titles() {
    const auto table = std::ranges::find_if(
        rows_, [&](std::size_t row) { return grid_.width(row) > 1 || grid_.kind(row, 0) != Kind::text; });
    if (table == rows_.begin() || table == rows_.end() || grid_.width(*table) == 1) return;
    notice(fmt::format("the text above line {} is taken as a title", grid_.line(*table)));
    rows_.erase(rows_.begin(), table);
  }

  /// Whether the column has words, and not a single digit.
  [[nodiscard]] bool holds_remarks(std::size_t place) const {
    const auto is_remark = [&](std::size_t row) {
      const std::string_view text = grid_.at(row, place);
      return grid_.kind(row, place) == Kind::text && text.find_first_of("0123456789") == std::string_view::npos &&
             !text.starts_with('#') && !is_a_missing_value(text);
    };
    return std::ranges::any_of(rows_, is_remark) && std::ranges::all_of(rows_, [&](std::size_t row) {
             return is_remark(row) || grid_.kind(row, place) == Kind::empty;
           });
  }

  /// A column that is left out may label the rows. A row of sums or of means would count as one more sample.
  void refuse_summary_rows(std::size_t place) const {
    for (const std::size_t row : rows_) {
      const std::string_view label = grid_.at(row, place);
      if (!is_a_total(label) && !is_among(label, {"mean", "average"})) continue;
      grid_.text().fail_in_line(
          grid_.line(row),
          fmt::format("the row {} seems to sum up the others; leave it out with --range", excerpt(label)));
    }
  }

  /// Refuses a column whose name says that its numbers are no losses of a risk.
  void require_a_risk(std::size_t place) const {
    const std::string& name = names_[place];
    const auto refuse = [&](std::string_view advice) {
      grid_.text().fail(fmt::format("the column {} {}, or rename it if it is a risk", excerpt(name), advice));
    };
    if (is_a_total(name)) refuse("seems to be the sum of the others; leave it out with --range");
    if (is_among(name, {"weight", "weights"})) {
      refuse("seems to weigh the samples, which all count alike; leave it out");
    }
    if (!are_quantiles_ && (names_levels(name) || (place == 0 && names_first_levels(name)))) {
      refuse("seems to hold levels; give --quantiles");
    }
  }

  [[nodiscard]] std::vector<std::size_t> places_to_read() const {
    std::vector<std::size_t> places;
    if (are_quantiles_) {
      const auto named = std::ranges::find_if(names_, names_levels);
      places.push_back(named == names_.end() ? 0 : static_cast<std::size_t>(named - names_.begin()));
    }
    for (std::size_t place = 0; place < names_.size(); ++place) {
      if (are_quantiles_ && place == places[0]) continue;
      const std::string& name = names_[place];
      if (has_header_ && (names_no_risk(name) || holds_remarks(place))) {
        refuse_summary_rows(place);
        notice(
            fmt::format("the column {} is no risk, and is left out", name.empty() ? "without a name" : excerpt(name)));
      } else {
        require_a_risk(place);
        places.push_back(place);
      }
    }
    return places;
  }

  /// A header has words, or the empty corner that pandas writes above its index.
  void take_header() {
    const std::size_t first = rows_[0];
    const Tally tally = grid_.tally(first);
    const bool starts_with_level = are_quantiles_ && grid_.at(first, 0).ends_with('%');
    has_header_ =
        !starts_with_level && ((tally.texts > 0 && (tally.numbers == 0 || grid_.kind(first, 0) != Kind::number)) ||
                               grid_.kind(first, 0) == Kind::empty);
    for (std::size_t place = 0;
         place < grid_.fields(first) && place < std::max(grid_.width(first), grid_.width(rows_.back())); ++place) {
      names_.emplace_back(has_header_ ? grid_.at(first, place) : "");
    }
    if (!has_header_) return;
    rows_.erase(rows_.begin());
    // R leaves the corner out.
    if (!rows_.empty() && grid_.width(rows_[0]) == names_.size() + 1 && grid_.starts_quoted(rows_[0])) {
      names_.insert(names_.begin(), "");
    }
  }

  const Grid& grid_;
  bool are_quantiles_;
  const ReadOptions& options_;
  FieldReader reader_;
  std::vector<std::size_t> rows_;
  bool has_header_ = false;
  std::vector<std::string> names_;
};

}  // namespace

std::vector<Risk> read_risks(const Source& source, bool are_quantiles, const ReadOptions& options) {
  std::vector<LossColumn> columns;
  if (is_npy(source)) {
    columns = columns_of_array(source);
  } else {
    const std::optional<Grid> grid = grid_in(source, {options.sheet, Option::sheet, range_of(options)}, options);
    if (!grid) {
      source.fail("the risks must be the columns of a table in text, in a sheet of an .xlsx, or in a .npy file");
    }
    columns = LossTable(*grid, are_quantiles, options).columns();
  }
  std::vector<Risk> risks;
  for (std::size_t place = are_quantiles ? 1 : 0; place < columns.size(); ++place) {
    LossColumn& column = columns[place];
    std::vector<Rational> levels;
    for (std::size_t k = 0; are_quantiles && k < column.rows.size(); ++k) {
      levels.push_back(columns[0].numbers[column.rows[k]]);
    }
    try {
      risks.push_back(are_quantiles ? risk_from_quantiles(levels, column.numbers)
                                    : risk_from_samples(std::move(column.numbers)));
    } catch (const InputError& error) {
      source.fail(fmt::format("column {}: {}", column.name.empty() ? std::to_string(place + 1) : excerpt(column.name),
                              error.what()));
    }
    risks.back().name = std::move(column.name);
  }
  if (risks.size() < 2) {
    source.fail(fmt::format("there must be a column for each of at least 2 risks, but there {}",
                            risks.empty() ? "is none" : "is one"));
  }
  return risks;
}

}  // namespace axial::io
