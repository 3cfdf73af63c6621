// What the tests of the readers share.
#pragma once

#include <string>

#include "io/read/draft.hpp"
#include "model/shape.hpp"
#include "support.hpp"

namespace axial::test {

inline Problem read_text(const std::string& text, const std::string& marginals = "", const ReadOptions& options = {}) {
  return io::read_source(io::Source::of("in", text),
                         marginals.empty() ? std::nullopt : std::optional(io::Source::of("amounts", marginals)),
                         options);
}

/// Such as "2x2: 1 3/2 inf 4 | 1 1 | 1 1".
inline std::string content(const Problem& problem) {
  std::string text = shape_text(problem.shape()) + ":";
  for_each_cell(problem.shape(),
                [&](const Cell& cell) { text += " " + (problem.cost(cell) ? problem.cost(cell)->get_str() : "inf"); });
  for (const auto& marginal : problem.marginals()) {
    text += " |";
    for (const auto& amount : marginal) text += " " + amount.get_str();
  }
  return text;
}

}  // namespace axial::test
