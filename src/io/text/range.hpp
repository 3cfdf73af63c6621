// Rectangles of a sheet, in the notation of spreadsheets: "B3:G9".
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace axial::io {

/// Rows and columns count from 1, and both ends belong to the range. The default is a whole sheet.
struct Range {
  std::size_t top = 1;
  std::size_t bottom = SIZE_MAX;
  std::size_t left = 1;
  std::size_t right = SIZE_MAX;

  [[nodiscard]] bool has_row(std::size_t row) const { return top <= row && row <= bottom; }
  [[nodiscard]] bool has_column(std::size_t column) const { return left <= column && column <= right; }
};

/// Takes "B3:G9", "$B$3:$G$9", one cell "B3", whole columns "B:G" and whole rows "3:9". Empty for any other text.
std::optional<Range> parse_range(std::string_view text);

/// "A" for 1, and "AB" for 28.
std::string column_name(std::size_t column);
/// "B3:G9", or "B3" for one cell.
std::string range_text(const Range& range);

}  // namespace axial::io
