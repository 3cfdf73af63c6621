// Reads a text file of bare costs, last index fastest.
#include <fmt/format.h>

#include <algorithm>

#include "io/read/draft.hpp"
#include "io/text/number_dialect.hpp"
#include "io/text/number_text.hpp"
#include "io/text/rows.hpp"
#include "model/shape.hpp"

namespace axial::io {
namespace {

/// What a first pass over the file finds.
struct Survey {
  std::vector<std::size_t> title_lines;
  std::size_t title_width = 0;  // of the last one
  Row first;                    // the first row of numbers
  std::size_t rows = 0;
  std::size_t numbers = 0;
  std::optional<Row> uneven;  // the first row whose length differs from those before it
  NumberDialect dialect;
};

/// A title has no number at its start and few elsewhere, so a row with one slip is an error and no title.
bool is_title(const Row& row) {
  const std::string& first = row.fields[0];
  const auto numbers = static_cast<std::size_t>(std::ranges::count_if(row.fields, looks_like_cost));
  const bool is_word = first.size() > 2 && first.find_first_of("0123456789") == std::string::npos &&
                       folded(first) != "nan" && folded(first) != "n/a";
  return !looks_like_cost(first) &&
         (numbers == 0 ? first.find_first_of("0123456789+-.") != 0 : is_word && 2 * numbers <= row.width());
}

Survey survey(const Source& text, char delimiter, DecimalMark mark) {
  Survey found{.dialect = {mark, delimiter == ';'}};
  RowReader reader(text, delimiter);
  for (Row row; reader.next(row);) {
    if (row.is_comment()) continue;
    if (found.rows == 0 && is_title(row)) {
      found.title_lines.push_back(row.line);
      found.title_width = row.width();
      continue;
    }
    if (found.rows++ == 0) found.first = row;
    if (!found.uneven && row.width() != found.first.width()) found.uneven = row;
    found.numbers += row.width();
    for (const auto& field : row.fields) found.dialect.observe(field);
  }
  return found;
}

/// The shape that a first line such as "3 26" stands for, if the file can be read that way.
std::optional<Shape> declared_shape(const Source& text, const Survey& found, const Shape& given) {
  if (found.first.width() != 2 || (!given.empty() && cell_count(given) == found.numbers)) return std::nullopt;
  const auto axes = whole_number(found.first.fields[0]);
  const auto size = whole_number(found.first.fields[1]);
  if (!axes || !size || *axes < 2 || *size == 0) return std::nullopt;
  const Shape shape(std::min(*axes, limits::axes + 1), *size);
  if (cell_count(shape) == found.numbers - 2) return shape;
  if (!found.uneven || found.uneven->line > found.first.line + 1) return std::nullopt;
  text.fail_in_line(found.first.line,
                    fmt::format("this line stands for {} axes of size {}, which does not fit the {} costs after it",
                                *axes, *size, found.numbers - 2));
}

}  // namespace

Draft read_bare_costs(const Source& text, const Given& given) {
  char delimiter = detect_delimiter(text);
  Survey found = survey(text, delimiter, given.options.decimal_mark);
  if (delimiter == ',' && !given.shape().empty() && cell_count(given.shape()) == found.rows &&
      found.numbers > found.rows) {
    delimiter = ' ';  // a line for each cell: the commas are decimal marks
    found = survey(text, delimiter, given.options.decimal_mark);
  }
  if (found.rows == 0) text.fail("there is no cost in the file");
  const auto declared = declared_shape(text, found, given.shape());

  CostTableBuilder costs;
  NumberParser numbers;
  RowReader reader(text, delimiter);
  for (Row row; reader.next(row);) {
    if (row.is_comment() || row.line < found.first.line || (declared && row.line == found.first.line)) continue;
    in_row(text, row, [&] {
      for (std::size_t k = 0; k < row.width(); ++k) {
        if (row.fields[k].empty()) {
          throw InputError(fmt::format("field {} is empty; write inf to forbid a cell", k + 1));
        }
        numbers.add_cost(found.dialect.standard(row.fields[k]), costs);
      }
    });
  }
  Shape shape = declared.value_or(Shape{costs.size()});
  if (!declared && given.shape().empty() && found.rows > 1 && found.numbers > found.rows) {
    if (found.uneven) {
      text.fail_in_line(
          found.uneven->line,
          fmt::format("this row has {} costs, but the first has {}; if the rows are no matrix, give --shape",
                      found.uneven->width(), found.first.width()));
    }
    if (delimiter != ' ' && found.title_width == found.first.width() && found.title_width > 2) {
      text.fail_in_line(found.title_lines.back(),
                        "numbers under a header may be labels or costs; name the last column \"cost\" if each row "
                        "is one cell, leave the corner empty for a labelled matrix, or give --shape for bare costs");
    }
    shape = {found.rows, found.first.width()};
  }
  for (const std::size_t line : found.title_lines) {
    notify(given.options, text, fmt::format("line {} is skipped as a title", line));
  }
  return draft_of({shape, std::move(costs).finish()}, text, given);
}

}  // namespace axial::io
