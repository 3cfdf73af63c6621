#include "io/read/workbook/any_grid.hpp"

#include <fmt/format.h>

#include "axial/error.hpp"
#include "io/read/benchmark_formats.hpp"
#include "io/read/npy.hpp"

namespace axial::io {

std::optional<Grid> grid_in(const Source& source, const SheetChoice& choice, const ReadOptions& options) {
  if (is_archive(source)) {
    Archive archive(source);
    return is_workbook(archive) ? std::optional(read_workbook(archive, choice, options)) : std::nullopt;
  }
  if (is_npy(source) || !choice.sheet.empty()) return std::nullopt;
  const Source text = decoded(source, options);
  if (is_json(text) || is_matrix_market(text) || is_dimacs(text)) return std::nullopt;
  return Grid(text, detect_delimiter(text, choice.range.top, choice.range.bottom), choice.range);
}

Range range_of(const ReadOptions& options) {
  const std::optional<Range> range = options.range.empty() ? Range() : parse_range(options.range);
  if (range) return *range;
  throw InputError(fmt::format(
      "{} needs a range of cells such as B3:G9, not {}{}", spelled(Option::range), excerpt(options.range),
      options.range.find('!') == std::string::npos ? ""
                                                   : fmt::format("; name the sheet with {}", spelled(Option::sheet))));
}

}  // namespace axial::io
