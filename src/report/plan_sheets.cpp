#include "report/plan_sheets.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "io/text/number_text.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/names.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/setting.hpp"
#include "model/storage/rationals.hpp"

namespace axial::report {
namespace {

using Amounts = std::map<Cell, Rational>;

/// What a sheet says about a cell or a lane, beside its labels and its amount.
struct Route {
  Cost cost;
  Rational floor;
  Limit capacity;
};

/// The cells of the problem, or the lanes of one leg.
struct Routes {
  std::vector<std::size_t> axes;
  std::function<Route(const Cell&)> at;
  Amounts amounts;
  bool has_floors;
  bool has_capacities;
};

bool needs_exact_column(const Amounts& amounts) {
  constexpr int digits_of_a_spreadsheet = 15;
  return !std::ranges::all_of(
      amounts, [](const auto& entry) { return io::is_short_decimal(entry.second, digits_of_a_spreadsheet); });
}

Rational amount_at(const Amounts& amounts, const Cell& cell) {
  const auto found = amounts.find(cell);
  return found != amounts.end() ? found->second : 0;
}

/// A table with a row for each route.
class ListSheet {
 public:
  /// `header` names the columns of the labels.
  ListSheet(Workbook& book, std::string name, std::vector<std::string> header, const Routes& routes)
      : book_(book), routes_(routes), has_exact_(needs_exact_column(routes.amounts)) {
    header.insert(header.end(), {"amount", "unit cost", "cost"});
    if (routes.has_floors) header.emplace_back("min");
    if (routes.has_capacities) header.emplace_back("capacity");
    if (has_exact_) header.emplace_back("exact amount");
    book.add_sheet(std::move(name), std::move(header));
  }

  void add(Workbook::Row row, const Cell& cell) const {
    const auto [cost, floor, capacity] = routes_.at(cell);
    const Rational amount = amount_at(routes_.amounts, cell);
    row.insert(row.end(),
               {amount, Workbook::or_empty(cost), Workbook::or_empty(cost ? Limit(*cost * amount) : std::nullopt)});
    if (routes_.has_floors) row.push_back(Workbook::or_empty(floor > 0 ? Limit(floor) : std::nullopt));
    if (routes_.has_capacities) row.push_back(Workbook::or_empty(capacity));
    if (has_exact_) row.emplace_back(amount.get_str());
    book_.add_row(row);
  }

