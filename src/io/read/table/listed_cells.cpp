#include "io/read/table/listed_cells.hpp"

#include <fmt/format.h>

#include "model/base/shape.hpp"
#include "model/storage/cell_storage.hpp"
#include "model/storage/tables.hpp"

namespace axial::io {

void ListedCells::fill(Draft& draft, const Source& text, const ReadOptions& options) && {
  const Shape& shape = draft.shape;
  const CellList list(shape.size(), std::move(indices));
  if (const auto& repeat = CellStorage::of(list).repeat) {
    const Cell cell = list.at(repeat->first);
    std::string names;
    for (std::size_t axis = 0; axis < shape.size(); ++axis) {
      names.append(axis > 0 ? ", " : "").append(excerpt(draft.axes[axis].labels[cell[axis]]));
    }
    text.fail_in_line(lines[repeat->second], fmt::format("the cell ({}) appears twice: it has a cost in {}", names,
                                                         text.place(lines[repeat->first])));
  }
  if (const mpz_class cells = exact_cell_count(shape); cells > list.size() && !draft.setting.has_axis_of_carriers) {
    notify(options, text,
           fmt::format("{} of {} cells are not listed, and so are forbidden", mpz_class(cells - list.size()).get_str(),
                       cells.get_str()));
  }
  ProblemParts parts{.cells = list, .costs = std::move(costs).finish()};
  if (capacities.size() > 0) parts.capacities = std::move(capacities).finish();
  if (floors.size() > 0) parts.floors = std::move(floors).finish();
  if (list.size() < limits::sheet_rows) draft.setting.tables = {{"", list}};
  if (fills_shape(list.size(), shape)) {
    parts = with_table(std::move(parts), shape);
    draft.terms.push_back({all_axes(shape.size()), parts.costs.value()});
  } else {
    draft.cells = list;
    draft.listed_costs = parts.costs;
  }
  draft.capacities = parts.capacities;
  draft.floors = parts.floors;
}

}  // namespace axial::io
