// Reads a table in whichever layout it has.
#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "io/read/table/candidate.hpp"

namespace axial::io {

/// The words of --layout.
inline constexpr std::array<std::pair<std::string_view, Layout>, 14> layout_names{{
    {"bare", Layout::bare},
    {"header", Layout::header},
    {"index", Layout::index},
    {"matrix", Layout::matrix},
    {"tableau", Layout::tableau},
    {"totals", Layout::totals},
    {"long", Layout::long_table},
    {"triples", Layout::triples},
    {"list", Layout::list},
    {"sized", Layout::sized},
    {"amounts-first", Layout::amounts_first},
    {"amounts-last", Layout::amounts_last},
    {"pairs", Layout::pairs},
    {"network", Layout::network},
}};

struct Reading {
  Draft draft;
  Layout layout;
};

/// Takes all of the grid for one table.
Reading read_table(const Grid& grid, const Given& given);

}  // namespace axial::io
