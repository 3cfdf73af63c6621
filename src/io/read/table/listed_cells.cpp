#include "io/read/table/listed_cells.hpp"

#include <fmt/format.h>

#include "model/limits.hpp"
#include "model/shape.hpp"

namespace axial::io {

void ListedCells::fill(Draft& draft, const Source& text, const ReadOptions& options) && {
  const Shape& shape = draft.shape;
  const std::uint64_t cells = cell_count(shape);
  if (cells > limits::written_cells) {
    text.fail(fmt::format("its cells span the shape {}, which is past the limit of {} cells", shape_text(shape),
                          limits::written_cells));
  }
  constexpr std::uint32_t unlisted = -1;
  std::vector<std::uint32_t> entry_at(cells, unlisted);
  for (std::uint32_t entry = 0; entry < lines.size(); ++entry) {
    const auto cell = std::span(indices).subspan(entry * shape.size(), shape.size());
    std::size_t position = 0;
    for (std::size_t axis = 0; axis < shape.size(); ++axis) position = position * shape[axis] + cell[axis];
    if (const std::uint32_t earlier = std::exchange(entry_at[position], entry); earlier != unlisted) {
      std::string names;
      for (std::size_t axis = 0; axis < shape.size(); ++axis) {
        names.append(axis > 0 ? ", " : "").append(excerpt(draft.axes[axis].labels[cell[axis]]));
      }
      text.fail_in_line(lines[entry], fmt::format("the cell ({}) appears twice: it has a cost in {}", names,
                                                  text.place(lines[earlier])));
    }
  }
  if (cells > lines.size()) {
    notify(options, text,
           fmt::format("{} of {} cells are not listed, and so are forbidden", cells - lines.size(), cells));
  }
  const CostTable listed = std::move(costs).finish();
  CostTableBuilder table;
  for (const std::uint32_t entry : entry_at) table.add(entry == unlisted ? Cost() : listed.at(entry));
  draft.terms.push_back({all_axes(shape.size()), std::move(table).finish()});
}

}  // namespace axial::io
