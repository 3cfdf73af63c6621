#include "io/text/range.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "io/text/number_text.hpp"
#include "io/text/source.hpp"

namespace axial::io {
namespace {

constexpr std::size_t letters = 26;

/// One end of a range. A part that is not given is 0.
struct Corner {
  std::size_t column = 0;
  std::size_t row = 0;
};

std::optional<Corner> parse_corner(std::string_view written) {
  constexpr std::size_t longest_name = 6;  // 26^6 is past the limit on the fields of a line
  std::string text = folded(written);
  std::erase(text, '$');
  const std::size_t length = std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz"), text.size());
  if (text.empty() || length > longest_name) return std::nullopt;
  Corner corner;
  for (std::size_t k = 0; k < length; ++k) corner.column = letters * corner.column + (text[k] - 'a' + 1);
  if (length == text.size()) return corner;
  corner.row = whole_number(std::string_view(text).substr(length)).value_or(0);
  return corner.row > 0 ? std::optional(corner) : std::nullopt;
}

}  // namespace

std::optional<Range> parse_range(std::string_view text) {
  const std::size_t colon = text.find(':');
  const bool is_one_cell = colon == std::string_view::npos;
  const auto first = parse_corner(text.substr(0, colon));
  const auto last = is_one_cell ? first : parse_corner(text.substr(colon + 1));
  if (!first || !last) return std::nullopt;
  const bool has_rows = first->row > 0;
  const bool has_columns = first->column > 0;
  if (has_rows != (last->row > 0) || has_columns != (last->column > 0)) return std::nullopt;
  if (is_one_cell && !(has_rows && has_columns)) return std::nullopt;
  Range range;
  if (has_rows) std::tie(range.top, range.bottom) = std::minmax(first->row, last->row);
  if (has_columns) std::tie(range.left, range.right) = std::minmax(first->column, last->column);
  return range;
}

std::string column_name(std::size_t column) {
  std::string name;
  for (; column > 0; column = (column - 1) / letters) name += static_cast<char>('A' + (column - 1) % letters);
  std::ranges::reverse(name);
  return name;
}

std::string range_text(const Range& range) {
  std::string first = fmt::format("{}{}", column_name(range.left), range.top);
  if (range.top == range.bottom && range.left == range.right) return first;
  return fmt::format("{}:{}{}", first, column_name(range.right), range.bottom);
}

}  // namespace axial::io
