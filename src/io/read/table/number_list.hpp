// The fields of a grid as one list of numbers, in lines of any length.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "io/read/table/candidate.hpp"

namespace axial::io {

/// A run of numbers in the list: the next costs of a term, or the next amounts of an axis.
struct Section {
  enum class Holds { costs, amounts };
  Holds holds;
  std::size_t owner;  // the term or the axis
  std::size_t count;
};

/// What the numbers of a list stand for.
struct Arrangement {
  /// One term with a cost for each cell, last index fastest.
  static Arrangement of_costs(const Shape& shape, std::size_t first_row);

  Shape shape;
  std::size_t first_row;  // the rows before it give the shape
  std::vector<std::vector<std::size_t>> term_axes;
  std::vector<Section> sections;
};

struct NumberList {
  explicit NumberList(const Grid& whole);

  /// Reads the list as arranged. The sections must take all numbers from the first row on.
  [[nodiscard]] Draft read(const Arrangement& arrangement, const Given& given) const;
  /// Whether the amounts of all axes have one total above 0.
  [[nodiscard]] bool is_balanced(const Arrangement& arrangement, const Given& given) const;

  const Grid& grid;
  std::vector<std::size_t> titles;
  std::vector<std::uint32_t> rows;  // in the grid, without titles and comments
  std::size_t count = 0;            // of the fields in those rows
  std::size_t widest = 0;
  std::size_t worded_rows = 0;
};

/// The layouts in which the list starts with its own shape.
void add_sized_layouts(const std::shared_ptr<const NumberList>& list, const Given& given, Candidates& candidates);

}  // namespace axial::io
