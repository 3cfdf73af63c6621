// Every threshold of the search for whole numbers, with its reason. They affect only the speed.
//
// Work is counted in estimated nanoseconds, never by the clock, so that the answer depends on neither the machine nor
// the threads. The "gap" is how far a pass's target lies above the bound of the problem in fractions.
#pragma once

#include <array>
#include <cstddef>

namespace axial::integer {

/// The thresholds that the fuzzer lowers, to reach every path on small problems.
struct Tuning {
  std::size_t float_rows = 1500;          // with more rows, a dense inverse takes too long to update
  std::size_t node_pivots_per_row = 100;  // a node that needs more is taken to cycle
  /// The memory for the inverses of one worker's waiting nodes; nodes beyond it must factor again.
  std::size_t inverse_bytes = 16 << 20;
  std::size_t cluster_rows = 120;  // a problem with fewer rows is solved in one piece
  double least_turn = 1e5;         // the least work that a worker does in one turn
  /// A worker is added only after this many nodes for each row, as the first often finds a plan alone.
  double nodes_per_row_for_worker = 0.25;
  double first_dive = 2e7;  // the work before the first heuristic dive; most small problems end sooner
  double first_improvement = 2e8;
  double last_improvement = 2e9;        // the work spent on better plans if the next pass would need too much memory
  std::size_t searched_fractions = 40;  // a dive ends with a search once only this many cells are fractional
  /// Groups of points are matched first if their indices times their axes reach this. With fewer, the optimum in
  /// fractions takes under a second.
  std::size_t matched_entries = 1800;
  /// With more groups, the search of a slice is too slow to lift the bound above that of the pairs.
  std::size_t softened_groups = 8;
  std::size_t rematched_pairs = 6'000'000;  // the most entries of the table by which one group is matched anew