 private:
  Workbook& book_;
  const Routes& routes_;
  bool has_exact_;
};

/// Without `rows`, it lists the routes that are used.
void add_list(Workbook& book, std::string name, const Problem& problem, const Routes& routes,
              const std::optional<CellList>& rows) {
  std::vector<std::string> header;
  for (const std::size_t axis : routes.axes) header.push_back(axis_name(problem, axis));
  const ListSheet sheet(book, std::move(name), std::move(header), routes);
  const auto add = [&](const Cell& cell) {
    Workbook::Row labels;
    for (std::size_t k = 0; k < cell.size(); ++k) labels.emplace_back(label_of(problem, routes.axes[k], cell[k]));
    sheet.add(std::move(labels), cell);
  };
  if (!rows) {
    for (const auto& [cell, amount] : routes.amounts) add(cell);
    return;
  }
  for (std::size_t row = 0; row < rows->size(); ++row) add(rows->at(row));
}

/// A closed route stays empty. The last column and the last row hold the sums.
void add_matrix(Workbook& book, std::string name, const Problem& problem, const Routes& routes) {
  const Shape sizes = sizes_of(routes.axes, problem.shape());
  std::vector<std::string> header{problem.axes()[routes.axes[0]].name};
  for (std::size_t column = 0; column < sizes[1]; ++column) header.push_back(label_of(problem, routes.axes[1], column));
  header.emplace_back("Total");
  book.add_sheet(std::move(name), std::move(header));
  std::vector<Rational> column_sums(sizes[1]);
  for (std::size_t index = 0; index < sizes[0]; ++index) {
    Workbook::Row row{label_of(problem, routes.axes[0], index)};
    Rational sum;
    for (std::size_t column = 0; column < sizes[1]; ++column) {
      const Rational amount = amount_at(routes.amounts, {index, column});
      row.push_back(amount != 0 || routes.at({index, column}).cost ? Workbook::Value(amount) : Workbook::Value());
      sum += amount;
      column_sums[column] += amount;
    }
    row.emplace_back(sum);
    book.add_row(row);
  }
  Workbook::Row last{"Total"};
  last.insert(last.end(), column_sums.begin(), column_sums.end());
  last.emplace_back(sum_of(column_sums));
  book.add_row(last);
}

void add_sheet(Workbook& book, const std::string& name, const Problem& problem, const Routes& routes,
               const std::optional<CellList>& rows) {
  const Shape sizes = sizes_of(routes.axes, problem.shape());
  const bool fits_a_matrix =
      sizes.size() == 2 && sizes[1] + 2 <= limits::sheet_columns && cell_count(sizes) < limits::sheet_rows;
  if (rows || !fits_a_matrix || problem.parts().cells || !has_stored_costs(problem)) {
    return add_list(book, name, problem, routes, rows);
  }
  add_matrix(book, name, problem, routes);
  if (needs_exact_column(routes.amounts)) add_list(book, name + ", exact", problem, routes, std::nullopt);
}

void add_lanes_of_network(Workbook& book, const Problem& problem, const Network& network, const Routes& cells) {
  const ListSheet sheet(book, "Plan", route_header(problem), cells);
  for (std::size_t lane = 0; lane < network.lanes.size(); ++lane) {
    const Cell cell = cell_at_place(problem, lane);
    if (network.lanes.size() >= limits::sheet_rows && !cells.amounts.contains(cell)) continue;
    const std::vector<std::string> labels = route_labels(problem, cell);
    sheet.add({labels.begin(), labels.end()}, cell);
  }
}

Routes lanes_of(const Problem& problem, std::size_t term, const Plan& plan) {
  const LegLimits* given = limits_of_term(problem, term);
  const LegLimits leg = given != nullptr ? *given : LegLimits{term};
  const auto at = [&problem, leg](const Cell& entry) {
    const std::size_t lane = lane_of_entry(problem, leg.term, entry);
    return Route{problem.parts().terms[leg.term].costs.at(lane), lane_floor(leg, lane), lane_capacity(leg, lane)};
  };
  Routes lanes{problem.parts().terms[term].axes, at, {}, leg.floors.has_value(), leg.capacities.has_value()};
  for (auto& [lane, flow] : lane_flows(problem, term, plan)) {
    lanes.amounts[entry_of_lane(problem, term, lane)] = std::move(flow);
  }
  return lanes;
}

}  // namespace

void add_plan_sheets(Workbook& book, const Problem& problem, const Plan& plan) {
  const ProblemParts& parts = problem.parts();
  const auto cell_at = [&](const Cell& cell) {
    return Route{problem.cost(cell), problem.floor(cell), problem.capacity(cell)};
  };
  Routes cells{all_axes(problem.shape().size()), cell_at, {}, parts.floors.has_value(), parts.capacities.has_value()};
  for (const auto& [cell, amount] : plan) cells.amounts[cell] += amount;
  if (const Transshipment* reduced = transshipment_of(problem)) {
    return add_lanes_of_network(book, problem, reduced->network, cells);
  }

  const std::vector<InputTable>& tables = Setting::of(problem).tables;
  const auto rows_of = [&](std::size_t table) { return table < tables.size() ? tables[table].rows : std::nullopt; };
  if (problem.shape().size() == 2) {
    const bool is_one_leg = has_legs(problem) && parts.terms.size() == 1 && parts.terms[0].axes == cells.axes;
    return add_sheet(book, "Plan", problem, is_one_leg ? lanes_of(problem, 0, plan) : cells, rows_of(0));
  }
  add_sheet(book, "Plan", problem, cells, has_legs(problem) ? std::nullopt : rows_of(0));
  for (std::size_t term = 0; term < parts.terms.size(); ++term) {
    if (parts.terms[term].axes.size() != 2) continue;
    add_sheet(book, leg_name(problem, term), problem, lanes_of(problem, term, plan), rows_of(term));
  }
}

}  // namespace axial::report
