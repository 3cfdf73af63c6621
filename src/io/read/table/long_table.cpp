#include "io/read/table/long_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "io/read/table/field_reader.hpp"
#include "io/read/table/listed_cells.hpp"
#include "io/read/table/words.hpp"
#include "io/text/similar_labels.hpp"
#include "model/base/option_names.hpp"

namespace axial::io {
namespace {

using Indices = std::unordered_map<std::string_view, std::uint32_t>;

/// A column's labels, in the order of their first rows. Where labels must meet amounts by position, or there is no
/// header, numbers from 0 or 1 on are indices, and keep their own order.
std::vector<std::string> labels_in(const LongTable& cells, std::size_t column, bool by_number) {
  const Table& table = cells.table;
  std::vector<std::string> labels;
  Indices seen;
  for (std::size_t row = cells.top; row < table.rows(); ++row) {
    if (seen.emplace(table.at(row, column), 0).second) labels.emplace_back(table.at(row, column));
    if (labels.size() > limits::indices) {
      table.text().fail_in_line(table.line(row), fmt::format("past the limit of {} indices", limits::indices));
    }
  }
  if (!by_number) return labels;
  std::vector<std::string> sorted = labels;
  std::ranges::sort(sorted, {}, index_in);
  const auto plain = [&](std::size_t k) { return std::to_string(index_in(sorted[k]).value_or(-1)); };
  return is_numbering(sorted.size(), plain) ? sorted : labels;
}

/// A tableau that was melted into a long table has "Demand" among its sources, and "Supply" among its destinations.
void refuse_melted_tableau(const Draft& draft, const Source& text) {
  std::vector<std::string> found;
  for (const Axis& axis : draft.axes) {
    if (std::ranges::count_if(axis.labels, names_an_amount) != 1) return;
    found.push_back(*std::ranges::find_if(axis.labels, names_an_amount));
  }
  if (found.size() != 2 || names_a_supply(found[0]) == names_a_supply(found[1])) return;
  text.fail(
      fmt::format("the rows of {} and {} seem to hold amounts, not costs; move them to columns of their own, or if "
                  "these are labels, give {}",
                  excerpt(found[0]), excerpt(found[1]), spelled(Option::layout, "long")));
}

/// A last row such as "Total cost,1573" would add a source and a destination.
void refuse_row_of_totals(const LongTable& cells) {
  const Table& table = cells.table;
  const std::size_t last = table.rows() - 1;
  const std::string_view label = table.at(last, cells.axes[0]);
  if (!is_a_total(label)) return;
  table.text().fail_in_line(table.line(last), sums_are_no_costs(label, "long"));
}

/// If two rows have the same pair of places, a third axis tells such lanes apart. It has no limits.
void add_axis_of_carriers(const LongTable& cells, const Given& given, ListedCells& listed, Draft& draft) {
  std::vector<LaneEnds> lanes;
  for (std::size_t k = 0; k < listed.indices.size(); k += 2) {
    lanes.push_back({listed.indices[k], listed.indices[k + 1]});
  }
  if (!has_parallel_lanes(lanes)) {
    if (cells.carrier) {
      notify(given.options, cells.table.text(),
             "no two lanes are parallel, so the column " + cells.column_text(*cells.carrier) + " is skipped");
    }
    return;
  }
  std::vector<std::string> carriers;
  for (std::size_t row = cells.top; cells.carrier && row < cells.table.rows(); ++row) {
    carriers.emplace_back(cells.table.at(row, *cells.carrier));
  }
  carriers = distinct_carriers(lanes, std::move(carriers));
  Axis axis{cells.carrier ? std::string(cells.table.at(0, *cells.carrier)) : "lane"};
  Indices indices;
  listed.indices.clear();
  draft.setting.has_axis_of_carriers = true;
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    const auto [found, is_new] = indices.try_emplace(carriers[lane], indices.size());
    if (is_new) axis.labels.push_back(carriers[lane]);
    listed.indices.insert(listed.indices.end(), {lanes[lane][0], lanes[lane][1], found->second});
  }
  for (std::size_t own = draft.marginals.size(); own < 2; ++own) {
    given.sheet ? draft.take_amounts(*given.sheet, own)
                : void(draft.marginals.emplace_back(draft.shape[own], Rational(1)));
  }
  notify(given.options, cells.table.text(), "some pairs of places have several rows, which count as parallel lanes");
  draft.has_sheet = true;
  draft.shape.push_back(axis.labels.size());
  draft.marginals.emplace_back(axis.labels.size());
  draft.maxima.resize(2);
  draft.maxima.emplace_back(axis.labels.size());
  draft.axes.push_back(std::move(axis));
}

}  // namespace

