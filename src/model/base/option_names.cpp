#include "model/base/option_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>

#include "axial/error.hpp"

namespace axial {
namespace {

std::atomic<Caller> current_caller = Caller::library;

struct Spellings {
  std::string_view command;
  std::string_view python;
  std::string_view library;
  /// How C++ writes a value of the option, with {} for the command's word.
  std::string_view library_value = "\"{}\"";
};

Spellings spellings_of(Option option) {
  switch (option) {
    case Option::allow_surplus:
      return {"--allow-surplus", "allow_surplus=True", "ReadOptions::allow_surplus"};
    case Option::columns:
      return {"--columns", "columns=", "ReadOptions::columns"};
    case Option::decimal_mark:
      return {"--decimal", "decimal=", "ReadOptions::decimal_mark", "DecimalMark::{}"};
    case Option::encoding:
      return {"--encoding", "encoding=", "ReadOptions::encoding"};
    case Option::epsilon:
      return {"--epsilon", "epsilon=", "SolveOptions::epsilon", "Epsilon::{}()"};
    case Option::integer:
      return {"--integer", "integer=True", "ProblemParts::integer"};
    case Option::layout:
      return {"--layout", "layout=", "ReadOptions::layout", "Layout::{}"};
    case Option::legs:
      return {"--legs", "legs=", "ReadOptions::legs"};
    case Option::marginals:
      return {"--marginals", "marginals=", "ReadOptions::marginals"};
    case Option::marginals_sheet:
      return {"--marginals-sheet", "marginals_sheet=", "ReadOptions::marginals_sheet"};
    case Option::method:
      return {"--method", "method=", "SolveOptions::method", "Method::{}"};
    case Option::normalize:
      return {"--normalize", "normalize=True", "ReadOptions::normalize"};
    case Option::plan_layout:
      return {"--plan-layout", "read_plan's layout=", "ReadOptions::layout", "Layout::{}"};
    case Option::plan_sheet:
      return {"--plan-sheet", "read_plan's sheet=", "ReadOptions::sheet"};
    case Option::range:
      return {"--range", "range=", "ReadOptions::range"};
    case Option::shape:
      return {"--shape", "shape=", "ReadOptions::shape"};
    case Option::shape_example:
      return {"--shape 4x5x6", "shape=(4, 5, 6)", "ReadOptions::shape = {4, 5, 6}"};
    case Option::sheet:
      return {"--sheet", "sheet=", "ReadOptions::sheet"};
    case Option::write_json:
      return {"export --to json", "save(format=\"json\")", "write_problem"};
    case Option::write_plan:
      return {"--plan", "plan.save()", "write_certificate"};
  }
  throw InternalError("an option has no name");
}

/// C++ has no hyphens in its names, and "long" is one of its keywords.
std::string identifier_of(std::string_view word) {
  std::string name(word == "long" ? "long_table" : word);
  std::ranges::replace(name, '-', '_');
  return name;
}

}  // namespace

void set_caller(Caller caller) { current_caller = caller; }

std::string_view spelled(Option option) {
  const Spellings spellings = spellings_of(option);
  if (current_caller == Caller::command) return spellings.command;
  return current_caller == Caller::python ? spellings.python : spellings.library;
}

std::string spelled(Option option, std::string_view value) {
  const Spellings spellings = spellings_of(option);
  if (current_caller == Caller::command) return fmt::format("{} {}", spellings.command, value);
  if (current_caller == Caller::python) return fmt::format("{}\"{}\"", spellings.python, value);
  return fmt::format("{} = {}", spellings.library,
                     fmt::format(fmt::runtime(spellings.library_value), identifier_of(value)));
}

}  // namespace axial
