// The columns of the LP that the guided method solves.
#pragma once

#include <cstdint>
#include <vector>

#include "axial/problem.hpp"
#include "model/random.hpp"

namespace axial::guided {

/// A cell; or what a cell holds beyond its capacity, which costs as much as a forbidden cell does. With such columns
/// there is always a plan, as the corner rule gives one.
struct Column {
  Cell cell;
  bool overflows = false;
  bool operator==(const Column&) const = default;
};

struct Basis {
  std::vector<Column> columns;
  std::vector<Cell> full = {};  // the other cells that are at their capacity
};

inline std::vector<Column> columns_of(std::vector<Cell> cells) {
  std::vector<Column> columns;
  columns.reserve(cells.size());
  for (Cell& cell : cells) columns.push_back({std::move(cell)});
  return columns;
}

inline std::uint64_t hash_of(const Column& column) {
  std::uint64_t hash = 0;
  for (const std::size_t index : column.cell) hash = Random(hash + index).next();
  return column.overflows ? ~hash : hash;
}

}  // namespace axial::guided
