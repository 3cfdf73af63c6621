// Mehrotra's interior point method for a *star*. Its *centre* has free amounts b that sum to 1. Each *leg* k is a
// transportation problem from those amounts to the exact amounts a_k, with the costs c_k and the plan x_k:
//
//   minimise the sum of c_k . x_k, where the rows of x_k sum to b, its columns sum to a_k, and x_k, b >= 0.
//
// In the dual, a cell has the slack z_k(y, i) = c_k(y, i) - u_k(y) - v_k(i), and an index y of the centre has the slack
// s(y) = the sum of u_k(y) over all legs.
#pragma once

#include <vector>

#include "runtime/run.hpp"
#include "starts/interior/complements.hpp"

namespace axial::guided {

struct StarLeg {
  std::vector<double>
      costs;  // for each index of the centre, those to all indices of the leg; their mean size is about 1
  std::vector<double> amounts;  // They are above 0, and sum to 1.
};

struct LegPoint {
  Complements cells;                      // x and z, in the order of the costs
  std::vector<double> centre_potentials;  // u
  std::vector<double> potentials;         // v
};

/// Returns a point near the middle of the optimal face, or else the last one before rounding errors have stopped the
/// method.
std::vector<LegPoint> nearly_optimal_star(const std::vector<StarLeg>& legs, std::size_t centre_size, Run& run);

}  // namespace axial::guided
