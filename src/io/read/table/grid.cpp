#include "io/read/table/grid.hpp"

#include <fmt/format.h>

#include "io/text/number_dialect.hpp"
#include "io/text/number_text.hpp"
#include "model/limits.hpp"

namespace axial::io {
namespace {

Kind kind_of(std::string_view field) {
  if (field.empty()) return Kind::empty;
  if (looks_like_number(field)) return Kind::number;
  return closes_a_route(field) ? Kind::closed : Kind::text;
}

/// Such as #N/A, #DIV/0! or #NAME?, in any language.
bool is_spreadsheet_error(std::string_view field) {
  if (!field.starts_with('#') || field.find(' ') != std::string_view::npos) return false;
  return field.ends_with('!') || field.ends_with('?') ||
         (field.starts_with("#N") && field.size() <= 4 &&
          field.find_first_of("abcdefghijklmnopqrstuvwxyz") == std::string_view::npos);
}

}  // namespace

Grid::Grid(const Source& text, char delimiter) : text_(text), delimiter_(delimiter) {
  const auto narrow = [](std::size_t count) { return static_cast<std::uint32_t>(count); };
  RowReader reader(text, delimiter);
  for (Row row; reader.next(row);) {
    const std::size_t width = row.width();
    if (kinds_.size() + width > limits::table_fields || rows_.size() > limits::written_cells + limits::indices) {
      text.fail_in_line(row.line, fmt::format("past the limit of {} fields or {} costs in text; store them as .npy",
                                              limits::table_fields, limits::written_cells));
    }
    rows_.push_back(
        {narrow(kinds_.size()), narrow(width), narrow(row.fields.size()), narrow(row.line), row.starts_quoted});
    for (std::size_t k = 0; k < width; ++k) {
      letters_ += row.fields[k];
      starts_.push_back(narrow(letters_.size()));
      kinds_.push_back(kind_of(row.fields[k]));
    }
  }
}

Tally Grid::tally(std::size_t row) const {
  Tally tally;
  for (std::size_t column = 0; column < width(row); ++column) tally.add(kind(row, column));
  return tally;
}

bool Grid::is_marked(std::size_t row) const {
  const std::string_view first = at(row, 0);
  return first.starts_with('#') && !is_spreadsheet_error(first);
}

bool Grid::looks_like_title(std::size_t row) const {
  if (kind(row, 0) == Kind::number || forbids(at(row, 0))) return false;
  const std::string_view first = at(row, 0);
  const Tally all = tally(row);
  if (all.texts == 0 || is_spreadsheet_error(first)) return false;
  if (all.numbers == 0) return first.find_first_of("0123456789+-.") != 0;
  const bool is_word = first.size() > 2 && first.find_first_of("0123456789") == std::string_view::npos &&
                       folded(first) != "nan" && folded(first) != "n/a";
  return is_word && 2 * all.numbers <= width(row);
}

}  // namespace axial::io
