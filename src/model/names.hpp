// What to call an axis or an index: the user's word, or else a number.
#pragma once

#include <string>

#include "axial/problem.hpp"

namespace axial {

std::string axis_name(const Problem& problem, std::size_t axis);
std::string label_of(const Problem& problem, std::size_t axis, std::size_t index);
/// The labels of a cell's indices, with commas between them.
std::string labels_of(const Problem& problem, const Cell& cell);
/// A *route* is what a report has a row for: a lane if the problem has limits on legs or is a network, and else a cell.
/// These give the columns that name a route. With a term, `cell` is an entry of that term.
std::vector<std::string> route_header(const Problem& problem);
std::vector<std::string> route_labels(const Problem& problem, const Cell& cell, std::optional<std::size_t> term = {});
/// False for the cells that only the reduction of a network needs.
bool is_a_route(const Problem& problem, const Cell& cell);
/// The name of the axis, a colon, and the label.
std::string index_name(const Problem& problem, std::size_t axis, std::size_t index);
/// The name of a leg's sheet or file, or else those of the term's two axes, such as "plant to depot".
std::string leg_name(const Problem& problem, std::size_t term);
/// The labels of an entry of a term, with a comma between them. Where there are no labels, the leg is named too.
std::string lane_name(const Problem& problem, std::size_t term, const Cell& entry);

}  // namespace axial
