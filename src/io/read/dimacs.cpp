// The assignment format of the first DIMACS challenge: "p asn NODES ARCS", then "n ID" for each source, then
// "a SOURCE SINK COST" for each arc. Every node that is no source is a sink.
#include <fmt/format.h>

#include "io/read/benchmark_formats.hpp"
#include "io/read/table/listed_cells.hpp"
#include "io/text/number_text.hpp"
#include "io/text/rows.hpp"

namespace axial::io {

bool is_dimacs(const Source& text) {
  Row row;
  if (!WordReader(text, 'c').next(row) || row.fields.size() != 4 || row.fields[0] != "p") return false;
  return row.fields[1] == "asn" || row.fields[1] == "min" || row.fields[1] == "max" || row.fields[1] == "sp";
}

Draft read_dimacs(const Source& text, const Given& given) {
  WordReader reader(text, 'c');
  Row row;
  reader.next(row);
  if (row.fields[1] != "asn") {
    text.fail_in_line(row.line, "of the DIMACS problems only \"asn\" is read, not " + excerpt(row.fields[1]));
  }
  const std::size_t nodes = reader.whole(row, 2, 2, limits::indices);
  const std::size_t arcs = reader.whole(row, 3, 0, limits::written_cells);

  std::vector<bool> is_source(nodes + 1);
  bool more = reader.next(row);
  for (; more && row.fields[0] == "n" && row.fields.size() == 2; more = reader.next(row)) {
    is_source[reader.whole(row, 1, 1, nodes)] = true;
  }
  Draft draft{.axes = {{"source"}, {"sink"}}, .has_numbers_as_labels = true};
  std::vector<std::uint32_t> index_of(nodes + 1);
  for (std::size_t node = 1; node <= nodes; ++node) {
    auto& labels = draft.axes[is_source[node] ? 0 : 1].labels;
    index_of[node] = static_cast<std::uint32_t>(labels.size());
    labels.push_back(std::to_string(node));
  }
  draft.shape = {draft.axes[0].labels.size(), draft.axes[1].labels.size()};

  ListedCells cells;
  NumberParser numbers;
  for (; more; more = reader.next(row)) {
    if (row.fields[0] != "a" || row.fields.size() != 4) {
      text.fail_in_line(row.line, R"(expected "a SOURCE SINK COST", after all lines "n SOURCE")");
    }
    for (const std::size_t field : {1U, 2U}) {
      const std::size_t node = reader.whole(row, field, 1, nodes);
      if (is_source[node] != (field == 1)) {
        text.fail_in_line(row.line, fmt::format("node {} is no {}", node, draft.axes[field - 1].name));
      }
      cells.indices.push_back(index_of[node]);
    }
    in_row(text, row, [&] { numbers.add_cost(row.fields[3], cells.costs); });
    cells.lines.push_back(static_cast<std::uint32_t>(row.line));
  }
  if (cells.lines.size() != arcs) {
    text.fail(fmt::format("it has {} arcs, but its line \"p\" gives {}", cells.lines.size(), arcs));
  }
  std::move(cells).fill(draft, text, given.options);
  draft.reading = fmt::format("DIMACS assignment: {} sources, {} sinks, {} arcs", draft.shape[0], draft.shape[1], arcs);
  return draft;
}

}  // namespace axial::io
