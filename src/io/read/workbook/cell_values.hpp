// Turns what a workbook stores in one cell into the text of a field.
#pragma once

#include <string>
#include <string_view>

#include "io/read/workbook/xml.hpp"

namespace axial::io {

/// What a number format makes of a number. A duration, such as [h]:mm or mm:ss, stays a number of days.
enum class Shown { number, date, time_of_day };

/// For a format that a workbook names by its number alone (ECMA-376 part 1, 18.8.30).
Shown shown_by_built_in(int format);
/// How a cell shows its number under a format code such as "d-mmm" or "#,##0.00".
Shown shown_by_code(std::string_view code);

/// "2026-03-02", "2026-03-02 06:00:00" or "06:00:00" for a number of days since the workbook's epoch. Empty if the
/// number is no date.
std::string date_text(double serial, Shown shown, bool counts_from_1904);

/// The decimal that a stored double stands for. A constant is the shortest decimal that gives it back, which is what
/// was typed: Excel stores 2.3 as 2.2999999999999998. A formula's result has rounding errors in its last bits, so it
/// counts to the 15 digits that a spreadsheet shows.
std::string number_text(const std::string& stored, bool is_result);

/// Decodes the escapes _xHHHH_, by which a workbook stores the characters that XML cannot hold.
std::string unescaped(std::string_view text);
/// The text of a shared or inline string, which may consist of runs in different fonts.
std::string string_item_text(pugi::xml_node item);

}  // namespace axial::io
