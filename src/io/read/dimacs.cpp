// Two formats of the first DIMACS challenge. Each starts with "p KIND NODES ARCS".
//
// An assignment, "asn", has "n ID" for each source, and then "a SOURCE SINK COST" for each arc. Every node that is no
// source is a sink. A minimum-cost flow, "min", has "n ID SUPPLY" for each node with a supply, which is negative for a
// demand, and "a FROM TO FLOOR CAPACITY COST" for each arc.
#include <fmt/format.h>

#include "io/read/benchmark_formats.hpp"
#include "io/read/table/listed_cells.hpp"
#include "io/text/number_text.hpp"
#include "io/text/rows.hpp"
#include "model/base/option_names.hpp"

namespace axial::io {
namespace {

void require_arc_count(const Source& text, std::size_t found, std::size_t stated) {
  if (found != stated) text.fail(fmt::format("it has {} arcs, but its line \"p\" gives {}", found, stated));
}

Draft read_assignment(const Source& text, WordReader& reader, std::size_t nodes, std::size_t arcs,
                      const ReadOptions& options) {
  Row row;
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
  require_arc_count(text, cells.lines.size(), arcs);
  std::move(cells).fill(draft, text, options);
  draft.reading = fmt::format("DIMACS assignment: {} sources, {} sinks, {} arcs", draft.shape[0], draft.shape[1], arcs);
  return draft;
}

Draft read_flow(const Source& text, WordReader& reader, std::size_t nodes, std::size_t arcs) {
  Network network;
  for (std::size_t node = 1; node <= nodes; ++node) network.places.push_back({std::to_string(node)});
  std::vector<bool> has_supply(nodes);
  NumberParser numbers;
  CostTableBuilder floors;
  CostTableBuilder capacities;
  CostTableBuilder costs;
  for (Row row; reader.next(row);) {
    const auto node_in = [&](std::size_t field) {
      return static_cast<std::uint32_t>(reader.whole(row, field, 1, nodes) - 1);
    };
    const auto number_in = [&](std::size_t field) {
      return in_row(text, row, [&] { return numbers.rational(row.fields[field]); });
    };
    if (row.fields[0] == "n" && row.fields.size() == 3) {
      const std::size_t node = node_in(1);
      if (has_supply[node]) text.fail_in_line(row.line, fmt::format("node {} has its supply twice", node + 1));
      has_supply[node] = true;
      network.places[node].supply = number_in(2);
      continue;
    }
    if (row.fields[0] != "a" || row.fields.size() != 6) {
      text.fail_in_line(row.line, R"(expected "n NODE SUPPLY", or "a FROM TO FLOOR CAPACITY COST")");
    }
    network.lanes.push_back({node_in(1), node_in(2)});
    const Rational floor = number_in(3);
    const Limit capacity = forbids(row.fields[4]) ? Limit() : number_in(4);
    if (floor < 0 || (capacity && *capacity < floor)) {
      text.fail_in_line(row.line, "an arc needs 0 ≤ floor ≤ capacity; for no capacity, write inf");
    }
    floors.add(floor);
    capacities.add(capacity);
    costs.add(number_in(5));
  }
  require_arc_count(text, network.lanes.size(), arcs);
  if (arcs == 0) text.fail("it has no arcs");
  network.floors = std::move(floors).finish();
  network.capacities = std::move(capacities).finish();
  network.costs = std::move(costs).finish();
  if (has_parallel_lanes(network.lanes)) network.carriers = distinct_carriers(network.lanes, {});
  Draft draft{.reading = fmt::format("DIMACS minimum-cost flow: {} nodes, {} arcs", nodes, arcs)};
  draft.network = std::move(network);
  return draft;
}

}  // namespace

bool is_dimacs(const Source& text) {
  Row row;
  if (!WordReader(text, 'c').next(row) || row.fields.size() != 4 || row.fields[0] != "p") return false;
  return row.fields[1] == "asn" || row.fields[1] == "min" || row.fields[1] == "max" || row.fields[1] == "sp";
}

Draft read_dimacs(const Source& text, const Given& given) {
  WordReader reader(text, 'c');
  Row row;
  reader.next(row);
  const bool is_flow = row.fields[1] == "min";
  if (!is_flow && row.fields[1] != "asn") {
    text.fail_in_line(row.line,
                      R"(of the DIMACS problems only "asn" and "min" are read, not )" + excerpt(row.fields[1]));
  }
  if (is_flow && given.sheet) {
    text.fail(fmt::format("a minimum-cost flow has its own supplies, so leave out {}", spelled(Option::marginals)));
  }
  const std::size_t nodes = reader.whole(row, 2, 2, limits::indices);
  const std::size_t arcs = reader.whole(row, 3, 0, limits::written_cells);
  return is_flow ? read_flow(text, reader, nodes, arcs) : read_assignment(text, reader, nodes, arcs, given.options);
}

}  // namespace axial::io
