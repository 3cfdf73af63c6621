// What the names of rows and columns suggest. They only add to what a table's structure shows.
#pragma once

#include <string>
#include <string_view>

namespace axial::io {

/// With spaces between the words of "min_qty".
std::string spaced(std::string_view name);

/// Such as "cost" or "Price (EUR)".
bool names_a_cost(std::string_view name);
/// These know the larger languages. An amount is a supply or a demand.
bool names_a_supply(std::string_view name);
bool names_a_demand(std::string_view name);
bool names_an_amount(std::string_view name);
/// Such as "Total", which may stand beside amounts, or beside sums of costs.
bool names_a_total(std::string_view name);
/// "Total" or "Total cost", but not a label that merely has such a word, as "All Saints" does.
bool is_a_total(std::string_view name);
/// The name of a long table's column of capacities.
bool names_a_capacity(std::string_view name);
/// Any bound on a cell, which would change the problem if it were skipped.
bool names_a_limit(std::string_view name);
/// Such as "Remarks" or "Notes".
bool names_a_remark(std::string_view name);
/// Such as "id" or "day": the numbers under it tell things apart, and are no quantities.
bool names_an_index(std::string_view name);
/// Such as "n" or "Number of jobs", before the size of a table.
bool names_a_count(std::string_view name);
/// Such as "km" or "hours": the numbers under it describe a route, and cannot be a bound on its amount.
bool names_a_measure(std::string_view name);

/// Such as "NA" or "#N/A": text that stands where a cost belongs, and so is no remark.
bool is_a_missing_value(std::string_view field);
/// Such as "Source: survey of May", which is no label.
bool is_a_sentence(std::string_view field);

}  // namespace axial::io
