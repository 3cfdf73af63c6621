#include "guided/method.hpp"

#include <utility>

#include "guided/blocks.hpp"
#include "guided/exact/exact_simplex.hpp"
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

}  // namespace

Certificate solve(const Problem& problem, const Tuning& tuning, Run& run) {
  if (const auto& cells = problem.parts().cells) {
    if (tuning.tabulate_lists && fills_shape(cells->size(), problem.shape())) {
      return solve(Problem::from_parts(with_table(problem.parts(), problem.shape())), tuning, run);
    }
  } else if (const auto blocks = tuning.split_blocks ? split_in_two(problem) : std::nullopt) {
    return solve_blocks(problem, *blocks, tuning, run);
  } else if (const auto copy = reordered(problem, tuning)) {
    return solve(*copy, tuning, run);
  }
  run.progress.phase = "floating-point search";
  const Balance balance(problem);
  FloatProblem floating(balance, tuning, run);
  const Suggestion suggestion = suggest_basis(floating, tuning, run);
  run.progress.phase = "exact solve";
  return finish_exactly(floating, suggestion, tuning, run);
}

}  // namespace axial::guided
