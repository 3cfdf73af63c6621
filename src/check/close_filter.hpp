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

 private:
  const Inequality& inequality_;
  int shift_ = 0;
  std::vector<std::vector<Int128>> ceilings_;  // of the potentials times 2^shift
};

}  // namespace axial::checker
