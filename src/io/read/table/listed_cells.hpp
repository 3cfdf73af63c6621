// Collects cells that a file lists one by one, in any order.
#pragma once

#include <cstdint>
#include <vector>

#include "io/read/draft.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::io {

struct ListedCells {
  // For each cell in the file:
  std::vector<std::uint32_t> indices;  // one for each axis
  std::vector<std::uint32_t> lines;
  CostTableBuilder costs;
  CostTableBuilder capacities;  // or none
  CostTableBuilder floors;      // or none

  /// Gives the draft, whose shape and axes are set, its list; or a table, if the list has most of the cells.
  void fill(Draft& draft, const Source& text, const ReadOptions& options) &&;
};

}  // namespace axial::io
