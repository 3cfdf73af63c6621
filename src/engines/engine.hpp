// What goes into an engine, and what comes out. An engine works in doubles, so it only *suggests* a basis, on which
// exact arithmetic has the last word (exact/exact_simplex.hpp).
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "model/basis.hpp"

namespace axial::guided {

/// The engines cut costs to this size, so that their squares are still finite.
inline constexpr double largest_cost = 1e150;

struct Start {
  /// A guess of the optimal potentials, one for each index. An engine needs them for the spare indices too, which
  /// `Targets::with_spares` adds.
  std::vector<double> potentials;
  /// The first pool of column generation.
  std::vector<Cell> cells;
  /// The size of a typical reduced cost. Tolerances are measured against it.
  double unit;
  /// Higher costs, and forbidden cells, count as this cost, because doubles cannot hold costs of very different sizes
  /// together.
  double cap = largest_cost;
  /// Columns that are likely to be in the optimal basis. They may be too few, too many, or dependent.
  Basis basis = {};
  /// Whether the potentials are so much better than the pool that pricing should stay near them.
  bool is_anchor = false;
  /// If the potentials seem to be optimal, these are the cells that seem to be tight, the likeliest first.
  std::vector<Cell> support = {};
};

struct Suggestion {
  Basis basis;
  /// As in Start. The cap only relaxes the problem, so a plan that is optimal under the cap, and that puts nothing on a
  /// capped cell, is optimal without it.
  double cap = largest_cost;
  double unit = 1;
  /// Gives all columns that the engine had at hand. Only a repair of the basis needs them.
  std::function<std::vector<Column>()> pool = [] { return std::vector<Column>(); };
  /// The last potentials, if column generation can go on from them.
  std::vector<double> potentials = {};
  /// A position in the basis whose amount no pivot could bring within its bounds. Then there is probably no plan.
  std::optional<std::size_t> stuck = {};
};

}  // namespace axial::guided
