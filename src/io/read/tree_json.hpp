// Reads the steps of a tree.
#pragma once

#include "io/json/json_tree.hpp"
#include "model/tree.hpp"

namespace axial::io {

class TreeReader {
 public:
  void add_step(JsonDocument& document, const Json& step);
  Steps finish() && { return std::move(steps_); }

 private:
  RowPotentials potentials(JsonDocument& document, const Json& list, const JsonDocument::Members& members);

  Steps steps_;
  std::map<std::string, std::shared_ptr<const Rational>> scales_;  // by their text
};

}  // namespace axial::io
