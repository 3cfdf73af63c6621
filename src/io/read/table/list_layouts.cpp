// Costs as one list, last index fastest, in lines of any length. The shape comes from the options, or from a first line
// as the benchmark libraries have it: "100" for a square, "3 4" for rows and columns, "3 26" for 3 axes of size 26.
#include <fmt/format.h>

#include <algorithm>

#include "io/read/table/candidate.hpp"
#include "io/read/table/field_reader.hpp"
#include "model/option_names.hpp"
#include "model/shape.hpp"

namespace axial::io {
namespace {

struct List {
  explicit List(const Grid& whole) : grid(whole) {
    for (std::size_t row = 0; row < grid.rows(); ++row) {
      if (grid.is_marked(row)) continue;
      if (rows.empty() && grid.looks_like_title(row)) {
        titles.push_back(row);
        continue;
      }
      rows.push_back(static_cast<std::uint32_t>(row));
      count += grid.width(row);
      widest = std::max(widest, grid.width(row));
      worded_rows += grid.tally(row).texts > 0;
    }
  }

  /// From the row at the place `first` on.
  [[nodiscard]] Draft read(std::size_t first, const Shape& shape, const Given& given) const {
    for (const std::size_t row : titles) {
      notify(given.options, grid.text(), grid.text().place(grid.line(row)) + " is skipped as a title");
    }
    FieldReader fields(grid, given.options);
    for (const std::size_t row : std::span(rows).subspan(first)) {
      for (std::size_t k = 0; k < grid.width(row); ++k) fields.observe(grid.at(row, k));
    }
    CostTableBuilder costs;
    for (const std::size_t row : std::span(rows).subspan(first)) {
      for (std::size_t k = 0; k < grid.width(row); ++k) {
        fields.add_cost(grid.at(row, k), grid.kind(row, k), grid.line(row), k, costs);
      }
    }
    fields.report_closed();
    return {.shape = shape, .terms = {{all_axes(shape.size()), std::move(costs).finish()}}};
  }

  const Grid& grid;
  std::vector<std::size_t> titles;
  std::vector<std::uint32_t> rows;
  std::size_t count = 0;
  std::size_t widest = 0;
  std::size_t worded_rows = 0;
};

std::string described(const Shape& shape) { return "costs of the shape " + shape_text(shape); }

Candidate in_given_shape(const std::shared_ptr<const List>& list, const Table& table, const Given& given) {
  const Shape shape = given.shape();
  const Shape as_matrix{list->rows.size(), list->widest};
  const bool is_rectangle = list->count == cell_count(as_matrix) && std::ranges::min(as_matrix) > 1;
  // It yields to a matrix of the same shape, which may have labels.
  Candidate result{Layout::list, Support::doubtful, described(shape)};
  result.read = [list, shape, &given] { return list->read(0, shape, given); };
  if (shape.empty()) {
    if (table.rows() > 1 && table.columns() > 1) result.support = Support::by_flag;
    result.misfit = fmt::format("{} bare costs need a shape, such as {}", list->count, spelled(Option::shape_example));
  } else if (list->grid.delimiter() == ',' && list->rows.size() == cell_count(shape) &&
             list->count > list->rows.size()) {
    result.read = [list, shape, &given] {  // a line for each cell: the commas are inside the numbers
      const Grid joined(list->grid.text(), ' ');
      const List whole(joined);
      if (whole.count != cell_count(shape)) {
        joined.text().fail(
            fmt::format("the shape {} needs {} costs, not {}", shape_text(shape), list->rows.size(), list->count));
      }
      return whole.read(0, shape, given);
    };
  } else if (list->count != cell_count(shape)) {
    result.misfit = fmt::format("the shape {} needs {} costs, not {}", shape_text(shape),
                                exact_cell_count(shape).get_str(), list->count);
    if (shape.size() > 2 || !is_rectangle) result.support = Support::certain;
  } else if (given.sheet && is_rectangle && shape.size() == 2 && shape != as_matrix && shape[0] == as_matrix[1]) {
    result.support = Support::by_flag;  // more likely the marginals are in the wrong order
  }
  if (2 * list->worded_rows > list->rows.size()) result.support = Support::by_flag;
  return result;
}

/// What a first line may stand for, if `count` costs follow it.
std::optional<Shape> declared_shape(const Shape& line, std::size_t count) {
  if (line.size() == 1) {
    for (Shape cube(2, line[0]); line[0] > 1 && cell_count(cube) <= count; cube.push_back(line[0])) {
      if (cell_count(cube) == count) return cube;
    }
    return std::nullopt;
  }
  if (line.size() == 2 && line[0] >= 2 && line[0] <= limits::axes && cell_count(Shape(line[0], line[1])) == count) {
    return Shape(line[0], line[1]);
  }
  return cell_count(line) == count ? std::optional(line) : std::nullopt;
}

std::optional<Candidate> after_size_line(const std::shared_ptr<const List>& list, const Given& given) {
  const Grid& grid = list->grid;
  const std::size_t row = list->rows[0];
  if (list->rows.size() < 2 || grid.width(row) > limits::axes || 2 * list->worded_rows > list->rows.size()) {
    return std::nullopt;
  }
  Shape line;
  for (std::size_t k = 0; k < grid.width(row); ++k) line.push_back(whole_number(grid.at(row, k)).value_or(0));
  if (std::ranges::min(line) == 0) return std::nullopt;
  const std::size_t count = list->count - line.size();
  const bool stands_apart = grid.width(list->rows[1]) != line.size();
  const auto shape = declared_shape(line, count);
  Candidate result{Layout::sized, Support::by_flag, shape ? described(*shape) + ", after a line that gives it" : ""};
  if (!shape) {
    const std::string meaning = line.size() == 1 ? fmt::format("a square of size {}", line[0])
                                : line.size() == 2
                                    ? fmt::format("{0} rows and {1} columns, or {0} axes of size {1}", line[0], line[1])
                                    : "the shape " + shape_text(line);
    result.misfit = fmt::format("{}: this line stands for {}, which does not fit the {} costs after it",
                                grid.text().place(grid.line(row)), meaning, count);
    if (stands_apart && line.size() <= 2 && line[0] > 1 && given.shape().empty()) result.support = Support::certain;
    return result;
  }
  result.misfit = given.shape_misfit(*shape);
  result.read = [list, shape = *shape, &given] { return list->read(1, shape, given); };
  // A line as long as the others may be the first row of a matrix.
  const bool is_cube = line.size() <= 2 && std::ranges::count(*shape, line.back()) == std::ssize(*shape);
  if (is_cube || stands_apart || !given.shape().empty()) {
    result.support = Support::certain;
  } else if (std::ranges::min(line) > 1) {
    result.support = Support::doubtful;
  }
  return result;
}

}  // namespace

void add_list_layouts(const Table& table, const Given& given, Candidates& candidates) {
  const auto list = std::make_shared<const List>(table.grid());
  if (list->rows.empty()) return;
  candidates.push_back(in_given_shape(list, table, given));
  if (auto sized = after_size_line(list, given)) candidates.push_back(std::move(*sized));
}

}  // namespace axial::io
