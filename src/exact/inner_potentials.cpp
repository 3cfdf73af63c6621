// Let A have a column for each cell of the support, with a 1 in the row of each of its indices. If these columns are
// independent, then G = A^T A is regular. The only plan that they could hold is x = G^-1 A^T a, for the marginals a.
// The shortest step that makes them tight is A G^-1 r, for their reduced costs r.
#include "exact/inner_potentials.hpp"

#include <memory>
#include <numeric>

#include "exact/block_solve.hpp"
#include "model/base/shape.hpp"
#include "model/storage/rationals.hpp"

namespace axial::guided {
namespace {

/// The entry of G for two cells.
std::size_t shared_indices(const Cell& first, const Cell& second) {
  return std::transform_reduce(first.begin(), first.end(), second.begin(), std::size_t{0}, std::plus(),
                               std::equal_to());
}

/// Leaves out each cell whose column depends on the earlier ones. G is reduced modulo a prime, which could only leave
/// out too many.
std::vector<Cell> independent_cells(const std::vector<Cell>& cells) {
  constexpr ulong prime = 536'870'923;
  const slong size = std::ssize(cells);
  nmod_mat_t gram;
  nmod_mat_init(gram, size, size, prime);
  const std::unique_ptr<nmod_mat_struct, void (*)(nmod_mat_struct*)> owner(gram, nmod_mat_clear);
  for (slong row = 0; row < size; ++row) {
    for (slong column = 0; column < size; ++column) {
      nmod_mat_set_entry(gram, row, column, shared_indices(cells[row], cells[column]));
    }
  }
  std::vector<Cell> independent;
  for (slong rank = nmod_mat_rref(gram), row = 0, column = 0; row < rank; ++column) {
    if (nmod_mat_get_entry(gram, row, column) == 0) continue;
    independent.push_back(cells[column]);
    ++row;
  }
  return independent;
}

class SupportMatrix {
 public:
  SupportMatrix(const std::vector<Cell>& cells, const std::vector<std::size_t>& offsets)
      : cells_(cells), offsets_(offsets) {
    for (std::size_t count = 0; count < offsets.size(); ++count) counts_.emplace_back(static_cast<long>(count));
    for (std::size_t row = 0; row < cells.size(); ++row) {
      for (std::size_t column = 0; column < cells.size(); ++column) {
        const std::size_t shared = shared_indices(cells[row], cells[column]);
        if (shared > 0) gram_.push_back({row, column, &counts_[shared]});
      }
    }
  }

  /// A times the vector.
  [[nodiscard]] std::vector<Integer> by_index(const std::vector<Integer>& by_cell) const {
    std::vector<Integer> sums(offsets_.back());
    for (std::size_t k = 0; k < cells_.size(); ++k) {
      for (std::size_t axis = 0; axis < cells_[k].size(); ++axis) sums[offsets_[axis] + cells_[k][axis]] += by_cell[k];
    }
    return sums;
  }

  /// A^T times the vector.
  [[nodiscard]] std::vector<Integer> by_cell(const std::vector<Integer>& by_index) const {
    std::vector<Integer> sums(cells_.size());
    for (std::size_t k = 0; k < cells_.size(); ++k) {
      for (std::size_t axis = 0; axis < cells_[k].size(); ++axis) sums[k] += by_index[offsets_[axis] + cells_[k][axis]];
    }
    return sums;
  }

  /// G^-1 times the vector, or nothing if the columns are dependent.
  [[nodiscard]] std::optional<ExactVector> solve(const std::vector<Integer>& by_cell) const {
    return solve_by_blocks(gram_, by_cell);
  }

 private:
  const std::vector<Cell>& cells_;
  const std::vector<std::size_t>& offsets_;
  std::vector<Integer> counts_;  // 0, 1, 2 and so on, to which the entries of G point
  std::vector<MatrixEntry> gram_;
};

std::optional<Plan> only_plan(const std::vector<Cell>& cells, const StandardProblem& problem) {
  const SupportMatrix matrix(cells, problem.offsets);
  std::vector<Rational> listed;
  for (const auto& marginal : problem.given().marginals()) {
    listed.insert(listed.end(), marginal.begin(), marginal.end());
  }
  const ExactVector wanted = ExactVector::of(listed);
  const std::optional<ExactVector> amounts = matrix.solve(matrix.by_cell(wanted.numerators));
  if (!amounts) return std::nullopt;
  const std::vector<Integer> sums = matrix.by_index(amounts->numerators);
  for (std::size_t row = 0; row < sums.size(); ++row) {
    if (sums[row] != wanted.numerators[row] * amounts->denominator) return std::nullopt;
  }
  const mpz_class denominator = (amounts->denominator * wanted.denominator).to_mpz();
  Plan plan;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const Rational amount = ratio(amounts->numerators[k].to_mpz(), denominator);
    if (amount < 0) return std::nullopt;
    if (amount > 0) plan.push_back({cells[k], amount});
  }
  return plan;
}

ExactVector tight_potentials(const Plan& plan, const StandardProblem& problem, const Start& start) {
  // One list holds the potentials and then the costs, so that they get one denominator.
  std::vector<Rational> numbers(start.potentials.begin(), start.potentials.end());
  std::vector<Cell> cells;
  for (const auto& [cell, amount] : plan) {
    numbers.push_back(problem.oracle->exact_cost(cells.emplace_back(cell)).value().exact());
  }
  const SupportMatrix matrix(cells, problem.offsets);
  ExactVector potentials = ExactVector::of(numbers);
  std::vector<Integer> reduced_costs = matrix.by_cell(potentials.numerators);
  for (std::size_t k = 0; k < reduced_costs.size(); ++k) {
    reduced_costs[k] = potentials.numerators[start.potentials.size() + k] - reduced_costs[k];
  }
  potentials.numerators.resize(start.potentials.size());

  const ExactVector weights = matrix.solve(reduced_costs).value();
  const std::vector<Integer> step = matrix.by_index(weights.numerators);
  for (std::size_t row = 0; row < step.size(); ++row) {
    potentials.numerators[row] = potentials.numerators[row] * weights.denominator + step[row];
  }
  potentials.denominator *= weights.denominator;
  return potentials;
}

}  // namespace

std::optional<Optimal> by_inner_potentials(const StandardProblem& problem, const Start& start) {
  // Far more cells than a basis has show that the optimal plans tie.
  if (start.support.empty() || 2 * start.support.size() > 3 * basis_size(problem.given().shape())) return std::nullopt;
  std::optional<Plan> plan = only_plan(independent_cells(start.support), problem);
  if (!plan) return std::nullopt;
  const ExactVector potentials = tight_potentials(*plan, problem, start);
  if (!problem.oracle->violated(potentials, true).empty()) return std::nullopt;

  Optimal answer{.plan = std::move(*plan)};
  const mpz_class denominator = potentials.denominator.to_mpz();
  for (std::size_t axis = 0; axis + 1 < problem.offsets.size(); ++axis) {
    std::vector<Rational>& own = answer.potentials.emplace_back();
    for (std::size_t row = problem.offsets[axis]; row < problem.offsets[axis + 1]; ++row) {
      own.push_back(ratio(potentials.numerators[row].to_mpz(), denominator));
    }
  }
  return answer;
}

}  // namespace axial::guided
