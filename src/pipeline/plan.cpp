// The plan: which reductions, engine, oracle and start a problem gets, and why. Each table is read from the top, and
// its first row that gives a result is taken. docs/architecture.md has the same tables for users.
#include "pipeline/plan.hpp"

#include <array>

#include "costs/list/list_oracle.hpp"
#include "costs/outcome/outcome_oracle.hpp"
#include "engines/flow/flow_method.hpp"
#include "engines/line.hpp"
#include "engines/small/small_transport.hpp"
#include "engines/sparse/sparse_lp.hpp"
#include "model/base/limits.hpp"
#include "model/parts.hpp"
#include "model/points.hpp"
#include "pipeline/dropped_potentials.hpp"
#include "pipeline/many_axes.hpp"
#include "pipeline/paper_engine.hpp"
#include "pipeline/small_engine.hpp"
#include "reduce/blocks.hpp"
#include "reduce/default_cost.hpp"
#include "reduce/floors.hpp"
#include "reduce/lanes.hpp"
#include "reduce/merged_indices.hpp"
#include "reduce/total_cap.hpp"
#include "reduce/zero_amounts.hpp"
#include "starts/auction/auction_start.hpp"
#include "starts/coarse_start.hpp"
#include "starts/dense_start.hpp"
#include "starts/entropic_start.hpp"
#include "starts/interior/central_start.hpp"
#include "starts/interior/star_start.hpp"
#include "starts/warm_start.hpp"

