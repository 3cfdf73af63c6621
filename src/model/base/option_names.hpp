// The names of options in messages. A message that recommends an option must spell it as its reader would type it:
// `--layout long` for the command, `layout="long"` in Python, and `ReadOptions::layout = Layout::long_table` in C++.
#pragma once

#include <string>
#include <string_view>

namespace axial {

/// The interface through which a user reaches the code in this binary.
enum class Caller { library, command, python };

/// The command and the Python module each call this once, as they start. Otherwise the caller is a C++ program.
void set_caller(Caller caller);

enum class Option {
  allow_surplus,
  columns,
  decimal_mark,
  encoding,
  epsilon,
  integer,
  layout,
  legs,
  marginals,
  marginals_sheet,
  method,
  normalize,
  plan_layout,
  plan_sheet,
  range,
  shape,
  shape_example,
  sheet,
  write_json,
  write_plan,
};

/// The option as the caller writes it, such as "--sheet" for the command or "sheet=" for Python.
std::string_view spelled(Option option);
/// The option with a value, which is given as the command takes it: spelled(Option::method, "guided").
std::string spelled(Option option, std::string_view value);

}  // namespace axial
