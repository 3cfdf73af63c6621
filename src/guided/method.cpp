#include "guided/method.hpp"

#include <utility>

#include "guided/blocks.hpp"
#include "guided/exact/exact_simplex.hpp"
#include "guided/reordered.hpp"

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
  if (const auto blocks = tuning.split_blocks ? split_in_two(problem) : std::nullopt) {
    return solve_blocks(problem, *blocks, tuning, run);
  }
  if (const auto copy = reordered(problem, tuning)) return solve(*copy, tuning, run);
  run.progress.phase = "floating-point search";
  const FloatCosts costs(problem);
  const Pricers pricers = make_pricers(costs, tuning, run);
  const Suggestion suggestion = suggest_basis(costs, *pricers.floating, tuning, run);
  run.progress.phase = "exact solve";
  return finish_exactly(costs, suggestion, pricers, tuning, run);
}

}  // namespace axial::guided