namespace axial::guided {
namespace {

using enum Need;

template <Reduction Reduce>
std::optional<Answer> by(const Task& task, const Solver& solve) {
  return Reduce(task.problem, task.hint, solve);
}

// A reduction hands its simpler problems to the top of this table again. The paper's method gets only those that are
// always needed.
constexpr std::array reductions{
    ReductionRow{"idle limits", always, true, by<solve_without_idle_limits>},
    ReductionRow{"floors", always, false, by<solve_above_floors>},
    ReductionRow{"open total", always, true, by<solve_under_total_cap>},
    ReductionRow{"equal values", for_speed, true, by<solve_with_distinct_values>},
    ReductionRow{"blocks", for_speed, false, by<solve_in_blocks>},
    ReductionRow{"chain", for_speed, false, by<solve_as_chain>},
    ReductionRow{"lanes", always, false, by<solve_by_lanes>},
    ReductionRow{"table", for_speed, true, by<solve_as_table>},
    ReductionRow{"zero amounts", for_speed, true,
                 [](const Task& task, const Solver& solve) {
                   const auto fit = [&](Optimal& answer, const KeptIndices& dropped) {
                     fit_dropped_potentials(answer, dropped, task.problem, task.job);
                   };
                   return solve_without_zero_amounts(task.problem, task.hint, solve, task.job.tuning.kept_share, fit);
                 }},
    ReductionRow{"default cost", for_speed, true,
                 [](const Task& task, const Solver& solve) {
                   return solve_without_default_cost(task.problem, task.hint, solve, task.job.tuning.listed_share,
                                                     task.job.run);
                 }},
};

constexpr std::array engines{
    // The small path. On a small matrix, a reduction, a pool of cells or a basis in fractions would cost more than all
    // its pivots.
    EngineRow{
        .name = "dense simplex",
        .need = for_speed,
        .applies =
            [](const Task& task) {
              const Shape& shape = task.problem.shape();
              return task.job.options.method != Method::paper && is_plain_matrix(task.problem) &&
                     SmallTransport::suits(shape[0], shape[1]) && (task.hint == nullptr || !task.pays_to_start_warm());
            },
        .solve =
            [](const Task& task) { return by_dense_simplex(task.problem, task.pays_to_start_warm(), task.job.run); },
        .precedes_reductions = true},
    EngineRow{
        .name = "sorting",
        .need = for_speed,
        .applies =
            [](const Task& task) { return task.job.options.method != Method::paper && lies_on_a_line(task.problem); },
        .solve = [](const Task& task) { return std::optional(solve_by_sorting(task.problem, task.job.run)); },
        .precedes_reductions = true},
    // Capacities put many cells into a plan. In machine integers those need no pool and no exact basis, and the list
    // need not become a table.
    EngineRow{.name = "capacitated simplex",
              .need = for_speed,
              .applies =
                  [](const Task& task) {
                    const ProblemParts& parts = task.parts();
                    return task.job.options.method != Method::paper && task.axes() == 2 && parts.cells &&
                           parts.capacities && !parts.floors && !parts.total && has_bounded_total(task.problem);
                  },
              .solve = [](const Task& task) { return solve_capacitated_flow(task.problem, task.hint, task.job.run); },
              .precedes_reductions = true},
    EngineRow{"paper", always, [](const Task& task) { return task.job.options.method == Method::paper; },
              [](const Task& task) { return std::optional(by_paper(task.problem, task.job.options, task.job.run)); }},
    // On a sparse graph a shortest path stays near its start, where a pivot would move half of a spanning tree.
    EngineRow{"shortest paths", for_speed,
              [](const Task& task) { return task.parts().cells && task.axes() == 2 && !task.parts().total; },
              [](const Task& task) { return solve_as_flow(task.problem, task.hint, task.job.tuning, task.job.run); }},
    // Where each index meets few cells, a pivot touches few rows, and pricing would cost more than all pivots.
    EngineRow{
        "sparse simplex", for_speed,
        [](const Task& task) { return task.parts().cells && !task.has_met_fill && has_short_slices(task.problem); },
        by_sparse_simplex},
    // Monge costs need no pivot at all, and the simplex method is at its slowest on them.
    EngineRow{"corner rule", for_speed,
              [](const Task& task) {
                const bool has_long_points =
                    task.parts().points && task.parts().points->dimension > limits::searched_dimension;
                // The cells of symmetric terms may be too many for any oracle.
                const bool is_for_multisets = !task.parts().outcome && suits_multisets(task.problem);
                return task.problem.is_plain() && !task.parts().cells && !has_long_points && !is_for_multisets &&
                       !task.has_needed_pivots();
              },
              by_corner_rule},
    // For a convex cost of an outcome the rearrangement algorithm is often optimal, and its plan has few cells.
    EngineRow{"rearrangement", for_speed, [](const Task& task) { return suits_annealing(task.problem); },
              by_rearrangement},
    // With one marginal for all axes, the multisets of indices need only one row for each index.
    EngineRow{"multisets", for_speed, [](const Task& task) { return suits_multisets(task.problem); },
              [](const Task& task) { return std::optional(by_primal_simplex(task, true)); }},
    // An outcome has vast numbers of tied cells. Each one that pricing adds would upset the basis of the dual simplex.
    EngineRow{"primal simplex", for_speed,
              [](const Task& task) {
                return suits_annealing(task.problem) && index_count(task.problem.shape()) <= most_primal_rows;
              },
              [](const Task& task) { return std::optional(by_primal_simplex(task, false)); }},
    // These two are column generation. On two axes a basis is a spanning tree, which needs no factors.
    EngineRow{"network simplex", for_speed, [](const Task& task) { return task.axes() == 2; },
              [](const Task& task) { return std::optional(by_column_generation(task, make_network_simplex)); }},
    EngineRow{"dual simplex", always, [](const Task&) { return true; },
              [](const Task& task) { return std::optional(by_column_generation(task, make_dual_simplex)); }},
};

using OraclePointer = std::unique_ptr<CostOracle>;

bool can_scan(const Problem& problem) {
  const std::uint64_t cells = cell_count(problem.shape());
  return cells <= limits::scanned_cells ||
         std::ranges::any_of(problem.terms(), [&](const CostTerm& term) { return term.costs.size() == cells; });
}

constexpr std::array oracles{
    OracleRow{"list", always,
              [](const Problem& problem, const Tuning&, Run&) -> OraclePointer {
                return problem.parts().cells ? make_list_oracle(problem) : nullptr;
              }},
    // A few cells with very many outcomes are quicker to scan.
    OracleRow{"outcome", for_speed,
              [](const Problem& problem, const Tuning& tuning, Run& run) -> OraclePointer {
                if (!problem.parts().outcome) return nullptr;
                const std::uint64_t cells = cell_count(problem.shape());
                const bool is_cheaper = cells > limits::written_cells ||
                                        OutcomeOracle::pass_steps(problem) * tuning.cells_per_elimination_step <=
                                            static_cast<double>(cells);
                return is_cheaper ? std::make_unique<OutcomeOracle>(problem, run) : nullptr;
              }},
    OracleRow{"geometry", for_speed,
              [](const Problem& problem, const Tuning& tuning, Run& run) -> OraclePointer {
                return PointOracle::fits(problem) ? std::make_unique<PointOracle>(problem, tuning, run) : nullptr;
              }},
    // Elimination must be less work than a scan, and it cannot hide a cell at its capacity.
    OracleRow{"elimination", for_speed,
              [](const Problem& problem, const Tuning& tuning, Run& run) -> OraclePointer {
                if (problem.parts().capacities) return nullptr;
                EliminationOrder order = elimination_order(problem);
                const bool is_cheaper = !can_scan(problem) || order.steps * tuning.cells_per_elimination_step <=
                                                                  static_cast<double>(cell_count(problem.shape()));
                if (!is_cheaper || order.steps > limits::priced_steps || order.entries > limits::priced_entries) {
                  return nullptr;
                }
                return std::make_unique<EliminationOracle>(problem, std::move(order), tuning, run);
              }},
    OracleRow{"scan", always,
              [](const Problem& problem, const Tuning& tuning, Run& run) -> OraclePointer {
                return can_scan(problem) ? std::make_unique<ScanOracle>(problem, tuning, run) : nullptr;
              }},
};

using MaybeStart = std::optional<Start>;

MaybeStart start_from_merged_points(Starting& task) {
  auto* points = task.priced_by<PointOracle>();
  if (points == nullptr || task.shape().size() != 2) return std::nullopt;
  return coarse_start(task, *points, [&](const Problem& coarse) {
    return suggest_by_column_generation(coarse, task.tuning, task.run);
  });
}

// Only column generation takes a start from this table.
constexpr std::array starts{
    StartRow{"warm start", for_speed,
             [](Starting& task) { return task.hint != nullptr ? warm_start(task, *task.hint) : std::nullopt; }},
    StartRow{"auction start", for_speed,
             [](Starting& task) -> MaybeStart {
               MaybeStart coarse = pays_to_hold_auctions(task) ? start_from_merged_points(task) : std::nullopt;
               if (!coarse) return std::nullopt;
               return improved_by_auctions(task, task.priced_by<PointOracle>()->points(), std::move(*coarse));
             }},
    StartRow{"coarse start", for_speed, start_from_merged_points},
    StartRow{"interior start", for_speed,
             [](Starting& task) {
               const auto* tables = task.priced_by<TableOracle>();
               return tables != nullptr ? interior_start(task, *tables) : std::nullopt;
             }},
    StartRow{"central start", for_speed,
             [](Starting& task) -> MaybeStart {
               const auto* points = task.priced_by<PointOracle>();
               if (points == nullptr || !pays_to_generate_centrally(task)) return std::nullopt;
               return improved_centrally(task, entropic_start(task, *points));
             }},
    StartRow{"annealed start", for_speed,
             [](Starting& task) -> MaybeStart {
               auto* outcome = task.priced_by<OutcomeOracle>();
               if (outcome == nullptr) return std::nullopt;
               return Annealing(*outcome, task.targets.shares(), task.run)
                   .start(index_count(task.shape()), task.shape().size());
             }},
    StartRow{"dense entropic start", for_speed,
             [](Starting& task) -> MaybeStart {
               const auto* scan = task.priced_by<ScanOracle>();
               const auto& terms = task.problem.given().parts().terms;
               if (scan == nullptr || task.shape().size() != 2 || !task.problem.given().is_plain() ||
                   terms.size() != 1 || terms[0].axes.size() != 2 || terms[0].costs.size() < task.tuning.dense_cells ||
                   terms[0].costs.size() > task.tuning.most_dense_cells) {
                 return std::nullopt;
               }
               return dense_entropic_start(task, *scan);
             }},
    // With costs from geometry, the best cells crowd on a few indices until the potentials are nearly right.
    StartRow{
        "entropic start", for_speed,
        [](Starting& task) -> MaybeStart {
          if (const auto* points = task.priced_by<PointOracle>()) {
            return task.shape().size() > 2 ? MaybeStart(entropic_start(task, *points)) : std::nullopt;
          }
          if (auto* scan = task.priced_by<ScanOracle>();
              scan != nullptr && index_count(task.shape()) >= task.tuning.smoothed_indices && task.needs_smoothing()) {
            return entropic_start(task, *scan, task.plain());
          }
          if (task.problem.given().parts().cells) {
            return index_count(task.shape()) >= task.tuning.smoothed_indices
                       ? entropic_start_on_list(task, *task.priced_by<TableOracle>(), task.plain())
                       : std::nullopt;
          }
          auto* terms = task.priced_by<EliminationOracle>();
          return terms != nullptr && task.needs_smoothing() ? entropic_start(task, *terms, task.plain()) : std::nullopt;
        }},
    StartRow{"plain start", always, [](Starting& task) { return MaybeStart(std::move(task.plain())); }},
};

}  // namespace

std::span<const ReductionRow> reduction_rows() { return reductions; }
std::span<const EngineRow> engine_rows() { return engines; }
std::span<const OracleRow> oracle_rows() { return oracles; }
std::span<const StartRow> start_rows() { return starts; }

}  // namespace axial::guided
