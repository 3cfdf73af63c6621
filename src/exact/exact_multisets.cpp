// The simplex method in exact arithmetic. Usually the suggested basis is optimal, and two solves and one pricing prove
// it. Otherwise dual pivots make its amounts positive, and the two phases of the primal method follow.
//
// It terminates because the pool only grows, and because Bland's rule takes over after `Tuning::bland_after` pivots
// that make no progress.
#include "exact/exact_multisets.hpp"

#include <algorithm>
#include <map>

#include "exact/sparse_elimination.hpp"

namespace axial::guided {
namespace {

class ExactMultisets {
 public:
  ExactMultisets(const ExactVector& right_side, MultisetOracle& oracle, const MultisetSuggestion& suggestion,
                 const Tuning& tuning, Run& run)
      : right_side_(right_side), oracle_(oracle), tuning_(tuning), run_(run), size_(right_side.numerators.size()) {
    for (std::size_t index = 0; index < size_; ++index) {
      columns_[intern({index})].cost = Quotient::of(Rational(suggestion.stand_in_costs[index]));
    }
    for (const Cell& column : suggestion.basis) basis_.push_back(intern(column));
    for (const Cell& multiset : suggestion.pool) intern(multiset);
    if (solve_amounts()) return;
    for (std::size_t index = 0; index < size_; ++index) basis_[index] = index;
    solve_amounts();
  }

  MultisetAnswer solve() {
    restore_feasibility();
    if (std::optional<ExactVector> ray = optimize(false)) return {std::move(*ray), std::nullopt};
    ExactVector potentials = optimize(true).value();
    Plan plan;
    plan.reserve(size_);
    for (std::size_t k = 0; k < size_; ++k) {
      if (!amounts_.numerators[k].is_zero()) plan.push_back({columns_[basis_[k]].cell, amounts_.at(k)});
    }
    return {std::move(potentials), std::move(plan)};
  }

 private:
  struct Member {
    Cell cell;
    std::map<std::size_t, Integer> counts;  // how often it holds each index
    std::optional<Quotient> cost = {};      // computed when it is first needed
  };

  /// The number of a column, which joins the pool if it is new. The stand-ins have the first numbers.
  std::size_t intern(const Cell& cell) {
    const auto [entry, is_new] = numbers_.try_emplace(cell, columns_.size());
    if (is_new) {
      Member& column = columns_.emplace_back(Member{cell, {}});
      for (const std::size_t index : cell) column.counts[index] += 1;
    }
    return entry->second;
  }

  Quotient cost_of(std::size_t number, bool with_costs) {
    if (!with_costs) return {number < size_ ? 1 : 0};
    Member& column = columns_[number];
    if (!column.cost) column.cost = oracle_.exact_cost(column.cell);
    return *column.cost;
  }

  [[nodiscard]] Integer sum_at(const ExactVector& by_row, std::size_t number) const {
    Integer sum;
    for (const auto& [index, count] : columns_[number].counts) sum.add_product(count, by_row.numerators[index]);
    return sum;
  }
  Quotient reduced_cost(std::size_t number, const ExactVector& potentials, bool with_costs) {
    return cost_of(number, with_costs).less(sum_at(potentials, number), potentials.denominator);
  }

  /// Solves with the basis or its transpose. The result is empty if the basis is singular.
  [[nodiscard]] std::optional<ExactVector> solved(const ExactVector& side, bool transposed) const {
    run_.heartbeat();
    std::vector<MatrixEntry> entries;
    for (std::size_t k = 0; k < size_; ++k) {
      for (const auto& [index, count] : columns_[basis_[k]].counts) {
        entries.push_back(transposed ? MatrixEntry{k, index, &count} : MatrixEntry{index, k, &count});
      }
    }
    std::optional<ExactVector> result = solve_system(entries, side.numerators);
    if (result) result->denominator *= side.denominator;
    return result;
  }

  bool solve_amounts() {
    std::optional<ExactVector> amounts = solved(right_side_, false);
    if (amounts) amounts_ = std::move(*amounts);
    return amounts.has_value();
  }

  ExactVector potentials_of_basis(bool with_costs) {
    std::vector<Quotient> costs;
    for (const std::size_t number : basis_) costs.push_back(cost_of(number, with_costs));
    return solved(ExactVector::of(std::move(costs)), true).value();
  }

  [[nodiscard]] bool lacks_mass() const {
    for (std::size_t k = 0; k < size_; ++k) {
      if (basis_[k] < size_ && amounts_.numerators[k].sign() > 0) return true;
    }
    return false;
  }

