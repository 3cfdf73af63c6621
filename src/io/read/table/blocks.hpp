// A sheet is rarely one clean table: notes stand beside it, or a second table below. Blank columns and blank rows set
// such things apart, and this finds the blocks between them.
#pragma once

#include <vector>

#include "io/read/table/grid.hpp"

namespace axial::io {

struct Block {
  Range range;
  std::size_t numbers = 0;  // outside titles and comments
  bool starts_with_text = false;
};

/// A blank column always parts two blocks. A blank row does only if what follows does not go on as the table above it,
/// since many files have blank rows between their rows of data. Blocks of comments alone are left out.
std::vector<Block> find_blocks(const Grid& grid);

}  // namespace axial::io
