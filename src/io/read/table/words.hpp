// What the names of rows and columns suggest. They only add to what a table's structure shows.
#pragma once

#include <string_view>

namespace axial::io {

/// Such as "cost" or "Price (EUR)".
bool names_a_cost(std::string_view name);
/// Supply or demand, in one of the larger languages.
bool names_an_amount(std::string_view name);
/// Such as "Total", which may stand beside amounts, or beside sums of costs.
bool names_a_total(std::string_view name);
/// The name of a long table's column of capacities.
bool names_a_capacity(std::string_view name);
/// Any bound on a cell, which would change the problem if it were skipped.
bool names_a_limit(std::string_view name);

}  // namespace axial::io
