#include "guided/exact/refinement.hpp"

#include <algorithm>

#include "guided/floating/sparse/sparse_simplex.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"

namespace axial::guided {

std::pair<std::vector<std::size_t>, std::vector<Cell>> Refinement::state() const {
  std::vector<std::size_t> members = vertex_.members();
  std::ranges::sort(members);
  return {std::move(members), vertex_.full_cells()};
}

bool Refinement::adopt(const Suggestion& suggestion, FloatProblem& problem) {
  if (!vertex_.adopt(suggestion.basis)) return false;
  if (!suggestion.lp || problem.balance.has_capacities() || !vertex_.infeasible_position()) return true;
  MassSearch search(problem, suggestion, tuning_, run_);
  for (std::size_t round = 0; round < tuning_.mass_refinements && vertex_.infeasible_position(); ++round) {
    const auto before = state();
    ++run_.statistics.exact_repairs;
    if (!vertex_.adopt(search.basis_for(cut_marginals())) || state() == before) break;
  }
  vertex_.offer(search.pool());
  return true;
}

/// With all amounts cut to a multiple of the most negative one, their sums are marginals on which floating point sees
/// those.
Marginals Refinement::cut_marginals() const {
  const std::vector<std::size_t> offsets = axis_offsets(problem_.balance.shape());
  const std::vector<Integer>& amounts = vertex_.amounts().numerators;
  const auto cell_at = [&](std::size_t i) -> const Cell& { return vertex_.pool()[vertex_.members()[i]].column.cell; };
  const Integer ceiling = *std::min_element(amounts.begin(), amounts.end()) * Integer(-tuned::mass_ceiling);
  std::vector<Integer> sums(offsets.back());
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    const Cell& cell = cell_at(i);
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      sums[offsets[axis] + cell[axis]] += std::min(amounts[i], ceiling);
    }
  }
  // An index with very many negative amounts may now have a negative sum. One of its cut cells makes up for that.
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    const Cell& cell = cell_at(i);
    if (amounts[i] <= ceiling) continue;
    Integer least;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) least = std::min(least, sums[offsets[axis] + cell[axis]]);
    for (std::size_t axis = 0; axis < cell.size(); ++axis) sums[offsets[axis] + cell[axis]] -= least;
  }
  return vertex_.by_axis({std::move(sums)});
}

bool Refinement::refine_all_cells(const ExactVector& potentials, const std::vector<Cell>& violated) {
  const Problem& original = problem_.balance.problem();
  if (!original.is_plain() || original.parts().cells || ++whole_refinements_ > tuning_.whole_refinements) return false;
  const mpz_class denominator = potentials.denominator.to_mpz();
  double worst = 0;
  for (const Cell& cell : violated) {
    worst = std::max(worst, approximate(ratio(vertex_.sum_at(potentials, cell).to_mpz(), denominator) -
                                        signed_cost(original, cell).value()));
  }
  std::vector<CostTerm> terms = problem_.pricers.exact->magnified(potentials, worst, tuned::refined_ceiling);
  if (terms.empty()) return false;
  const Problem magnified = Problem::from_terms(original.marginals(), std::move(terms));
  const Balance balance(magnified);
  const Run::Aside aside(run_);
  FloatProblem floating(balance, tuning_, run_);
  // An entropic start on samples beats the present basis. That on terms cannot cool from the ceiling.
  const Suggestion suggestion =
      floating.pricers.floating->can_draw()
          ? suggest_basis(floating, tuning_, run_)
          : improve_basis(floating, vertex_.basis(), first_.lp ? first_.lp->pool() : std::vector<Column>(), tuning_,
                          run_);
  ++run_.statistics.exact_repairs;
  if (suggestion.lp) vertex_.offer(suggestion.lp->pool());
  return adopt(suggestion, floating);
}

std::optional<Basis> Refinement::solve_pool(const std::function<double(const Column&)>& cost) const {
  if (first_.is_sparse) {
    SparseLp sparse(problem_);
    for (std::size_t j = 0; j < sparse.costs.size(); ++j) {
      sparse.costs[j] = sparse.uppers[j] == 0 ? 0 : cost({sparse.cell(j)});
    }
    auto suggestion = suggest_sparse_basis(sparse, tuning_, run_);
    return suggestion ? std::optional(std::move(suggestion->basis)) : std::nullopt;
  }
  std::vector<Column> columns;
  for (const auto& member : vertex_.pool()) columns.push_back(member.column);
  const Balance& balance = problem_.balance;
  const auto lp =
      make_restricted_lp({balance.marginals(), cost, columns, std::vector<double>(index_count(balance.shape())),
                          tuned::refined_unit, tuning_, run_, problem_.capacities()});
  for (std::size_t round = 0; round < tuned::refined_rounds && !lp->improve(tuned::refined_effort);) ++round;
  return basis_of(*lp);
}

bool Refinement::refine_pool(const ExactVector& potentials) {
  if (++pool_refinements_ > tuned::most_refinements) return false;
  std::vector<Rational> reduced;
  reduced.reserve(vertex_.pool().size());
  Rational worst;
  for (const auto& member : vertex_.pool()) {
    const Rational& value = reduced.emplace_back(vertex_.reduced_cost(member, potentials));
    if (!member.is_closed() && sgn(value) == (member.is_full ? 1 : -1)) worst = std::max<Rational>(worst, abs(value));
  }
  if (worst == 0) return false;  // the caller's array has changed since the pool was filled
  const auto basis = solve_pool([&](const Column& column) {
    const auto member = vertex_.find(column);
    return member ? std::clamp(share_of(reduced[*member], worst), -tuned::refined_ceiling, tuned::refined_ceiling)
                  : tuned::refined_ceiling;
  });
  const auto before = state();
  if (!basis || !vertex_.adopt(*basis)) return false;
  ++run_.statistics.exact_repairs;
  if (state() == before) pool_refinements_ = tuned::most_refinements;
  return true;
}

}  // namespace axial::guided
