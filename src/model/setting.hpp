// What a reader has learnt about a problem beyond its parts, so that an answer can be given in the user's own terms. It
// changes no optimum, and a problem that is made from parts has none.
#pragma once

#include "model/network.hpp"

namespace axial {

/// How the input lays out one table of costs.
struct InputTable {
  std::string name;                   // of a leg's sheet or file
  std::optional<CellList> rows = {};  // its cells or lanes, in the order of its rows; empty for a matrix
};

struct Setting {
  std::optional<Transshipment> transshipment = {};
  Positions positions = {};
  std::vector<InputTable> tables = {};  // none, or one for all cells, or one for each leg
  bool has_axis_of_carriers = false;    // The last axis only tells parallel lanes apart.

  static const Setting& of(const Problem& problem) {
    static const Setting none;
    return problem.setting_ ? *problem.setting_ : none;
  }
  static void attach(Problem& problem, Setting setting) {
    problem.setting_ = std::make_shared<const Setting>(std::move(setting));
  }
};

/// Null unless the problem was read from a network.
inline const Transshipment* transshipment_of(const Problem& problem) {
  const auto& reduced = Setting::of(problem).transshipment;
  return reduced ? &*reduced : nullptr;
}

}  // namespace axial
