// An OBJ file has one statement in each line. "v x y z" states a vertex, and may go on with a weight or a colour.
#include <fmt/format.h>

#include "axial/error.hpp"
#include "io/read/clouds/meshes.hpp"
#include "io/text/file_names.hpp"
#include "io/text/number_text.hpp"
#include "io/text/rows.hpp"

namespace axial::io {

bool is_obj(const Source& text) {
  if (extension_of(text.name) == ".obj") return true;
  Row row;
  if (!WordReader(text, '#').next(row)) return false;
  return row.fields[0] == "mtllib" || (row.fields[0] == "v" && row.fields.size() > 3 && is_number(row.fields[1]));
}

Tensor read_obj(const Source& text) {
  constexpr std::size_t dimension = 3;
  NumberParser parser;
  CostTableBuilder coordinates;
  WordReader reader(text, '#');
  for (Row row; reader.next(row);) {
    if (folded(row.fields[0]) != "v") continue;
    if (row.fields.size() <= dimension) text.fail_in_line(row.line, "a vertex needs three coordinates");
    if (coordinates.size() == limits::indices * dimension) {
      text.fail_in_line(row.line, fmt::format("the vertices are past the limit of {} points", limits::indices));
    }
    for (std::size_t field = 1; field <= dimension; ++field) {
      const std::string_view word = row.fields[field];
      in_row(text, row, [&] { coordinates.add(parser.rational(word.substr(0, word.find('#')))); });
    }
  }
  const std::size_t count = coordinates.size() / dimension;
  if (count == 0) text.fail(R"(there are no vertices, which are lines such as "v 1 2 3")");
  return {{count, dimension}, std::move(coordinates).finish()};
}

}  // namespace axial::io
