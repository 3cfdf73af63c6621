#include "pipeline/many_axes.hpp"

#include <cmath>

#include "costs/outcome/outcome_multisets.hpp"
#include "costs/pairs/pair_multisets.hpp"
#include "exact/exact_multisets.hpp"
#include "exact/guessed_proofs.hpp"
#include "model/base/limits.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"
#include "reduce/symmetry.hpp"
#include "starts/outcome/fitting.hpp"
#include "starts/outcome/rearrangement.hpp"

namespace axial::guided {
namespace {

/// A rearranged plan is tried if its cells need be no more than this to have equal amounts.
constexpr unsigned long most_rearranged_cells = 2000;
/// The first box of the primal simplex method is this many temperatures wide.
constexpr double box_in_temperatures = 6;

AnnealedOutcome& annealed(const Task& task) {
  if (!task.annealed) task.annealed = std::make_shared<AnnealedOutcome>(task.problem, task.job.run);
  return *task.annealed;
}

/// Where a rearranged plan is optimal for whole costs, some optimal potentials are usually whole too. This rounds the
/// given ones, after it has moved a constant from each axis to the first.
std::vector<double> whole_potentials(std::vector<double> potentials, const std::vector<double>& shares,
                                     OutcomeOracle& oracle) {
  const std::vector<std::size_t> offsets = axis_offsets(oracle.problem().shape());
  for (std::size_t axis = 0; axis + 1 < offsets.size(); ++axis) {
    const std::span own_shares = std::span(shares).subspan(offsets[axis], offsets[axis + 1] - offsets[axis]);
    const double base =
        potentials[offsets[axis] + static_cast<std::size_t>(std::ranges::max_element(own_shares) - own_shares.begin())];
    for (std::size_t k = offsets[axis]; k < offsets[axis + 1]; ++k) potentials[k] = std::round(potentials[k] - base);
  }
  const double least = oracle.least_reduced_cost(potentials, true);
  for (std::size_t k = 0; k < offsets[1]; ++k) potentials[k] += std::abs(least) < largest_cost ? least : 0;
  return potentials;
}

MultisetAnswer solved_from(MultisetStart start, MultisetOracle& oracle, const MultisetRows& rows, const Task& task) {
  const auto& [options, tuning, run] = task.job;
  if (task.hint != nullptr) std::ranges::move(rows.multisets_of(task.hint->cells), std::back_inserter(start.multisets));
  const Marginals& marginals = task.problem.marginals();
  const MultisetSuggestion suggestion =
      suggest_multisets(rows.by_row(mass_shares(marginals)), oracle, start, tuning, run);
  ExactVector right_side = ExactVector::of(marginals);
  right_side.numerators = rows.by_row(right_side.numerators);
  return finish_multisets(right_side, oracle, suggestion, tuning, run);
}

// The cells whose indices are all equal are a plan, and a basis.
MultisetAnswer solved_with_pairs(const MultisetRows& rows, const Task& task) {
  PairMultisets oracle(task.problem, task.job.run);
  MultisetStart start;
  for (std::size_t row = 0; row < rows.count(); ++row) {
    Cell repeated(rows.axes(), row);
    if (oracle.cost(repeated) < largest_cost) start.basis.push_back(std::move(repeated));
  }
  return solved_from(std::move(start), oracle, rows, task);
}

MultisetAnswer solved_with_outcome(const MultisetRows& rows, const Task& task) {
  auto& [cells, annealing] = annealed(task);
  task.job.run.note_step("annealing");
  Start guess = annealing.start(rows.count(), rows.is_symmetric() ? 1 : rows.axes());
  MultisetStart start{
      rows.multisets_of(std::move(guess.cells)), {}, rows.by_row(guess.potentials), box_in_temperatures * guess.unit};
  for (double& potential : start.potentials) potential /= rows.is_symmetric() ? static_cast<double>(rows.axes()) : 1;
  OutcomeMultisets oracle(cells, rows);
  return solved_from(std::move(start), oracle, rows, task);
}

}  // namespace

AnnealedOutcome::AnnealedOutcome(const Problem& problem, Run& run)
    : oracle(problem, run), annealing(oracle, mass_shares(problem.marginals()), run) {}

bool suits_annealing(const Problem& problem) {
  return problem.parts().outcome && problem.shape().size() > 2 && problem.is_plain() &&
         sum_of(problem.marginals()[0]) > 0;
}

bool suits_multisets(const Problem& problem) {
  const Shape& shape = problem.shape();
  return shape[0] <= limits::multiset_rows &&
         (problem.parts().outcome || multiset_count(shape[0], shape.size()) <= limits::sorted_cells) &&
         is_symmetric(problem) && sum_of(problem.marginals()[0]) > 0;
}

std::optional<Answer> by_rearrangement(const Task& task) {
  const Problem& problem = task.problem;
  auto& [oracle, annealing] = annealed(task);
  for (const std::vector<double>* potentials : {&annealing.potentials(), &annealing.limits()}) {
    if (std::optional<Infeasible> proof = refuted_by(*potentials, oracle)) return Answer{std::move(*proof)};
  }
  const mpz_class cells = CommonDenominator(normalized(problem.marginals())).value();
  if (cells > most_rearranged_cells || !has_whole_costs(problem)) return std::nullopt;
  const std::vector<double> shares = mass_shares(problem.marginals());
  const std::vector<double> potentials = whole_potentials(annealing.limits(), shares, oracle);
  // Rounding must not have lost anything.
  if (product_of(potentials, shares) < product_of(annealing.potentials(), shares) - annealing.temperature()) {
    return std::nullopt;
  }
  std::optional<Optimal> answer =
      optimal_by(potentials, rearranged_cells(problem, shares, cells.get_ui(), task.job.run), oracle);
  return answer ? std::optional(Answer{std::move(*answer)}) : std::nullopt;
}

Answer by_primal_simplex(const Task& task, bool is_symmetric) {
  const Problem& problem = task.problem;
  const MultisetRows rows(problem.shape(), is_symmetric);
  auto [by_row, plan] = problem.parts().outcome ? solved_with_outcome(rows, task) : solved_with_pairs(rows, task);
  Potentials potentials;
  for (std::size_t row = 0; const std::size_t size : problem.shape()) {
    for (Rational& potential : potentials.emplace_back(size)) by_row.get(row++ % rows.count(), potential);
  }
  if (!plan) return {Infeasible{std::move(potentials)}};
  for (PlanEntry& entry : *plan) entry.cell = rows.cell_of(std::move(entry.cell));
  if (is_symmetric) {
    const Run::Aside aside(task.job.run);
    const Run::Unnoted unnoted(task.job.run);
    plan = spread_over_axes(std::move(*plan), problem,
                            [&](const Problem& list, const Hint* hint) { return solve(list, hint, task.job); });
  }
  return {Optimal{.plan = std::move(*plan), .potentials = std::move(potentials)}};
}

}  // namespace axial::guided
