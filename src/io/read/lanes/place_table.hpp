// A table with a row for each place: its supply, its demand, the most that may pass through it, and where it lies.
#pragma once

#include "io/read/table/grid.hpp"
#include "model/setting.hpp"

namespace axial::io {

struct PlaceTable {
  struct Place {
    std::size_t line;
    Rational supply;
    Rational demand;
    Limit capacity;
  };

  Source source;
  std::vector<std::string> labels;
  std::vector<Place> places;  // for each label
  Positions positions;
};

/// Whether the header names both supplies and demands, or one column holds both and tells them apart by sign.
bool is_place_table(const Grid& grid);
PlaceTable read_place_table(const Grid& grid, const ReadOptions& options);

}  // namespace axial::io
