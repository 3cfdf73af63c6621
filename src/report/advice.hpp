#pragma once

#include <string_view>

namespace axial::report {

/// How a report spells the options that it recommends. The defaults are the command line's.
struct Advice {
  std::string_view allow_surplus = "--allow-surplus";
  std::string_view normalize = "--normalize";
  std::string_view marginals = "--marginals";
  std::string_view integer = "--integer";
  std::string_view whole_plan = "; --plan writes the whole plan";
};

}  // namespace axial::report
