// The scan's second filter, for cells that are tight or nearly so. It is the first one again with 128 bits, which hold
// machine numbers and their potentials exactly, so that even ties pass without fractions.
#pragma once

#include <vector>

#include "check/inequality.hpp"
#include "model/cost_storage.hpp"

namespace axial::checker {

class CloseFilter {
 public:
  explicit CloseFilter(const Inequality& inequality);

  /// True only if the cell's slack is not negative.
  [[nodiscard]] bool passes(const Cell& cell) const;
  /// The same for a cell whose whole cost is this entry.
  [[nodiscard]] bool passes(const Cell& cell, const CostTable& costs, std::size_t entry) const;

 private:
  [[nodiscard]] std::optional<Int128> floor_at(const CostTable& costs, std::size_t entry) const;
  [[nodiscard]] Int128 ceiling_at(const Cell& cell) const;

  const Inequality& inequality_;
  int shift_ = 0;
  std::vector<std::vector<Int128>> ceilings_;  // of the potentials times 2^shift
};

}  // namespace axial::checker
