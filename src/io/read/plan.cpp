#include "io/read/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/read/certificate_json.hpp"
#include "io/read/draft.hpp"
#include "io/read/lanes/network_plan.hpp"
#include "io/read/npy.hpp"
#include "io/read/workbook/workbook.hpp"
#include "io/text/number_text.hpp"
#include "model/base/shape.hpp"
#include "model/base/standard_floats.hpp"

namespace axial::io {
namespace {

Plan plan_in_array(const Source& source, const Problem& problem) {
  const Tensor tensor = read_npy(source);
  if (tensor.shape != problem.shape()) {
    source.fail(
        fmt::format("its shape is {}, but the problem's is {}", shape_text(tensor.shape), shape_text(problem.shape())));
  }
  std::vector<std::size_t> axes = all_axes(tensor.shape.size());
  if (tensor.first_index_fastest) std::ranges::reverse(axes);
  Plan plan;
  Cell cell(axes.size());
  Rational amount;
  for (std::size_t place = 0; place < tensor.costs.size(); ++place, step_along(axes, tensor.shape, cell)) {
    if (!CostStorage::of(tensor.costs).get(place, amount)) {
      source.fail("the amount of " + cell_text(cell) + " is infinite");
    }
    if (amount != 0) plan.push_back({cell, amount});
  }
  return plan;
}

Plan plan_in_certificate(const Source& text) {
  Claim claim = read_claim(text);
  if (auto* best = std::get_if<Unfinished>(&claim); best != nullptr && best->objective) return std::move(best->plan);
  auto* certificate = std::get_if<Certificate>(&claim);
  auto* answer = certificate != nullptr ? std::get_if<Optimal>(certificate) : nullptr;
  if (answer == nullptr) text.fail("this certificate has no plan");
  return std::move(answer->plan);
}

/// The cell of a name such as "x_0_3" or "x_0_3.Lyon.Nord", as the exports to LP and MPS write it.
std::optional<Cell> cell_named(std::string_view name) {
  if (!name.starts_with("x_")) return std::nullopt;
  name = name.substr(0, name.find('.'));
  Cell cell;
  for (name.remove_prefix(1); !name.empty();) {
    const std::size_t end = std::min(name.find('_', 1), name.size());
    const std::optional<std::size_t> index = whole_number(name.substr(1, end - 1));
    if (!index) return std::nullopt;
    cell.push_back(*index);
    name.remove_prefix(end);
  }
  return cell;
}

/// The line that holds the objective: a variable of the exports, or MIPLIB's mark.
bool is_objective_line(const Row& row) { return row.fields[0] == "z" || row.fields[0] == "=obj="; }

bool is_solution_file(const Source& text) {
  WordReader lines(text, '#');
  for (Row row; lines.next(row);) {
    if (!is_objective_line(row)) return row.fields.size() == 2 && cell_named(row.fields[0]);
  }
  return false;
}

/// Lines of a variable and its value, as in the .sol files of Gurobi and MIPLIB.
Plan plan_in_solution_file(const Source& text, const Problem& problem) {
  WordReader lines(text, '#');
  NumberParser numbers;
  std::set<Cell> seen;
  Plan plan;
  for (Row row; lines.next(row);) {
    if (is_objective_line(row)) continue;
    in_row(text, row, [&] {
      const std::optional<Cell> cell = row.fields.size() == 2 ? cell_named(row.fields[0]) : std::nullopt;
      if (!cell) throw InputError("expected a variable such as x_0_1, and its value");
      if (!std::ranges::equal(*cell, problem.shape(), std::less())) {
        throw InputError(fmt::format("{} is no cell of the shape {}", row.fields[0], shape_text(problem.shape())));
      }
      if (!seen.insert(*cell).second) throw InputError(row.fields[0] + " is listed twice");
      plan.push_back({*cell, numbers.rational(row.fields[1])});
    });
  }
  return plan;
}

}  // namespace

Plan read_plan_source(const Source& source, const Problem& problem, const ReadOptions& options) {
  const StandardFloats standard_floats;
  const std::optional<Range> range = options.range.empty() ? Range() : parse_range(options.range);
  if (!range) source.fail(fmt::format("{} is no range of cells such as B3:G9", excerpt(options.range)));
  const auto read_table = transshipment_of(problem) != nullptr ? read_network_plan : read_plan_table;
  if (is_archive(source)) {
    Archive archive(source);
    if (!is_workbook(archive)) source.fail("this archive is no workbook; save a plan from NumPy as one .npy array");
    return read_table(read_workbook(archive, {options.sheet, Option::plan_sheet, *range}, options), problem, options);
  }
  if (!options.sheet.empty()) {
    source.fail(fmt::format("{} is for .xlsx, and this is none", spelled(Option::plan_sheet)));
  }
  if (is_npy(source)) return plan_in_array(source, problem);
  const Source text = decoded(source, options);
  if (is_json(text)) return plan_in_certificate(text);
  if (is_solution_file(text)) return plan_in_solution_file(text, problem);
  return read_table(Grid(text, detect_delimiter(text, range->top, range->bottom), *range), problem, options);
}

}  // namespace axial::io

namespace axial {

Plan read_plan(const std::filesystem::path& file, const Problem& problem, const ReadOptions& options) {
  return io::read_plan_source(io::open_source(file), problem, options);
}

}  // namespace axial
