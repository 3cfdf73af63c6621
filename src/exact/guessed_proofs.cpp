#include "exact/guessed_proofs.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/storage/rationals.hpp"

namespace axial::guided {
namespace {

/// A refutation has whole potentials of up to this many bits.
constexpr int refuting_bits = 30;
constexpr unsigned long rank_prime = 16'777'213;

Potentials exact_potentials(const std::vector<double>& values, const Shape& shape) {
  Potentials potentials = zero_potentials(shape);
  auto value = values.begin();
  for (auto& axis : potentials) {
    for (Rational& potential : axis) potential = *value++;
  }
  return potentials;
}

/// The columns of (2) are independent if their Gram matrix has full rank, and that holds if it does modulo a prime.
bool are_independent(const Plan& plan) {
  const auto size = static_cast<slong>(plan.size());
  nmod_mat_struct gram;
  nmod_mat_init(&gram, size, size, rank_prime);
  for (slong row = 0; row < size; ++row) {
    const Cell& cell = plan[static_cast<std::size_t>(row)].cell;
    for (slong column = 0; column < size; ++column) {
      const Cell& other = plan[static_cast<std::size_t>(column)].cell;
      nmod_mat_set_entry(
          &gram, row, column,
          std::transform_reduce(cell.begin(), cell.end(), other.begin(), 0UL, std::plus(), std::equal_to()));
    }
  }
  const bool has_full_rank = nmod_mat_rank(&gram) == size;
  nmod_mat_clear(&gram);
  return has_full_rank;
}

}  // namespace

std::optional<Infeasible> refuted_by(const std::vector<double>& potentials, OutcomeOracle& oracle) {
  const Problem& problem = oracle.problem();
  double largest = 0;
  for (const double potential : potentials) largest = std::max(largest, std::abs(potential));
  std::vector<double> whole = potentials;
  for (double& potential : whole) {
    potential = largest > 0 ? std::round(std::ldexp(potential / largest, refuting_bits)) : 0;
  }
  // These sums of whole numbers are exact. If no cell is allowed, any potentials will do.
  const double least = std::min(oracle.least_reduced_cost(whole, false), std::ldexp(1, refuting_bits + 12));
  for (std::size_t index = 0; index < problem.shape()[0]; ++index) whole[index] += least;
  Infeasible proof{exact_potentials(whole, problem.shape())};
  return total_weight(proof.potentials, problem.marginals()) > 0 ? std::optional(std::move(proof)) : std::nullopt;
}

std::optional<Optimal> optimal_by(const std::vector<double>& potentials, const std::vector<Cell>& cells,
                                  CostOracle& oracle) {
  const Problem& problem = oracle.problem();
  std::map<Cell, unsigned long> counts;
  for (const Cell& cell : cells) ++counts[cell];
  const Rational amount = sum_of(problem.marginals()[0]) / rational_of_unsigned(cells.size());
  Optimal answer{.potentials = exact_potentials(potentials, problem.shape())};
  for (const auto& [cell, count] : counts) {
    if (!problem.cost(cell)) return std::nullopt;
    answer.plan.push_back({cell, count * amount});
  }
  const bool is_optimal =
      axial_sums(answer.plan, problem.shape()) == problem.marginals() &&
      sign_of(problem) * plan_cost(answer.plan, problem) == total_weight(answer.potentials, problem.marginals()) &&
      oracle.violated(ExactVector::of(answer.potentials), true).empty();
  return is_optimal && are_independent(answer.plan) ? std::optional(std::move(answer)) : std::nullopt;
}

}  // namespace axial::guided