bool LongTable::uses(std::size_t column) const {
  return column == cost || column == capacity || column == floor || column == carrier ||
         std::ranges::count(axes, column) > 0 || std::ranges::count(amounts, column) > 0;
}

std::optional<std::size_t> index_in(std::string_view field) {
  constexpr std::size_t longest_exponent = 4;  // "e+00"
  const std::size_t exponent = std::min(field.find_first_of("eE"), field.size());
  if (field.find('.') == std::string_view::npos) return whole_number(field);
  if (field.size() > exponent + longest_exponent || field.size() > limits::digits / 2 || !is_number(field)) {
    return std::nullopt;
  }
  const Rational value = NumberParser().rational(field);
  return value.get_den() == 1 && value.get_num().fits_ulong_p() ? std::optional(value.get_num().get_ui())
                                                                : std::nullopt;
}

std::string LongTable::column_text(std::size_t column) const {
  return header && !table.at(0, column).empty() ? excerpt(table.at(0, column)) : std::to_string(column + 1);
}

void LongTable::observe_numbers(FieldReader& fields) const {
  for (std::size_t row = top; row < table.rows(); ++row) {
    for (const auto& column : {std::optional(cost), capacity, floor}) {
      if (column) fields.observe(table.field(row, *column));
    }
    for (const std::size_t column : amounts) fields.observe(table.field(row, column));
  }
}

void LongTable::read_numbers(std::size_t row, FieldReader& fields, ListedCells& listed) const {
  listed.lines.push_back(static_cast<std::uint32_t>(table.line(row)));
  const Field own_cost = table.field(row, cost);
  fields.add_cost(own_cost, listed.costs);
  const Limit most = capacity ? fields.limit(table.field(row, *capacity)) : std::nullopt;
  if (capacity) listed.capacities.add(most);
  if (!floor) return;
  const Field own_floor = table.field(row, *floor);
  const Rational least = own_floor.text.empty() || own_floor.text == "-" ? 0 : fields.amount(own_floor);
  listed.floors.add(least);
  if (least > 0 && (own_cost.kind == Kind::empty || own_cost.kind == Kind::closed)) {
    table.text().fail_in_line(table.line(row),
                              fmt::format("this route is closed, but has the floor {}", least.get_str()));
  }
  if (most && *most < least) {
    table.text().fail_in_line(table.line(row),
                              fmt::format("the floor {} is above the capacity {}", least.get_str(), most->get_str()));
  }
}

// Columns that the user has left out need a note only if they look like a part of the problem.
void report_skipped_columns(const LongTable& cells, const ReadOptions& options) {
  const Table& table = cells.table;
  for (std::size_t column = 0; column < table.columns(); ++column) {
    if (cells.uses(column)) continue;
    const std::string_view name = cells.header ? table.at(0, column) : "";
    const auto tell = [&](const std::string& why) {
      notify(options, table.text(), "the column " + cells.column_text(column) + ' ' + why);
    };
    if (options.columns.empty()) {
      tell(fmt::format("is no axis, and is skipped; {} chooses others", spelled(Option::columns)));
    } else if (names_a_capacity(name) || names_a_floor(name) || names_an_amount(name)) {
      tell(fmt::format("is skipped; to use it, name it last in {}", spelled(Option::columns)));
    } else if (names_a_limit(name)) {
      tell("is skipped, so the plan need not keep its limits");
    }
  }
}

