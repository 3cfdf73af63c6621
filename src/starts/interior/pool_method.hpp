// Mehrotra's interior point method for a plain problem that is restricted to a pool of cells.
#pragma once

#include <cstdint>

#include "runtime/run.hpp"
#include "starts/interior/complements.hpp"

namespace axial::guided {

/// The indices of all axes are numbered in one list, axis after axis.
struct PoolLp {
  std::vector<std::size_t> offsets;  // where each axis starts in that list, and then its end
  std::vector<double> shares;        // the amount of each index; each axis has the total 1
  std::vector<std::uint32_t> rows;   // the indices of the cells, cell after cell
  std::vector<double> costs;
  /// The dual objective loses share * u^2 / (2 * reach) for each potential u. So the cells need only give an index the
  /// amount share * (1 - u / reach), and the problem has a solution whatever the pool is.
  double reach = 1;
};

struct PoolPoint {
  Complements cells;
  std::vector<double> potentials;
};

/// Returns a well-centred point whose gap is about `last_gap`, or the last one before rounding errors have stopped the
/// method. It starts from the potentials 0, and `unit` is about the size of the slacks that matter there.
PoolPoint nearly_optimal_pool(const PoolLp& lp, double unit, double last_gap, Run& run);

}  // namespace axial::guided
