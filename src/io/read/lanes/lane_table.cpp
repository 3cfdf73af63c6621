#include "io/read/lanes/lane_table.hpp"

#include <fmt/format.h>

#include <map>
#include <unordered_map>

#include "io/read/table/listed_cells.hpp"
#include "io/read/table/long_columns.hpp"
#include "io/read/table/words.hpp"
#include "model/base/option_names.hpp"

namespace axial::io {
namespace {

class LaneReader {
 public:
  LaneReader(const Grid& grid, const ReadOptions& options)
      : table_(without_spacers(Table(grid))), options_(options), fields_(grid, options), result_{grid.text()} {}

  LaneTable read() && {
    if (table_.rows() < 1 || table_.columns() < 2) table_.text().fail("there is no table of lanes");
    table_.report_skipped(options_);
    result_.is_matrix = !has_row_for_each_lane();
    result_.is_matrix ? read_matrix() : read_rows();
    fields_.report_closed();
    if (result_.lanes.empty()) table_.text().fail("the table has no lanes");
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool has_row_for_each_lane() const {
    const Layout layout = options_.layout;
    if (layout == Layout::matrix || layout == Layout::tableau) return false;
    if (layout == Layout::long_table || layout == Layout::triples || !options_.columns.empty()) return true;
    if (table_.columns() < 3) return false;
    // A matrix has no words below its first row, but in its first column.
    if (table_.below_top(1).texts > table_.below_top(1).numbers) return true;
    std::size_t named_costs = 0;  // A matrix may have the columns "cost A" and "cost B".
    for (std::size_t column = 0; column < table_.columns(); ++column) named_costs += names_a_cost(table_.at(0, column));
    if (named_costs == 1 && (!names_a_cost(table_.at(0, 0)) || has_worded_column(table_, 1))) return true;
    if (table_.kind(0, 0) == Kind::empty || table_.rows() == 1 ||
        table_.below_top(0).texts > table_.below_top(0).numbers) {
      return table_.rows() == 1;
    }
    table_.text().fail(
        fmt::format("it may be a matrix, or have a row for each lane; name the column of costs \"cost\", or give {}",
                    spelled(Option::layout, "matrix")));
  }

  std::uint32_t place_named(std::size_t side, std::string_view label, std::size_t line) {
    if (label.empty()) table_.text().fail_in_line(line, "a label is empty");
    const auto [found, is_new] = places_[side].try_emplace(label, places_[side].size());
    if (!is_new && result_.is_matrix) {
      table_.text().fail_in_line(line, "the label " + excerpt(label) + " appears twice");
    }
    if (!is_new) return found->second;
    if (is_a_total(label)) {
      table_.text().fail_in_line(line, fmt::format("{} seems to name sums, and no place; remove them", excerpt(label)));
    }
    if (places_[side].size() > limits::indices) {
      table_.text().fail_in_line(line, fmt::format("past the limit of {} indices", limits::indices));
    }
    result_.ends[side].labels.emplace_back(label);
    result_.first_lines[side].push_back(line);
    return found->second;
  }

  void read_matrix() {
    const auto names_amounts = [](std::string_view name) { return names_an_amount(name) || names_a_max(name); };
    const std::size_t rows = table_.rows() - names_amounts(table_.at(table_.rows() - 1, 0));
    const std::size_t columns = table_.columns() - names_amounts(table_.at(0, table_.columns() - 1));
    if (const auto ragged = table_.raggedness(rows < table_.rows() ? std::optional(rows) : std::nullopt)) {
      table_.text().fail(*ragged);
    }
    for (std::size_t row = 1; row < table_.rows(); ++row) {
      for (std::size_t column = 1; column < table_.columns(); ++column) fields_.observe(table_.field(row, column));
    }
    const auto add_place = [&](std::size_t side, const Field& label, const Field& amount, bool has_amounts) {
      if (names_amounts(label.text)) {
        table_.text().fail_in_line(label.line, fmt::format("{} seems to name amounts, which belong in the last {}",
                                                           excerpt(label.text), side == 0 ? "row" : "column"));
      }
      place_named(side, label.text, label.line);
      if (has_amounts) result_.amounts[side].push_back(fields_.limit(amount));
    };
    for (std::size_t row = 1; row < rows; ++row) {
      add_place(0, table_.field(row, 0), table_.field(row, table_.columns() - 1), columns < table_.columns());
    }
    for (std::size_t column = 1; column < columns; ++column) {
      add_place(1, table_.field(0, column), table_.field(table_.rows() - 1, column), rows < table_.rows());
    }
    // The corner may name both stages, as "depot / market" does.
    const std::string_view corner = table_.at(0, 0);
    const std::size_t slash = corner.find_first_of("/\\");
    result_.ends[0].name = trimmed(corner.substr(0, slash));
    if (slash != std::string_view::npos) result_.ends[1].name = trimmed(corner.substr(slash + 1));
    CostTableBuilder costs;
    for (std::uint32_t row = 1; row < rows; ++row) {
      for (std::uint32_t column = 1; column < columns; ++column) {
        result_.lanes.push_back({row - 1, column - 1});
        result_.lines.push_back(static_cast<std::uint32_t>(table_.line(row)));
        fields_.add_cost(table_.field(row, column), costs);
      }
    }
    result_.costs = std::move(costs).finish();
  }

  [[nodiscard]] LongTable columns_of_lanes() const {
    const bool header =
        options_.layout == Layout::long_table || (options_.layout != Layout::triples && has_long_header(table_));
    if (const auto ragged = table_.raggedness()) table_.text().fail(*ragged);
    if (table_.columns() < 3 || (header && table_.rows() == 1)) {
      table_.text().fail("expected a row for each lane, with its two places and its cost");
    }
    const std::optional<MarginalSheet> no_sheet;
    try {
      return LongColumns(table_, header, header ? 1 : 0, {options_, no_sheet}, LongColumns::Rows::lanes).cells();
    } catch (const InputError& error) {
      table_.text().fail(error.what());
    }
  }

  void read_rows() {
    LongTable columns = columns_of_lanes();
    const auto name_of = [&](std::size_t side) { return table_.at(0, columns.axes[side]); };
    if (columns.header && options_.columns.empty() && names_an_end(name_of(0)) && names_a_start(name_of(1))) {
      std::swap(columns.axes[0], columns.axes[1]);
    }
    report_skipped_columns(columns, options_);
    columns.observe_numbers(fields_);
    ListedCells listed;
    for (std::size_t row = columns.top; row < table_.rows(); ++row) {
      LaneEnds& ends = result_.lanes.emplace_back();
      for (std::size_t side = 0; side < 2; ++side) {
        ends[side] =
            listed.indices.emplace_back(place_named(side, table_.at(row, columns.axes[side]), table_.line(row)));
      }
      columns.read_numbers(row, fields_, listed);
      if (columns.carrier) result_.carriers.emplace_back(table_.at(row, *columns.carrier));
    }
    for (std::size_t side = 0; side < 2; ++side) {
      if (columns.header) result_.ends[side].name = table_.at(0, columns.axes[side]);
      look_for_similar_labels(columns, columns.axes[side], result_.ends[side], options_);
    }
    if (!columns.amounts.empty()) {
      const Marginals amounts =
          amounts_in_columns(columns, {places_[0].size(), places_[1].size()}, listed.indices, fields_, options_);
      for (std::size_t side = 0; side < 2; ++side) {
        result_.amounts[side].assign(amounts[side].begin(), amounts[side].end());
      }
    }
    result_.lines = std::move(listed.lines);
    result_.costs = std::move(listed.costs).finish();
    if (columns.capacity) result_.capacities = std::move(listed.capacities).finish();
    if (columns.floor) result_.floors = std::move(listed.floors).finish();
    if (!columns.capacity && has_parallel_lanes(result_.lanes)) refuse_repeated_lane();
  }

  void refuse_repeated_lane() const {
    std::map<LaneEnds, std::size_t> lines;
    for (std::size_t lane = 0; lane < result_.lanes.size(); ++lane) {
      const auto [earlier, is_new] = lines.try_emplace(result_.lanes[lane], result_.lines[lane]);
      if (is_new) continue;
      table_.text().fail_in_line(
          result_.lines[lane],
          fmt::format(
              "the lane ({}, {}) appears twice: it has a cost in {}; a second lane needs a column of capacities",
              excerpt(result_.ends[0].labels[earlier->first[0]]), excerpt(result_.ends[1].labels[earlier->first[1]]),
              table_.text().place(earlier->second)));
    }
  }

  Table table_;
  const ReadOptions& options_;
  FieldReader fields_;
  LaneTable result_;
  std::array<std::unordered_map<std::string_view, std::uint32_t>, 2> places_;
};

}  // namespace

LaneTable read_lane_table(const Grid& grid, const ReadOptions& options) { return LaneReader(grid, options).read(); }

}  // namespace axial::io