void look_for_similar_labels(const LongTable& cells, std::size_t column, const Axis& axis, const ReadOptions& options) {
  const auto pair = similar_pair(axis.labels);
  if (!pair) return;
  const std::string cause =
      fmt::format("in the column {}, the labels {}", cells.column_text(column), pair->description);
  if (pair->look_the_same) cells.table.text().fail(cause + "; write each label in one way");
  notify(options, cells.table.text(), cause + ", and count as two");
}

Draft read_long_table(const LongTable& cells, const Given& given) {
  const Table& table = cells.table;
  const Source& text = table.text();
  const MarginalSheet* sheet = given.labelled_sheet();
  table.report_skipped(given.options);
  report_skipped_columns(cells, given.options);

  Draft draft{.has_sheet = sheet != nullptr};
  for (std::size_t axis = 0; axis < cells.axes.size(); ++axis) {
    const std::size_t column = cells.axes[axis];
    if (sheet != nullptr) draft.take_amounts(*sheet, cells.in_sheet[axis]);
    draft.axes.push_back(sheet != nullptr ? sheet->axes[cells.in_sheet[axis]]
                                          : Axis{std::string(cells.header ? table.at(0, column) : ""),
                                                 labels_in(cells, column, given.sheet || !cells.header)});
    draft.shape.push_back(draft.axes.back().labels.size());
    if (sheet == nullptr) look_for_similar_labels(cells, column, draft.axes.back(), given.options);
  }
  if (!given.sheet && given.options.layout == Layout::detect) {
    refuse_melted_tableau(draft, text);
    refuse_row_of_totals(cells);
  }
  std::vector<Indices> indices(cells.axes.size());
  std::vector<std::vector<bool>> used;
  for (std::size_t axis = 0; axis < indices.size(); ++axis) {
    for (const std::string& label : draft.axes[axis].labels) indices[axis].emplace(label, indices[axis].size());
    used.emplace_back(draft.shape[axis]);
  }

  FieldReader fields(table.grid(), given.options);
  cells.observe_numbers(fields);
  ListedCells listed;
  for (std::size_t row = cells.top; row < table.rows(); ++row) {
    for (std::size_t axis = 0; axis < indices.size(); ++axis) {
      const std::string_view label = table.at(row, cells.axes[axis]);
      if (label.empty()) text.fail_in_line(table.line(row), "a label is empty");
      const auto found = indices[axis].find(label);
      if (found == indices[axis].end()) {
        text.fail_in_line(table.line(row), sheet->lacks_label(cells.in_sheet[axis], label));
      }
      listed.indices.push_back(found->second);
      used[axis][found->second] = true;
    }
    cells.read_numbers(row, fields, listed);
  }
  // A label with no cell is likely a slip, unless it may go without. A row of totals never may.
  const bool may_go_without = given.options.allow_surplus || given.options.partial;
  for (std::size_t axis = 0; axis < used.size(); ++axis) {
    for (std::size_t index = 0; index < used[axis].size(); ++index) {
      if (used[axis][index]) continue;
      const bool is_optional = may_go_without || (!draft.maxima[axis].empty() && draft.marginals[axis][index] == 0);
      if (!is_optional || is_a_total(draft.axes[axis].labels[index])) {
        sheet->fail_unused(cells.in_sheet[axis], index, text);
      }
    }
  }
  if (!cells.amounts.empty() && given.sheet) given.report_replaced_amounts(text);
  if (!cells.amounts.empty() && !given.sheet) {
    draft.marginals = amounts_in_columns(cells, draft.shape, listed.indices, fields, given.options);
  }
  fields.report_closed();
  if (cells.capacity && cells.axes.size() == 2) add_axis_of_carriers(cells, given, listed, draft);
  std::move(listed).fill(draft, text, given.options);
  return draft;
}

}  // namespace axial::io
