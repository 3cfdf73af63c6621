#include "io/read/lanes/network_plan.hpp"

#include <fmt/format.h>

#include <map>

#include "io/read/table/field_reader.hpp"
#include "io/read/table/table.hpp"
#include "io/read/table/words.hpp"
#include "model/setting.hpp"

namespace axial::io {
namespace {

struct FlowColumns {
  std::array<std::size_t, 2> ends{0, 1};
  std::optional<std::size_t> amount;
  std::optional<std::size_t> carrier;
};

FlowColumns flow_columns(const Table& table) {
  FlowColumns columns;
  for (std::size_t column = 0; table.rows() > 0 && column < table.columns(); ++column) {
    const std::string name = folded(table.at(0, column));
    if (name == "amount" || name == "flow") columns.amount = column;
    if (names_a_start(name)) columns.ends[0] = column;
    if (names_an_end(name)) columns.ends[1] = column;
    if (names_a_carrier(name)) columns.carrier = column;
  }
  return columns;
}

/// Axial's own plans have an apostrophe before a label that a spreadsheet would run.
std::string_view unguarded(std::string_view label) { return label.substr(label.starts_with('\'') ? 1 : 0); }

}  // namespace

Plan read_network_plan(const Grid& grid, const Problem& problem, const ReadOptions& options) {
  const Table table(grid);
  const Source& text = grid.text();
  const auto [ends, amount, carrier] = flow_columns(table);
  if (!amount) text.fail(R"(a plan for a network needs a header, the two places of each lane, and a column "amount")");
  if (const auto ragged = table.raggedness()) text.fail(*ragged);
  const Network& network = transshipment_of(problem)->network;
  const bool has_carriers = carrier && !network.carriers.empty();
  std::multimap<std::array<std::string_view, 3>, std::size_t> lanes;
  for (std::size_t lane = 0; lane < network.lanes.size(); ++lane) {
    const auto [from, to] = network.lanes[lane];
    lanes.insert({{unguarded(network.places[from].label), unguarded(network.places[to].label),
                   has_carriers ? unguarded(network.carriers[lane]) : ""},
                  lane});
  }
  FieldReader fields(grid, options);
  for (std::size_t row = 1; row < table.rows(); ++row) fields.observe(table.field(row, *amount));
  std::vector<Rational> flows(network.lanes.size());
  std::vector<bool> is_seen(flows.size());
  for (std::size_t row = 1; row < table.rows(); ++row) {
    const std::string_view from = table.at(row, ends[0]);
    const std::string_view to = table.at(row, ends[1]);
    const std::string_view by = has_carriers ? table.at(row, *carrier) : "";
    const auto [found, end] = lanes.equal_range({unguarded(from), unguarded(to), unguarded(by)});
    const auto refuse = [&](std::string_view cause) {
      text.fail_in_line(table.line(row), fmt::format("the lane from {} to {}{} {}", excerpt(from), excerpt(to),
                                                     has_carriers ? " by " + excerpt(by) : "", cause));
    };
    if (found == end) refuse("is not in the network");
    if (std::next(found) != end) refuse(R"(is one of several; name it in a column "carrier")");
    if (is_seen[found->second]) refuse("is listed twice");
    is_seen[found->second] = true;
    flows[found->second] = fields.signed_amount(table.field(row, *amount));
  }
  table.report_skipped(options);
  if (options.on_layout) options.on_layout(fmt::format("a row for each of {} lanes", table.rows() - 1));
  return plan_with_flows(problem, flows);
}

}  // namespace axial::io
