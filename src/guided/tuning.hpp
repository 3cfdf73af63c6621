// Every tolerance and threshold of the guided method, with its reason. Those under "Error bounds" are part of a proof.
// All others affect only the speed, because exact arithmetic has the last word.
//
// Masses are shares of the total, so they lie in [0, 1]. Costs are measured against the `unit`, the size of a typical
// reduced cost.
#pragma once

#include <cstddef>
#include <cstdint>

namespace axial::guided {

/// The thresholds that the fuzzer lowers, to reach every path on small problems.
struct Tuning {
  enum class Pricing { cheapest, scan, elimination };

  Pricing pricing = Pricing::cheapest;
  bool split_blocks = true;              // solve apart the parts that share only one axis
  bool reduce_chains = true;             // with ranges, to two axes
  bool tabulate_lists = true;            // if they have most of the cells
  bool flow_for_two_axes = true;         // on listed cells
  bool try_sparse_simplex = true;        // on the other lists
  bool try_monge = true;                 // before any search
  bool network_for_two_axes = true;      // else the dual simplex serves there too
  std::size_t cells_per_task = 1 << 17;  // the least work that is worth a thread
  std::size_t row_length = 1024;         // trailing axes are merged into rows up to this length
  std::size_t segment_length = 48;       // the shortest part of a row that offers its own best cell
  std::size_t dense_cells = 800;         // a smaller matrix is solved before an entropic start would pay
  double smoothed_steps = 1e5;           // and so is any other problem; from here on, a matrix is sampled too
  std::size_t smoothed_indices = 150;    // and so is a tensor with fewer indices, in fewer passes than that takes
  double near_plan_error = 0.02;         // it is needed where the first pool leaves this share of the mass misplaced
  std::size_t coarse_cells = 1 << 14;    // two axes of points with no more cells start from their table
  std::size_t float_rounds = 20000;      // after these, exact arithmetic goes on alone
  std::size_t refine_from = 8;           // this many violated cells are worth another floating-point solve
  std::size_t whole_refinements = 3;     // fixed point has no digits for more
  std::size_t mass_refinements = 100;    // each gains about eight digits, and doubles span six hundred
  std::size_t bland_after = 30;          // degenerate exact pivots in a row
  std::size_t exact_updates = 24;        // of an exact basis, before its border has grown too large
  double drift = 1e-9;                   // the relative error at which the inverse is rebuilt
  std::size_t dense_rows = 300;          // up to this many coupling rows, a dense inverse beats LU factors
  double core_density = 0.15;            // from this share of entries on, dense elimination is faster than sparse
  std::size_t most_updates = 200;        // of LU factors, as each adds its rounding errors
  double stale_work = 10;                // the sparse simplex renews its etas after solves have visited each this often
  std::size_t thin_ratio = 4;            // from this many sets for each coupling row, steps pass changes of key
  std::size_t passed_keys = 3;           // such a step costs about this many pivots, so it must save as many
  std::size_t pool_factor = 24;          // the pool keeps this many columns for each row
  std::size_t denominator_bits = 2048;   // past this, fractions are shorter than costs on one denominator
};

namespace tuned {

// Error bounds of exact pricing by scan.

/// Rounded costs and potentials are cut to this size, so that a sum over all terms stays finite.
inline constexpr double largest_double = 1e300;
/// With numbers above this, a sum might have been cut or pass for forbidden, so doubles clear no cell.
inline constexpr double largest_filtered = 1e200;
/// The relative error that one summand adds: 2^-50 from its conversion, and a few roundings of 2^-53.
inline constexpr double error_per_summand = 0x1p-48;
/// Covers what underflow loses, where a relative bound says nothing.
inline constexpr double underflow_error = 1e-290;

/// Among points: the error of a reduced cost for each axis and coordinate, relative to the costs and potentials. A box
/// adds one rounding of 2^-53 for each of its up to 75 halvings.
inline constexpr double point_error = 0x1p-46;
/// No cost rises faster than 4, and a steeper plane would have larger errors.
inline constexpr double steepest_plane = 8;

// Pricing.

/// A step of elimination takes as long as scanning this many cells.
inline constexpr double cells_per_elimination_step = 4;
/// And an exact step as long as this many.
inline constexpr std::size_t cells_per_exact_step = 50;
/// Each index of a listed cell takes as long as this many.
inline constexpr double cells_per_listed_index = 4;
/// An order that ends in another axis is kept if it takes at most this many times the steps of the best order.
inline constexpr double extra_order_effort = 4;
/// Fewer steps of elimination than this take less time than waking a thread.
inline constexpr double threaded_elimination_steps = 2e5;
/// Each band of a scan keeps its own minima of the columns, so there are only enough to keep the threads busy.
inline constexpr std::uint64_t fewest_bands = 8;
inline constexpr std::uint64_t most_bands = 64;
inline constexpr std::uint64_t cells_per_band = 1 << 26;
/// More segments in a row would cost more in calls of the kernel than their cells gain.
inline constexpr std::size_t most_segments = 8;
/// Going back to a segment takes as long as this many of its cells.
inline constexpr std::size_t cells_per_segment = 200;
/// A row this many times shorter than `row_length` spends more on its set-up than on its cells.
inline constexpr std::size_t short_row_factor = 64;
/// It may then grow to this many times that length, beyond which the minima of the columns cost more.
inline constexpr std::size_t overshoot = 4;
/// A table whose rows are too short is stored again in another order, if that takes at most a gigabyte.
inline constexpr std::uint64_t most_copied_cells = 1 << 27;
/// Where at least this many segments may hold a violated cell, exact pricing first tries one in this many.
inline constexpr std::size_t probed_segments = 2048;
inline constexpr std::size_t probe_stride = 31;

// Pricing among points.

/// Keeps the costs within `least_typical_cost` and `largest_cost`.
inline constexpr double largest_point_unit = 1e80;
/// In a leaf of a tree. Fewer would cost more in bounds than they save.
inline constexpr std::size_t leaf_points = 16;
/// Their searches take a few tenths of a millisecond.
inline constexpr std::size_t points_per_task = 256;
/// A coordinate of a point that a tree looks at, and a plane in a box, take as long as scanning this many cells.
inline constexpr double steps_per_point = 2;
inline constexpr double steps_per_plane = 20;
/// Halvings before the boxes go to the threads.
inline constexpr std::size_t shared_box_levels = 6;
/// Trying so many cells takes less time than halving their box: for good ones, and for all.
inline constexpr std::size_t few_box_cells = 8;
inline constexpr std::size_t few_listed_cells = 64;
/// A box is not halved once its squared radius is below this share of what its cells lack of the threshold.
inline constexpr double box_resolution = 0.1;
inline constexpr double listing_resolution = 0.01;
/// A cell that is listed counts as this many steps toward the limit.
inline constexpr std::uint64_t steps_per_visit = 200;

// Column generation.

/// Passes that raise the first potentials, on three or more axes. Later ones hardly move them.
inline constexpr std::size_t start_passes = 4;
/// Cells for each index: enough at first for the pool to hold a good plan, then few, as the next prices differ.
inline constexpr std::size_t first_cells_per_index = 8;
inline constexpr std::size_t cells_per_index = 3;
/// Random cells whose median tells the size of the costs.
inline constexpr std::size_t cost_sample = 64;
/// The range of costs in floating point, within which their squares are finite and not 0.
inline constexpr double largest_cost = 1e150;
inline constexpr double least_typical_cost = 1e-100;
/// Where the best cells tie, their reduced costs give no unit. It is then this share of their cost,
inline constexpr double least_unit_share = 1e-6;
/// and that cost counts as at least this share of a typical one.
inline constexpr double least_best_cost_share = 1e-3;
/// The first cap, in typical costs: seldom reached by a plan, yet it takes only three digits from the others.
inline constexpr double first_cap = 1e3;
/// A cap that a plan needed is raised this many times above that need, at most this often.
inline constexpr double cap_growth = 100;
inline constexpr int cap_raises = 2;
/// A smaller mass on a capped cell may be rounding noise, and raises no cap.
inline constexpr double capped_mass = 1e-10;
/// A pool's allowance grows by one part in this many at each trim, or dropped cells could return forever.
inline constexpr std::size_t pool_growth_parts = 8;
/// A reduced cost within this many units of 0 counts as 0.
inline constexpr double slack_tolerance = 1e-11;

// Ranges and capacities.

/// Ranges that leave less than this share of the mass to choose count as marginals.
inline constexpr double least_choice = 1e-9;
/// Of the search for sums within their ranges. Halving alone would need about 40.
inline constexpr int fitting_steps = 60;
/// The first pool grows until each index has room for this many times its mass, in at most this many passes.
inline constexpr double first_room = 2;
inline constexpr std::size_t room_passes = 100;
/// Once the slices that lack room have at most this share of a table's cells, each is searched by itself.
inline constexpr double walked_share = 0.25;

// The Monge start.

/// Each round about halves the rows that are still tied, and usually two suffice.
inline constexpr int monge_rounds = 24;
/// Well above the rounding error of a cost, and well below a real difference.
inline constexpr double monge_tie_break = 1e-13;
/// Random costs fail half of these squares, and points in a plane a quarter.
inline constexpr int monge_trials = 200;
inline constexpr int monge_failures = 30;

// The entropic start.

/// Sweeps over the first pool, which tell whether it is needed.
inline constexpr std::size_t trial_sweeps = 12;
/// The cells of a sample. With fewer, its noise would outweigh what a level gains.
inline constexpr std::size_t drawn_per_long_index = 8;
inline constexpr std::size_t drawn_per_index = 18;
/// A cell of a sample takes as long as scanning about half this many.
inline constexpr double steps_per_drawn_cell = 400;
/// A part of a sample is worth a thread as if each of its cells were this many of a scan,
inline constexpr std::size_t cells_per_sketch_cell = 24;
/// and has at least this many for each index of the longest axis.
inline constexpr std::size_t sketch_cells_per_index = 4;
/// Steps that fit the chances to that number, as no chance can pass 1. A draw of this many times more is given up.
inline constexpr int draw_fitting_steps = 3;
inline constexpr std::size_t draw_excess = 32;
/// The table of random numbers: it stays in the cache, and resolves chances down to one in this many.
inline constexpr std::size_t noise_places = 1 << 14;
/// Each level divides the temperature by this. The last sample must still cover the new plan.
inline constexpr double cooling = 2.25;
/// Ties never cool into few cells, so the levels are limited.
inline constexpr std::size_t most_levels = 20;
/// It ends when this many cells for each index of the shorter axes carry the plan, where a basis has one.
inline constexpr double cold_cells = 3;
/// And this many for each index of the long axis, whose pivots are cheaper than further levels.
inline constexpr double cold_long_cells = 0.05;
/// Sweeps at each level, unless less than this share of the mass is misplaced; and those that only prepare a draw.
inline constexpr std::size_t sweeps = 8;
inline constexpr double smoothed_error = 1e-3;
inline constexpr std::size_t sweeps_before_draw = 8;
/// A sample of this many times the wanted size is thinned, after these sweeps.
inline constexpr std::size_t thinned_excess = 2;
inline constexpr std::size_t sweeps_before_thinning = 5;
/// A level that leaves this share misplaced is drawn again.
inline constexpr double poor_error = 0.03;
/// One that leaves this much gives no start.
inline constexpr double failed_error = 0.1;
/// Over-relaxing converges only near the solution: where a factor is within this of 1.
inline constexpr double relaxed_factor = 0.5;
/// The most by which one level may scale an index.
inline constexpr double largest_scale = 1000;
/// A lighter index, in average shares, would get no cell of a sample.
inline constexpr double least_smoothed_share = 1e-3;
/// Keeps amounts and their squares finite and not 0.
inline constexpr double largest_exponent = 200;
/// Costs that vary by less than this share of the cap are rounding noise.
inline constexpr double least_temperature = 1e-12;
/// A cell enters the first pool if it carries this part of one of its indices.
inline constexpr double heavy_part = 0.01;

// The entropic start on cost terms, where marginals are exact and a sweep costs two eliminations.

/// The first temperature, in spreads of a term: warm enough to balance from nothing. Each level divides it by this.
inline constexpr double first_term_temperature = 0.2;
inline constexpr double term_cooling = 1.6;
/// Sweeps at each level, unless less than this share of the mass is misplaced.
inline constexpr std::size_t term_sweeps = 20;
inline constexpr double smoothed_term_error = 0.003;
/// Steps go this many times as far as they need, and less by this factor after each sweep that made things worse.
inline constexpr double relaxation = 1.6;
inline constexpr double relaxation_cut = 0.8;
/// It ends when one draw for each index gives less than this share of distinct cells, so that few carry the plan.
inline constexpr double cold_distinct_share = 0.85;
/// The first pool is then this many draws for each index.
inline constexpr double drawn_term_cells = 20;
/// Smaller factors count as 0, so that a product of three is still a normal double.
inline constexpr double least_factor = 1e-100;
/// A smaller flow changes no marginal that matters, and is not followed.
inline constexpr double least_flow = 1e-12;
/// An index that has lost all its mass to underflow comes back by this step of its logarithm.
inline constexpr double largest_log_step = 30;

// The start for two axes of points.

/// So many neighbours become one point of the coarser problem.
inline constexpr std::size_t merged_points = 4;
/// In many dimensions, the table may have this many times `coarse_cells`, which is 128 MB.
inline constexpr std::size_t far_table_factor = 1024;
/// The best cells of each index that join the first pool.
inline constexpr std::size_t first_partners = 4;
inline constexpr double point_unit_factor = 3;
/// The least unit, relative to the squared extent of the points.
inline constexpr double least_point_unit = 1e-9;

// The entropic start for more axes of points.

/// The lowest temperature on a grid of sites, in squared spacings. Colder, the plan would see the grid.
inline constexpr double site_temperature = 0.5;
/// Each halves the temperature. Points that doubles can tell apart need no more.
inline constexpr std::size_t most_point_levels = 40;
inline constexpr std::size_t point_sweeps = 60;
/// A link stays if it carries this share of its index's mass. There are at most so many, of 16 bytes at their peak.
inline constexpr double least_link_share = 1e-4;
inline constexpr std::size_t most_links = 20'000'000;
/// Keeps a kernel within the normal floats.
inline constexpr double largest_link_exponent = 60;
/// It ends when so many draws for each index give less than this share of distinct cells.
inline constexpr double trial_point_cells = 4;
inline constexpr double cold_point_share = 0.7;
/// Below this share the next level may be the last. The first pool is this many draws for each index from each of the
/// two.
inline constexpr double cool_point_share = 0.995;
inline constexpr double drawn_point_cells = 20;
/// Pricing also looks where, on the way from the start's potentials, cells are violated by about this many units;
/// unless that is past this share of the way.
inline constexpr double anchored_violation = 30;
inline constexpr double anchored_share = 0.5;

// The dual simplex.

/// An amount this little below 0 counts as feasible.
inline constexpr double mass_tolerance = 1e-12;
/// A residual below this is rounding noise, and not worth a correction.
inline constexpr double negligible_residual = 1e-14;
/// A smaller pivot would ruin the inverse. True entries are ratios of small determinants.
inline constexpr double least_pivot = 1e-7;
/// The same for the ratio test, relative to the length of the pivot's row of the inverse.
inline constexpr double relative_pivot = 1e-6;
/// The factors are renewed if a pivot from its row and from its column differ by this share.
inline constexpr double pivot_disagreement = 1e-4;
/// The rounding error of an amount, relative to that length.
inline constexpr double amount_error = 1e-15;
/// An amount that no column can raise is a rounded 0, if it is this close.
inline constexpr double forgiven_mass = 1e-9;
/// While the pool is unsolved its potentials carry the noise, so pricing looks past this many times that.
inline constexpr double noise_margin = 100;
/// A long step ends only on a pivot of this size, as it has no choice of another.
inline constexpr double safe_pivot = 1e-4;
/// The ratio test sorts this many of its breakpoints at first.
inline constexpr std::ptrdiff_t first_breakpoints = 24;
/// A smaller entry of a column is a rounded 0, whose row of the inverse needs no update.
inline constexpr double negligible_entry = 1e-13;
/// The rounding error of a reduced cost, relative to the largest potential.
inline constexpr double potential_error = 1e-14;
/// The ratio test lets slacks fall a tolerance below 0, so a column changes its bound only well past that,
inline constexpr double flip_tolerances = 4;
/// and pricing offers a cell only past that again.
inline constexpr double pricing_tolerances = 10;
/// Costs are raised at random by up to this many units, against stalling among ties.
inline constexpr double cost_noise = 1e-6;
/// But by at least this share of the largest potential, or its rounding error would drown them.
inline constexpr double least_noise = 1e-10;
/// A column whose slack is below this many units is about to enter, and is never trimmed.
inline constexpr double kept_slack = 1e-4;
/// A column's upper bound is this factor above what a plan can put on it, plus this share of an average marginal.
inline constexpr double bound_factor = 1.01;
inline constexpr double bound_margin = 1e-3;
/// Between two pricings, pivots get this many times a pricing's arithmetic,
inline constexpr double pivot_effort = 2;
/// where its solves count as half a dense matrix with rows of up to this length,
inline constexpr std::size_t steps_per_row = 400;
/// but number at least these, plus one for so many coupling rows and sets, and at most these.
inline constexpr std::size_t fewest_pivots = 20;
inline constexpr std::size_t rows_per_pivot = 3;
inline constexpr std::size_t sets_per_pivot = 5;
inline constexpr double most_pivots = 1e6;

// The factorisation.

/// A sparse pivot is at least this share of the largest entry of its column, which bounds the growth of errors.
inline constexpr double pivot_threshold = 0.25;
/// The search for it ends after this many rows and columns. More of them hardly lessen the fill.
inline constexpr std::size_t markowitz_lines = 4;
/// An entry of a sparse solve, and one of a sparse elimination, take as long as this many dense ones.
inline constexpr double sparse_entry_work = 5;
inline constexpr double eliminated_entry_work = 30;
/// A row of the inverse has the product 1 with its column, so it cannot be shorter than about this. Rounding errors in
/// the recurrence could make it seem so.
inline constexpr double least_weight = 0.02;

// The network simplex.

/// Its basis has one arc for each node and is cheap to restore, so its pool is this many times smaller.
inline constexpr std::size_t network_pool_divisor = 8;
/// The first box in units, and its growth in each round that still needs the root.
inline constexpr double first_box = 1;
inline constexpr double box_growth = 2;
/// If pricing added less than one cell for this many nodes, the pool can bear a far wider box.
inline constexpr std::size_t quiet_nodes = 20;
inline constexpr double quiet_box_growth = 5;
/// By then the box is far wider than a pool of allowed cells should need.
inline constexpr std::size_t rounds_before_corner = 12;
/// A block of the search for an entering arc has this many times the square root of the pool.
inline constexpr double block_factor = 1;
/// Reached only if rounding errors make it circle.
inline constexpr std::size_t most_pivots_per_arc = 100;
/// As `potential_error`, but errors add up along the tree's paths.
inline constexpr double tree_potential_error = 1e-13;
/// Covers the rounding errors of a capacity.
inline constexpr double capacity_margin = 1 + 1e-14;
/// A flow has 128 bits: these for its mass, and these below for a perturbation of up to rows * columns.
inline constexpr std::size_t mass_bits = 80;
inline constexpr int perturbation_bits = 44;

// Shortest paths.

/// After looking at each arc this often on average, the network simplex is faster.
inline constexpr double most_flow_passes = 2000;

// The sparse simplex.

/// It is tried if a cell's slices have at most this many cells on average.
inline constexpr double short_slice = 1000;
/// And if its lists of entries can count in 32 bits.
inline constexpr std::size_t most_sparse_entries = 1 << 30;
/// Costs are raised at random by up to this many units: above their rounding errors, and seldom above a real gap.
inline constexpr double sparse_noise = 1e-10;
/// A row waits again if its true merit is more than this many halvings below what it seemed.
inline constexpr int kept_ranks = 2;
/// Etas are renewed only once they are this many times as long as fresh ones.
inline constexpr std::size_t stale_growth = 2;
/// It gives up if so many pivots visit more entries on average than this many for each row, plus a few;
inline constexpr std::size_t watched_pivots = 256;
inline constexpr std::size_t work_per_row = 10;
inline constexpr std::size_t small_work = 10000;
/// or if it seems to circle.
inline constexpr std::size_t most_pivots_per_row = 100;

// The entropic start of a small matrix.

/// It starts at the median reduced cost, and halves that temperature so often, with so many of Sinkhorn's steps each.
inline constexpr int dense_halvings = 5;
inline constexpr int dense_steps = 4;
/// An index counts with at least this part of an even share, which keeps its factor within the range of floats.
inline constexpr double least_dense_share = 1e-3;
/// Its potentials are good, so the first pool needs only this many cells for each index.
inline constexpr std::size_t dense_cells_per_index = 4;

// The exact basis.

/// Its border is first eliminated in fractions if at most one in this many entries is not 0,
inline constexpr std::size_t sparse_border_parts = 8;
/// while that is cheaper: changing a fraction takes as long as changing this many words of a dense matrix.
inline constexpr std::size_t fraction_in_words = 100;

// Refinement. Its costs are exact reduced costs, scaled so that the most violated is -1.

/// Each gains about ten digits. After these, exact pivots go on alone.
inline constexpr std::size_t most_refinements = 200;
/// Many violated cells are refined together with all others, in a table of up to a gigabyte,
inline constexpr std::uint64_t most_magnified_cells = 1 << 27;
/// if fixed point resolves the worst violation into this many parts.
inline constexpr double least_magnified_units = 1e6;
/// For cost terms the tables have an entry for each step of elimination, and must stay well within its limit.
inline constexpr double most_magnified_steps = 5e6;
/// Cells that are further from tight will not enter, and their size would only cost digits.
inline constexpr double refined_ceiling = 1e5;
inline constexpr double refined_unit = 1e-2;
/// Amounts are cut to this many times the most negative one: room for the pivots, yet it leaves seven digits below.
inline constexpr long mass_ceiling = 100;
/// No pricing interrupts a refinement, so it gets many long rounds.
inline constexpr std::size_t refined_rounds = 100;
inline constexpr double refined_effort = 1e9;

// How often long loops look at the clock: well under a millisecond apart, at no measurable cost.

inline constexpr std::uint64_t dual_pivots_per_heartbeat = 16;
inline constexpr std::uint64_t network_pivots_per_heartbeat = 256;
inline constexpr std::size_t eliminations_per_heartbeat = 64;
inline constexpr std::size_t arcs_per_heartbeat = 1 << 16;

}  // namespace tuned
}  // namespace axial::guided
