// What the tests of the readers share.
#pragma once

#include <string>

#include "io/read/draft.hpp"
#include "model/option_names.hpp"
#include "model/shape.hpp"
#include "support.hpp"

namespace axial::test {

/// While it lives, messages spell options as for this caller.
struct Calling {
  explicit Calling(Caller caller) { set_caller(caller); }
  Calling(const Calling&) = delete;
  Calling& operator=(const Calling&) = delete;
  ~Calling() { set_caller(Caller::library); }
};

/// `marginals` has the text of no file, of one for all axes, or of one for each. Messages are the command's.
inline Problem read_texts(const std::string& text, const std::vector<std::string>& marginals,
                          const ReadOptions& options = {}) {
  const Calling calling(Caller::command);
  std::vector<io::AmountsSource> files;
  for (const std::string& amounts : marginals) files.push_back({io::Source::of("amounts", amounts)});
  return io::read_source(io::Source::of("in", text), files, options);
}

inline Problem read_text(const std::string& text, const std::string& marginals = "", const ReadOptions& options = {}) {
  return read_texts(text, marginals.empty() ? std::vector<std::string>() : std::vector{marginals}, options);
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
