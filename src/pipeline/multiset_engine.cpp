#include "pipeline/multiset_engine.hpp"

#include "costs/outcome/outcome_multisets.hpp"
#include "costs/pairs/pair_multisets.hpp"
#include "engines/standard_problem.hpp"
#include "exact/exact_multisets.hpp"
#include "model/base/limits.hpp"
#include "model/storage/rationals.hpp"
#include "reduce/symmetry.hpp"
#include "starts/rearrangement.hpp"

namespace axial::guided {

bool suits_multisets(const Problem& problem) {
  const Shape& shape = problem.shape();
  return shape[0] <= limits::symmetric_indices &&
         (problem.parts().outcome || multiset_count(shape[0], shape.size()) <= limits::sorted_cells) &&
         is_symmetric(problem) && sum_of(problem.marginals()[0]) > 0;
}

Answer by_multisets(const Task& task) {
  const Problem& problem = task.problem;
  const Job& job = task.job;
  std::unique_ptr<MultisetOracle> oracle;
  std::vector<Cell> cells = task.hint != nullptr ? task.hint->cells : std::vector<Cell>();
  if (problem.parts().outcome) {
    oracle = std::make_unique<OutcomeMultisets>(problem, job.run);
    std::ranges::move(rearranged_cells(problem, mass_shares(problem.marginals()), 4 * problem.shape()[0], job.run),
                      std::back_inserter(cells));
  } else {
    oracle = std::make_unique<PairMultisets>(problem, job.run);
  }
  const MultisetSuggestion suggestion = suggest_multisets(problem, *oracle, cells, job.tuning, job.run);
  Certificate certificate = finish_multisets(problem, *oracle, suggestion, job.tuning, job.run);
  if (auto* optimal = std::get_if<Optimal>(&certificate)) {
    const Run::Aside aside(job.run);
    const Run::Unnoted unnoted(job.run);
    optimal->plan = spread_over_axes(std::move(optimal->plan), problem,
                                     [&](const Problem& list, const Hint* hint) { return solve(list, hint, job); });
  }
  return {std::move(certificate)};
}

}  // namespace axial::guided
