#include "io/read/lanes/place_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "io/read/amounts/entries.hpp"
#include "io/read/table/words.hpp"

namespace axial::io {
namespace {

bool names_a_net_supply(std::string_view name) {
  const std::string words = folded(spaced(name));
  return words == "net supply" || words == "net" || words == "balance";
}

struct PlaceColumns {
  std::optional<std::size_t> supply;
  std::optional<std::size_t> demand;
  std::optional<std::size_t> capacity;
  std::optional<PositionColumns> position;
  std::vector<std::size_t> others;
};

PlaceColumns columns_of(const AmountsRow& header) {
  PlaceColumns columns{.position = position_columns(header)};
  for (std::size_t column = 0; column < header.width(); ++column) {
    if (columns.position && columns.position->has(column)) continue;
    const std::string name = spaced(header.name(column));
    const bool is_capacity = names_a_capacity(name) || names_a_max(name) || name == "throughput";
    std::optional<std::size_t>* role = is_capacity                                        ? &columns.capacity
                                       : names_a_supply(name) || names_a_net_supply(name) ? &columns.supply
                                       : names_a_demand(name)                             ? &columns.demand
                                                                                          : nullptr;
    if (role != nullptr && !*role) {
      *role = column;
    } else {
      columns.others.push_back(column);
    }
  }
  return columns;
}

/// The first row that names a column of supplies or demands, and has no number. Any row before it is a title.
std::vector<AmountsRow>::const_iterator header_in(const std::vector<AmountsRow>& rows) {
  const auto first_entry = std::ranges::find_if(rows, [](const AmountsRow& row) { return row.figures() > 0; });
  const auto header = std::find_if(rows.begin(), first_entry, [](const AmountsRow& row) {
    const PlaceColumns columns = columns_of(row);
    return columns.supply || columns.demand;
  });
  return header == first_entry ? rows.end() : header;
}

/// The first column, unless that has another role, or is the index of pandas; then the first column of words. Any other
/// column without a role must hold no numbers.
std::size_t label_column(const AmountsRow& header, AmountsRows entries, const PlaceColumns& columns,
                         const ReadOptions& options) {
  const auto is_worded = [&](std::size_t column) {
    return !has_figures(entries, column) && !names_a_remark(header.at(column));
  };
  if (columns.others.empty()) {
    header.grid->text().fail_in_line(header.line(), "a table of places needs a column of labels");
  }
  const bool has_index =
      header.at(0).empty() && columns.others.size() > 1 && is_worded(columns.others[1]) && !is_worded(0);
  const auto first_worded = std::ranges::find_if(columns.others, is_worded);
  const std::size_t label = (columns.others[0] == 0 && !has_index) || first_worded == columns.others.end()
                                ? columns.others[0]
                                : *first_worded;
  for (const std::size_t column : columns.others) {
    if (column == label || (column == 0 && has_index)) continue;
    if (has_figures(entries, column)) {
      header.grid->text().fail_in_line(header.line(),
                                       fmt::format("the column {} holds numbers, but a table of places has only "
                                                   "supply, demand, capacity, and lat and lon or x and y",
                                                   excerpt(header.at(column))));
    }
    report_remark(header, column, options);
  }
  return label;
}

}  // namespace

bool is_place_table(const Grid& grid) {
  const std::vector<AmountsRow> rows = rows_of(grid);
  const auto header = header_in(rows);
  if (header == rows.end()) return false;
  const PlaceColumns columns = columns_of(*header);
  if (columns.others.empty()) return false;  // Two columns of supplies and demands are the marginals of two axes.
  if (!columns.supply) return columns.capacity && header->name(0) != "axis";
  const auto is_negative = [&](const AmountsRow& row) {
    return row.field(*columns.supply).kind == Kind::number && row.at(*columns.supply).starts_with('-');
  };
  return columns.demand || names_a_net_supply(header->at(*columns.supply)) ||
         (header->name(0) != "axis" && std::any_of(header + 1, rows.end(), is_negative));
}

PlaceTable read_place_table(const Grid& grid, const ReadOptions& options) {
  const Source& text = grid.text();
  const std::vector<AmountsRow> rows = rows_of(grid);
  const auto header = header_in(rows);
  const PlaceColumns columns = header == rows.end() ? PlaceColumns() : columns_of(*header);
  if (!columns.supply) {
    text.fail(
        R"(a table of places needs columns named "supply" and "demand"; one named "capacity" limits what passes through a place)");
  }
  skip_titles({rows.begin(), header}, options);
  const AmountsRows entries(header + 1, rows.end());
  const std::size_t label = label_column(*header, entries, columns, options);
  FieldReader fields(grid, options);
  for (const AmountsRow& row : entries) {
    require_fitting_fields(row, {.width = header->width()});
    for (const auto& column : {columns.supply, columns.demand, columns.capacity}) {
      if (column) fields.observe(row.field(*column));
    }
  }
  PlaceTable table{text};
  std::unordered_map<std::string_view, std::size_t> lines;
  for (const AmountsRow& row : entries) {
    if (row.is_comment() && row.figures() == 0) continue;
    if (row.at(label).empty()) text.fail_in_line(row.line(), "a label is empty");
    if (const auto [earlier, is_new] = lines.try_emplace(row.at(label), row.line()); !is_new) {
      text.fail_in_line(row.line(), fmt::format("the place {} already stands in {}", excerpt(row.at(label)),
                                                text.place(earlier->second)));
    }
    const auto amount_in = [&](std::size_t column) -> Rational {
      const Field field = row.field(column);
      if (field.text.empty() || field.text == "-") return 0;
      return columns.demand ? fields.amount(field) : fields.signed_amount(field);
    };
    const Rational supply = amount_in(*columns.supply);
    table.labels.emplace_back(row.at(label));
    table.places.push_back({row.line(), std::max<Rational>(supply, 0),
                            columns.demand ? amount_in(*columns.demand) : std::max<Rational>(-supply, 0),
                            columns.capacity ? fields.limit(row.field(*columns.capacity)) : std::nullopt});
  }
  if (columns.position) read_positions(entries, *columns.position, label, options, table.positions);
  return table;
}

}  // namespace axial::io
