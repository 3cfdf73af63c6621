// Column generation in doubles with the primal simplex method, on the rows and multisets of costs/multiset_oracle.hpp.
//
// Each row also has an artificial column, which holds that row just once. It is written as a list with only that row,
// and is called a *stand-in*. A plan exists if no stand-in needs to hold anything.
#pragma once

#include "costs/multiset_oracle.hpp"
#include "costs/tuning.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

struct MultisetStart {
  /// The first pool.
  std::vector<Cell> multisets = {};
  /// These start in the basis, as far as they are independent. With the stand-ins, they must hold no negative amount.
  std::vector<Cell> basis = {};
  /// A guess of the optimal potentials, if there is one, and by how much they may be off.
  std::vector<double> potentials = {};
  double error = 0;
};

struct MultisetSuggestion {
  std::vector<Cell> basis;  // as many columns as there are rows
  std::vector<Cell> pool;   // other good multisets
  /// By row. A stand-in that stays in the basis holds nothing, and gives its row this potential.
  std::vector<double> stand_in_costs;
};

/// `shares` are the right sides of the rows for a plan whose total is 1.
MultisetSuggestion suggest_multisets(const std::vector<double>& shares, MultisetOracle& oracle,
                                     const MultisetStart& start, const Tuning& tuning, Run& run);

}  // namespace axial::guided
