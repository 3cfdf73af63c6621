// The thresholds that pick a path through the guided method. They affect only the speed, because exact arithmetic has
// the last word. The fuzzer moves each of them to where small problems cross it, and experiments/ablation.py switches
// each path off. A constant that picks no path stands in the file that uses it.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace axial::guided {

struct Tuning {
  /// The names of the rows of pipeline/plan.cpp that must not be used.
  std::vector<std::string_view> skipped = {};

  // Reductions and oracles.

  /// A tensor becomes a list if at most this share of its cells are better than its worst cost.
  double listed_share = 0.125;
  /// A tensor is copied without the indices that hold nothing if at most this share of its cells are left.
  double kept_share = 0.6;
  /// A step of elimination takes as long as scanning this many cells.
  double cells_per_elimination_step = 4;
  /// Scanning this many cells is the least work that is worth a thread.
  std::size_t cells_per_task = 1 << 17;
  /// A scan merges the last axes into rows of up to this length.
  std::size_t row_length = 1024;
  /// The shortest part of a row that offers its own best cell.
  std::size_t segment_length = 48;
  /// Exact elimination works in fractions if the costs' common denominator has more bits than this.
  std::size_t denominator_bits = 2048;

  // Starts.

  /// An earlier basis is used if the shares of its cells, its indices and its mass that no longer fit sum to at most
  /// this.
  double warm_change = 0.25;
  /// On a matrix with fewer cells than this, the dense simplex from cold is faster than a warm start.
  std::size_t warm_cells = 10'000;
  /// A matrix with fewer cells than this is solved before a dense entropic start would pay.
  std::size_t dense_cells = 800;
  /// With more cells than this, sweeps over samples are faster than sweeps over all cells.
  std::size_t most_dense_cells = 300'000;
  /// There is no other entropic start if one pricing pass takes fewer steps than this.
  double smoothed_steps = 1e5;
  /// A tensor with fewer indices than this is solved in fewer passes than an entropic start would take.
  std::size_t smoothed_indices = 150;
  /// A first pool is crowded if it leaves this share of the mass misplaced.
  double crowded_mass = 0.02;
  /// Two clouds of points with at most this many cells start from their table.
  std::size_t coarse_cells = 1 << 14;
  /// Two clouds are priced by k-d trees in up to this many dimensions, and by matrix products in more.
  std::size_t tree_dimension = 5;
  /// From this dimension on, reading a table of those products is faster than computing them again.
  std::size_t kept_sums_dimension = 128;
  /// If each of two clouds has at least this many points, auctions improve the coarse start.
  std::size_t auction_points = 2000;
  /// A star with a free centre starts from an interior point if its other axes have at least this many amounts above 0.
  std::size_t interior_rows = 100;
  /// From this many clouds on, column generation starts with an interior point method. It must be at least 3.
  std::size_t central_axes = 20;
  /// The potentials are fitted to the capacities if a typical index needs at least this many full cells.
  double ramp_cells = 8;

  // Engines.

  /// Shortest paths give up after looking at each arc this often on average.
  double flow_passes = 50;
  /// The sparse simplex gives up if its pivots, with those that it expects to need, visit more entries for each row of
  /// the LP than this, on average. It looks at that after every `watched_pivots`. It renews its etas after the solves
  /// have visited each entry of them `stale_work` times.
  std::size_t sparse_work_per_row = 1;
  std::size_t watched_pivots = 256;
  double stale_work = 10;
  /// After this many rounds of column generation, exact arithmetic goes on alone.
  std::size_t float_rounds = 20000;
  /// The network simplex prices about this many arcs for each node, if its pool has more than twice as many.
  std::size_t candidates_per_node = 8;
  /// With up to this many coupling rows, the dual simplex is faster with a dense inverse than with LU factors.
  std::size_t dense_rows = 300;
  /// Once this share of its entries is not 0, the rest of a matrix is faster to factor as a dense one.
  double core_density = 0.15;
  /// LU factors are renewed after this many updates, as each adds its rounding errors.
  std::size_t most_updates = 200;
  /// Any factors are renewed when the amounts miss their sums by this much.
  double drift = 1e-9;
  /// With this many GUB sets for each coupling row, a dual step may pass changes of key. Such a step costs as much as
  /// `passed_keys` pivots, so it must pass that many.
  std::size_t thin_ratio = 4;
  std::size_t passed_keys = 3;

  // The exact basis.

  /// Each refinement of the costs gains about ten digits. After this many, exact pivots go on alone.
  std::size_t cost_refinements = 200;
  /// A refinement magnifies all cells if at least `refine_from` are violated, and else the pool alone. Fixed point has
  /// no digits for more than `whole_refinements` of that kind.
  std::size_t refine_from = 8;
  std::size_t whole_refinements = 3;
  /// A refinement starts from cold if more than this share of a tensor's cells nearly tie.
  double cold_tie_share = 0.2;
  /// Each refinement of the amounts gains about eight digits, and doubles span six hundred.
  std::size_t mass_refinements = 100;
  /// After this many degenerate exact pivots in a row, Bland's rule takes over.
  std::size_t bland_after = 30;

  /// Calls visit(name, threshold) for each, so that an experiment can set it by its name.
  template <class Visit>
  void for_each_threshold(Visit visit) {
    visit("kept_share", kept_share);
    visit("listed_share", listed_share);
    visit("cells_per_elimination_step", cells_per_elimination_step);
    visit("cells_per_task", cells_per_task);
    visit("row_length", row_length);
    visit("segment_length", segment_length);
    visit("denominator_bits", denominator_bits);
    visit("warm_change", warm_change);
    visit("warm_cells", warm_cells);
    visit("dense_cells", dense_cells);
    visit("most_dense_cells", most_dense_cells);
    visit("smoothed_steps", smoothed_steps);
    visit("smoothed_indices", smoothed_indices);
    visit("crowded_mass", crowded_mass);
    visit("coarse_cells", coarse_cells);
    visit("tree_dimension", tree_dimension);
    visit("kept_sums_dimension", kept_sums_dimension);
    visit("auction_points", auction_points);
    visit("interior_rows", interior_rows);
    visit("central_axes", central_axes);
    visit("ramp_cells", ramp_cells);
    visit("flow_passes", flow_passes);
    visit("sparse_work_per_row", sparse_work_per_row);
    visit("watched_pivots", watched_pivots);
    visit("stale_work", stale_work);
    visit("float_rounds", float_rounds);
    visit("candidates_per_node", candidates_per_node);
    visit("dense_rows", dense_rows);
    visit("core_density", core_density);
    visit("most_updates", most_updates);
    visit("drift", drift);
    visit("thin_ratio", thin_ratio);
    visit("passed_keys", passed_keys);
    visit("cost_refinements", cost_refinements);
    visit("refine_from", refine_from);
    visit("whole_refinements", whole_refinements);
    visit("cold_tie_share", cold_tie_share);
    visit("mass_refinements", mass_refinements);
    visit("bland_after", bland_after);
  }
};

}  // namespace axial::guided
