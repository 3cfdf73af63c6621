#include "guided/method.hpp"

#include <utility>

#include "guided/blocks.hpp"
#include "guided/chain.hpp"
#include "guided/exact/exact_simplex.hpp"
#include "guided/floating/sparse/sparse_simplex.hpp"
#include "guided/flow/flow_method.hpp"
#include "guided/reordered.hpp"
#include "model/tables.hpp"

namespace axial::guided {
namespace {

Certificate solve_blocks(const Problem& problem, const std::array<Block, 2>& blocks, const Tuning& tuning, Run& run) {
  const Run::Aside aside(run);
  std::array<Optimal, 2> answers;
  for (std::size_t side = 0; side < 2; ++side) {
    Certificate part = solve(blocks[side].problem, tuning, run);
    if (const auto* proof = std::get_if<Infeasible>(&part)) return lifted(problem, blocks[side], *proof);
    answers[side] = std::get<Optimal>(std::move(part));
  }
  return joined(problem, blocks, answers);
}

Certificate solve_chain(const Chain& chain, Tuning tuning, Run& run) {
  // Its stages are dense, but most of a table of them all would be empty.
  tuning.flow_for_two_axes = tuning.try_sparse_simplex = tuning.tabulate_lists = false;
  const Run::Aside aside(run);
  return chain.restored(solve(chain.on_two_axes(), tuning, run));
}

/// Empty if column generation is the better way.
std::optional<Certificate> solve_list(const Problem& problem, const Tuning& tuning, Run& run) {
  if (tuning.tabulate_lists && fills_shape(problem.parts().cells.value().size(), problem.shape())) {
    return solve(Problem::from_parts(with_table(problem.parts(), problem.shape())), tuning, run);
  }
  if (problem.shape().size() == 2 && tuning.flow_for_two_axes && !problem.parts().total) {
    run.progress.phase = "shortest paths";
    return solve_as_flow(problem, run);
  }
  if (!tuning.try_sparse_simplex || !has_short_slices(problem)) return std::nullopt;
  run.progress.phase = "floating-point search";
  const Balance balance(problem, true);
  FloatProblem floating(balance, tuning, run);
  const auto suggestion = suggest_sparse_basis(SparseLp(floating), tuning, run);
  if (!suggestion) return std::nullopt;
  return finish_exactly(floating, *suggestion, tuning, run);
}

/// Empty unless its terms or points have a simpler form.
std::optional<Certificate> solve_simpler(const Problem& problem, const Tuning& tuning, Run& run) {
  if (const auto blocks = tuning.split_blocks ? split_in_two(problem) : std::nullopt) {
    return solve_blocks(problem, *blocks, tuning, run);
  }
  if (problem.parts().points) return std::nullopt;
  if (const auto chain = tuning.reduce_chains ? Chain::of(problem) : std::nullopt) {
    return solve_chain(*chain, tuning, run);
  }
  if (const auto copy = reordered(problem, tuning)) return solve(*copy, tuning, run);
  return std::nullopt;
}

}  // namespace

Certificate solve(const Problem& problem, const Tuning& tuning, Run& run) {
  auto certificate = problem.parts().cells ? solve_list(problem, tuning, run) : solve_simpler(problem, tuning, run);
  if (certificate) return std::move(*certificate);
  run.progress.phase = "floating-point search";
  const Balance balance(problem);
  FloatProblem floating(balance, tuning, run);
  const Suggestion suggestion = suggest_basis(floating, tuning, run);
  return finish_exactly(floating, suggestion, tuning, run);
}

}  // namespace axial::guided