  /// Calls visit(name, threshold) for each, so that an experiment can set it by its name.
  template <class Visit>
  void for_each_threshold(Visit visit) {
    visit("float_rows", float_rows);
    visit("node_pivots_per_row", node_pivots_per_row);
    visit("inverse_bytes", inverse_bytes);
    visit("cluster_rows", cluster_rows);
    visit("least_turn", least_turn);
    visit("nodes_per_row_for_worker", nodes_per_row_for_worker);
    visit("first_dive", first_dive);
    visit("first_improvement", first_improvement);
    visit("last_improvement", last_improvement);
    visit("searched_fractions", searched_fractions);
    visit("matched_entries", matched_entries);
    visit("softened_groups", softened_groups);
    visit("rematched_pairs", rematched_pairs);
  }
};

namespace tuned {

// The estimates of work.

inline constexpr double work_per_inverse_entry = 0.3;
inline constexpr double work_per_column = 5;
inline constexpr double work_per_pivot = 500;
inline constexpr double work_per_exact_entry = 400;
inline constexpr double work_per_scanned_cell = 3;
inline constexpr double work_per_relaxation = 2e5;

// Passes.

/// Each pass should take this many times the nodes of the one before. A smaller factor repeats more work, and a larger
/// one overshoots the optimum.
inline constexpr double pass_growth = 3.5;
/// From one pass to the next, the gap grows by a factor between these two.
inline constexpr double least_widening = 1.04;
inline constexpr double most_widening = 1.5;
/// The gap grows by this factor where a wider gap hardly costs more: in clusters, or on a full list that has no plan.
inline constexpr double free_widening = 4;
/// If this many passes together do not grow by `pass_growth`, the next costs that matter are orders of magnitude away.
/// The gap then grows ever faster.
inline constexpr int idle_passes = 12;
/// A pass with fewer nodes than this says nothing about how the nodes grow with the gap.
inline constexpr double telling_nodes = 8;
/// If a known plan's gap is within this factor of the next pass's gap, that plan's cost becomes the target.
inline constexpr double near_plan = 1.1;
/// A pass starts again on a shorter list when a plan leaves less than this share of its gap.
inline constexpr double restart_share = 0.5;
/// A cluster starts with this share of the whole gap.
inline constexpr double first_cluster_share = 1.0 / 16;
/// Clusters are given up if one holds more than this share of the rows, as they would save too little.
inline constexpr double largest_cluster = 0.6;
/// One pass tries at most this many prices for a total. Each takes a solve of the whole list.
inline constexpr std::size_t tried_totals = 200;
/// The most rounds of fixing the cells that their rows force. Each round is a step in the tree, and later rounds seldom
/// find more.
inline constexpr int forcing_rounds = 8;
/// Exact potentials are rounded so that the bound moves by less than 2^-rounding_bits of its gap to the cutoff.
inline constexpr long rounding_bits = 8;

// The search in floating point.

/// Amounts may have this many bits. With more, a double has too few digits after the point to tell whether one is
/// whole.
inline constexpr long amount_bits = 31;
/// Costs are rounded down to `grid_bits` bits, and potentials have at most `potential_bits`, so that reduced costs fit
/// 64 bits if a cell lies in at most `most_float_width` rows.
inline constexpr std::size_t most_float_width = 120;
inline constexpr long grid_bits = 44;
inline constexpr int potential_bits = 56;
/// Costs are perturbed against stalling among ties. These bound the perturbation of one cost and that of a whole plan,
/// as shares of the gap.
inline constexpr double noise = 1e-7;
inline constexpr double total_noise = 1e-4;
/// Reduced costs may fall below 0 by this share of the noise.
inline constexpr double dual_tolerance = 0.01;
/// An amount may miss its bound by primal_tolerance + relative_primal_tolerance * (the largest amount).
inline constexpr double primal_tolerance = 1e-7;
inline constexpr double relative_primal_tolerance = 1e-13;
/// An amount is whole within this many tolerances.
inline constexpr double whole_tolerances = 10;
inline constexpr double least_pivot = 1e-7;
/// A step longer than any in a ratio test. It is finite, so that its product with 0 is 0.
inline constexpr double endless_step = 1e100;
inline constexpr double negligible_entry = 1e-12;
/// The basis is factored afresh after this many pivots, as rounding errors add up along a path of the tree.
inline constexpr std::size_t pivots_per_factoring = 2000;
/// A step must narrow at least this share of the idle cells, or it costs more in the tree than it saves.
inline constexpr double narrowed_share = 0.05;
/// Potentials in the tree are rounded to (gap to the cutoff) / (narrowing_precision * mass). Coarser ones would drop
/// fewer cells.
inline constexpr double narrowing_precision = 32;
/// A node's gap to the cutoff counts as at least this share of the pass's gap. Otherwise a node that ties with the
/// cutoff would need potentials with all their digits.
inline constexpr double least_gap_share = 1e-3;
/// This many cells are scored closely before a branch. In that score, each reduced cost is raised by `branch_smoothing`
/// times the gap to the cutoff.
inline constexpr std::size_t branch_candidates = 10;
inline constexpr double branch_smoothing = 0.1;

/// A path remembers this many of its last branches, and avoids branching on their cells again.
inline constexpr std::size_t remembered_branches = 64;
inline constexpr std::size_t spent_nodes = 2;  // finished nodes that a worker keeps, to spare allocations
inline constexpr std::size_t workers = 16;     // the most workers, and so the most threads that can help
inline constexpr double most_turn = 2e6;
inline constexpr double turns_so_far = 400;  // a turn is the work so far, divided by this

// Heuristics that find plans between the passes.

/// The share of all work that goes into better plans.
inline constexpr double improvement_share = 0.15;
/// A dive rounds up about this share of the fractional mass before it solves again.
inline constexpr double rounded_share = 0.25;
inline constexpr std::size_t dive_retries = 3;
/// The limit on the work of a short search within a dive or a neighbourhood.
inline constexpr double subsearch_work = 1e7;
inline constexpr double most_axis_work = 4e8;          // the limit for `best_along`, whose table is dense
inline constexpr std::size_t first_neighbourhood = 8;  // how many cells of the plan are freed at first
inline constexpr long freed_amount = 4;                // the most that is freed of one cell's amount

// Matching groups of points. Temperatures are shares of the typical difference between the costs of rival cells.

inline constexpr std::size_t pairs_per_task = 1 << 16;
inline constexpr std::size_t slices_per_task = 32;
/// Pricing looks at this many candidates of each group, and adds the second number of cells for each member.
inline constexpr std::size_t searched_partners = 24;
inline constexpr std::size_t priced_per_member = 4;
/// A cell leaves the pool when its reduced cost is above this many temperatures, where it holds next to nothing.
inline constexpr double pooled_temperatures = 12;
/// The search of one slice for a bound may take the first number of steps, and the second for each member. If that cuts
/// searches short, a last bound is sought with the third number of times as many.
inline constexpr std::size_t least_slice_steps = 100'000;
inline constexpr std::size_t slice_steps_per_member = 30;
inline constexpr std::size_t last_bound_effort = 16;
/// The typical difference lies between the first two multiples of the median reduced cost of the cheap cells. Those
/// below the third number count as ties.
inline constexpr double least_scale_in_medians = 0.1;
inline constexpr double most_scale_in_medians = 4;
inline constexpr double tied_reduced_cost = 1e-15;
/// A bound falls short of the optimum in fractions by about one temperature for each unit of the plan.
inline constexpr std::array temperatures{0.2, 0.08, 0.03, 0.01};
inline constexpr std::size_t rounds_per_temperature = 3;
inline constexpr std::size_t bound_sweeps = 160;
inline constexpr double dive_temperature = 0.05;
inline constexpr std::size_t first_dive_rounds = 2;
inline constexpr std::size_t dive_sweeps = 48;
/// Each step of such a dive rounds up this share of what is left to match.
inline constexpr double dive_share = 0.05;
/// The matches of a region. A dive finds the best plan of a small one more often, but a large one has more to gain.
inline constexpr std::array<std::size_t, 3> region_sizes{64, 128, 256};
/// A sweep over all regions or groups is idle if it gains less than this share of the gap.
inline constexpr double telling_gain = 0.01;
inline constexpr std::size_t idle_sweeps = 2;
inline constexpr std::size_t rematching_sweeps = 50;

// Memory, as shares of the limit.

inline constexpr std::size_t bytes_per_listed_cell = 400;
/// A pass's tree lives beside the last, and is copied once when its pieces are joined.
inline constexpr std::size_t trees_in_memory = 2;
/// No worker is added once the waiting nodes take more than the limit divided by this.
inline constexpr std::size_t memory_per_waiting_byte = 16;
inline constexpr std::size_t bytes_per_residual_cell = 16;

}  // namespace tuned
}  // namespace axial::integer