  void exchange(std::size_t position, std::size_t entering) {
    ++run_.statistics.exact_repairs;
    run_.note_step("exact pivots");
    basis_[position] = entering;
    solve_amounts();
  }

  /// The dual simplex method on the pool. A column that can enter always exists, as the stand-ins alone are a plan.
  void restore_feasibility() {
    for (std::size_t pivots = 0;; ++pivots) {
      std::optional<std::size_t> position;
      for (std::size_t k = 0; k < size_; ++k) {
        if (amounts_.numerators[k].sign() < 0 && (!position || basis_[k] < basis_[*position])) position = k;
      }
      if (!position) return;
      ExactVector unit{std::vector<Integer>(size_)};
      unit.numerators[*position] = -1;
      const ExactVector ray = solved(unit, true).value();
      const ExactVector potentials = potentials_of_basis(true);
      std::optional<std::pair<Quotient, std::size_t>> best;  // the least ratio, and its column
      for (std::size_t number = 0; number < columns_.size(); ++number) {
        const Integer rate = sum_at(ray, number);
        if (rate.sign() <= 0) continue;
        // With all ratios at 0, the first column enters. That is Bland's rule for the costs 0.
        Quotient ratio = pivots < tuning_.bland_after ? reduced_cost(number, potentials, true) : Quotient();
        ratio.denominator *= rate;
        const bool replaces_stand_in = best && best->second < size_ && number >= size_ && pivots < tuning_.bland_after;
        if (!best || replaces_stand_in || ratio < best->first) best.emplace(std::move(ratio), number);
      }
      exchange(*position, best.value().second);
    }
  }

  /// The column of the pool with the least reduced cost if that is negative, or by Bland's rule the first such column.
  std::optional<std::size_t> entering(const ExactVector& potentials, bool with_costs, bool takes_first) {
    std::optional<std::size_t> best;
    Quotient least;
    for (std::size_t number = with_costs ? size_ : 0; number < columns_.size() && !(best && takes_first); ++number) {
      Quotient reduced = reduced_cost(number, potentials, with_costs);
      if (reduced.sign() < 0 && reduced < least) std::tie(best, least) = std::pair(number, std::move(reduced));
    }
    return best;
  }

  /// The ratio test. In the second phase a stand-in must stay at 0, so it blocks in both directions.
  [[nodiscard]] std::size_t leaving(std::size_t entering, bool with_costs) const {
    ExactVector column{std::vector<Integer>(size_)};
    for (const auto& [index, count] : columns_[entering].counts) column.numerators[index] = count;
    const ExactVector image = solved(column, false).value();
    std::optional<std::pair<Quotient, std::size_t>> best;
    for (std::size_t k = 0; k < size_; ++k) {
      const Integer& rate = image.numerators[k];
      if (with_costs && basis_[k] < size_ && !rate.is_zero()) return k;
      if (rate.sign() <= 0) continue;
      Quotient ratio{amounts_.numerators[k], rate};
      if (!best || ratio < best->first || (!(best->first < ratio) && basis_[k] < basis_[best->second])) {
        best.emplace(std::move(ratio), k);
      }
    }
    return best.value().second;
  }

  /// One phase of the primal method, which gives the optimal potentials. The first phase gives none if it finds a plan.
  std::optional<ExactVector> optimize(bool with_costs) {
    for (std::size_t idle_pivots = 0; with_costs || lacks_mass();) {
      ExactVector potentials = potentials_of_basis(with_costs);
      const bool takes_first = idle_pivots >= tuning_.bland_after;
      std::optional<std::size_t> column = entering(potentials, with_costs, takes_first);
      if (!column) {
        for (const Cell& multiset : oracle_.violated(potentials, with_costs)) intern(multiset);
        column = entering(potentials, with_costs, takes_first);
      }
      if (!column) return potentials;
      const std::size_t position = leaving(*column, with_costs);
      idle_pivots = amounts_.numerators[position].is_zero() ? idle_pivots + 1 : 0;
      exchange(position, *column);
    }
    return std::nullopt;
  }

  const ExactVector& right_side_;
  MultisetOracle& oracle_;
  const Tuning& tuning_;
  Run& run_;
  std::size_t size_;
  std::vector<Member> columns_;
  std::map<Cell, std::size_t> numbers_;
  std::vector<std::size_t> basis_;
  ExactVector amounts_;
};

}  // namespace

MultisetAnswer finish_multisets(const ExactVector& right_side, MultisetOracle& oracle,
                                const MultisetSuggestion& suggestion, const Tuning& tuning, Run& run) {
  run.progress.phase = "exact solve";
  return ExactMultisets(right_side, oracle, suggestion, tuning, run).solve();
}

}  // namespace axial::guided
