#include "guided/method.hpp"

#include <fmt/core.h>

#include "axial/error.hpp"
#include "guided/blocks.hpp"
#include "guided/exact/exact_simplex.hpp"
#include "model/limits.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

std::unique_ptr<Pricer> make_pricer(const FloatCosts& costs, const Tuning& tuning, Run& run) {
  const Problem& problem = costs.problem();
  const std::uint64_t cells = cell_count(problem.shape());
  const bool can_scan = cells <= limits::scanned_cells || std::ranges::any_of(problem.terms(), [&](const auto& term) {
                          return term.costs.size() == cells;
                        });
  if (tuning.pricing != Tuning::Pricing::scan) {
    const bool must = tuning.pricing == Tuning::Pricing::elimination || !can_scan;
    if (auto pricer = make_elimination_pricer(costs, must ? 1e10 : static_cast<double>(cells) / 4, run)) return pricer;
  }
  if (can_scan) return make_scan_pricer(costs, tuning, run);
  throw InputError(
      fmt::format("the cost terms are too entangled to eliminate, and {} cells are past the limit of {} for a scan",
                  exact_cell_count(problem.shape()).get_str(), limits::scanned_cells));
}

Certificate solve_blocks(const Problem& problem, const std::array<Block, 2>& blocks, const Tuning& tuning, Run& run) {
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
    const bool was_whole = std::exchange(run.has_whole_problem, false);
    Certificate certificate = solve_blocks(problem, *blocks, tuning, run);
    run.has_whole_problem = was_whole;
    return certificate;
  }
  run.progress.phase = "floating-point search";
  const FloatCosts costs(problem);
  const auto pricer = make_pricer(costs, tuning, run);
  const Suggestion suggestion = suggest_basis(costs, *pricer, tuning, run);
  run.progress.phase = "exact solve";
  return finish_exactly(problem, suggestion, *pricer, tuning, run);
}

}  // namespace axial::guided
