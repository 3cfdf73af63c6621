// Column generation in doubles for a symmetric problem, on the multisets of reduce/symmetry.hpp.
//
// Each row also has an artificial column, which holds its index just once. It is written as a cell with only that
// index, and is called a *stand-in*. A plan exists if no stand-in needs to hold anything.
#pragma once

#include "costs/multiset_oracle.hpp"
#include "costs/tuning.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

inline bool is_stand_in(const Cell& column) { return column.size() == 1; }

struct MultisetSuggestion {
  std::vector<Cell> basis;  // as many columns as there are indices
  std::vector<Cell> pool;   // other good multisets
};

/// The total must be above 0. `cells` are likely to be good, and may have their indices in any order.
MultisetSuggestion suggest_multisets(const Problem& problem, MultisetOracle& oracle, const std::vector<Cell>& cells,
                                     const Tuning& tuning, Run& run);

}  // namespace axial::guided
