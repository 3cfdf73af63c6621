// What the names of rows and columns suggest. They only add to what a table's structure shows.
#pragma once

#include <string>
#include <string_view>

namespace axial::io {

/// The name with spaces between its words, as "min qty" for "min_qty".
std::string spaced(std::string_view name);

/// Whether the name is one for costs, such as "cost" or "Price (EUR)".
bool names_a_cost(std::string_view name);
/// Whether the name is a word for a supply, for a demand, or for either, in one of the larger languages.
bool names_a_supply(std::string_view name);
bool names_a_demand(std::string_view name);
bool names_an_amount(std::string_view name);
/// Whether the name has a word such as "Total", which may stand beside amounts, or beside sums of costs.
bool names_a_total(std::string_view name);
/// Whether the name is that of a sum, as "Total cost" is. A label such as "All Saints" merely has such a word.
bool is_a_total(std::string_view name);
/// Whether the name is one for a long table's column of capacities.
bool names_a_capacity(std::string_view name);
/// The same for the words "min" and "max", which may also limit a place, or mean something else.
bool names_a_floor(std::string_view name);
bool names_a_max(std::string_view name);
/// Whether the name is like "carrier" or "mode": the words under it tell parallel lanes apart.
bool names_a_carrier(std::string_view name);
/// Whether the name is like "from", or like "to": it says at which end of a lane a place is.
bool names_a_start(std::string_view name);
bool names_an_end(std::string_view name);
/// Whether the name is one for any bound on a cell. To skip such a column would change the problem.
bool names_a_limit(std::string_view name);
/// Whether the name is one for free text, such as "Remarks" or "Notes".
bool names_a_remark(std::string_view name);
/// Whether the name is like "id" or "day": the numbers under it tell things apart, and are no quantities.
bool names_an_index(std::string_view name);
/// Whether the name is like "n" or "Number of jobs", which stand before the size of a table.
bool names_a_count(std::string_view name);
/// Whether the name is like "km" or "hours": the numbers under it describe a route, and cannot bound its amount.
bool names_a_measure(std::string_view name);

/// Whether the field is like "NA" or "#N/A": text that stands where a cost belongs, and so is no remark.
bool is_a_missing_value(std::string_view field);
/// Whether the field is prose, such as "Source: survey of May", and so is no label.
bool is_a_sentence(std::string_view field);

}  // namespace axial::io
