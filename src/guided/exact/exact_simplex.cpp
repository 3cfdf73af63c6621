// The simplex method in exact arithmetic, started from the suggested basis. Usually that basis is optimal, and one
// solve and one pricing prove it. Otherwise dual pivots remove negative amounts, and primal pivots bring in violated
// cells. Where amounts are negative or many cells violated, those errors are magnified and handed back to floating
// point first: the iterative refinement of Gleixner, Steffy and Wolter.
//
// Costs above the suggestion's cap, and forbidden cells, cost the cap here too. It is squared while such a cell carries
// mass, until none does or the potentials prove that there is no plan.
#include "guided/exact/exact_simplex.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "guided/exact/exact_basis.hpp"
#include "model/assertion.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

/// Ends because the pool only grows, the cap is raised finitely often, and Bland's rule ends each solve over a pool.
class ExactSimplex {
 public:
  ExactSimplex(const Problem& problem, const Suggestion& suggestion, ExactPricer& pricer, const Tuning& tuning,
               Run& run)
      : problem_(problem),
        shape_(problem.shape()),
        offsets_(axis_offsets(shape_)),
        suggestion_(suggestion),
        pricer_(pricer),
        tuning_(tuning),
        run_(run),
        cap_(suggestion.cap) {
    std::vector<Rational> amounts;
    amounts.reserve(offsets_.back());
    for (const auto& marginal : problem.marginals()) amounts.insert(amounts.end(), marginal.begin(), marginal.end());
    marginals_ = ExactVector::of(amounts);
  }

  Certificate solve(const FloatCosts& costs, FloatPricer& float_pricer) {
    if (!adopt_refined(suggestion_, costs, float_pricer)) {
      ++run_.statistics.exact_repairs;
      move_to(corner_cells(problem_.marginals()));
    }
    while (true) {
      restore_feasibility();
      AXIAL_ASSERT(!negative_position());
      const ExactVector potentials = potentials_for([&](const Column& column) { return capped(column); });
      const std::vector<Cell> violated = pricer_.violated(potentials, true);
      if (!violated.empty()) {
        if (violated.size() >= tuning_.refine_from && refine_all_cells(potentials, violated)) continue;
        widen_pool();
        for (const Cell& cell : violated) intern(cell);
        if (violated.size() < tuning_.refine_from || !refine(potentials)) optimize_pool();
      } else if (!has_mass_on([&](const Column& column) { return !column.cost || *column.cost > cap_; })) {
        return Optimal{.plan = plan(), .potentials = by_axis(potentials)};
      } else if (auto proof = infeasibility()) {
        return *proof;
      } else {
        cap_ = cap_ < 2 ? Rational(4) : cap_ * cap_;
        widen_pool();
        optimize_pool();
      }
    }
  }

 private:
  struct Column {
    Cell cell;
    Cost cost;
  };

  [[nodiscard]] const Rational& capped(const Column& column) const {
    return column.cost && *column.cost < cap_ ? *column.cost : cap_;
  }

  std::size_t intern(const Cell& cell) {
    const auto [place, is_new] = numbers_.try_emplace(cell, pool_.size());
    if (is_new) pool_.push_back({cell, signed_cost(problem_, cell)});
    return place->second;
  }

  /// Only a repair needs more than the basis. With the corner rule's cells, the pool always holds a plan.
  void widen_pool() {
    for (const Cell& cell : std::exchange(refined_pool_, {})) intern(cell);
    if (std::exchange(widened_, true)) return;
    for (const Cell& cell : suggestion_.lp ? suggestion_.lp->pool() : std::vector<Cell>()) intern(cell);
    for (const Cell& cell : corner_cells(problem_.marginals())) intern(cell);
  }

  /// Makes these cells the basis, unless they are none.
  [[nodiscard]] bool adopt(const std::vector<Cell>& cells) {
    run_.heartbeat();
    if (cells.size() != basis_size(shape_)) return false;
    auto factors = std::make_unique<ExactBasis>(shape_, cells);
    auto amounts = factors->solve(marginals_);
    if (!amounts) return false;
    factors_ = std::move(factors);
    amounts_ = std::move(*amounts);
    basis_.clear();
    for (const Cell& cell : cells) basis_.push_back(intern(cell));
    return true;
  }

  /// For cells that must be a basis: the corner rule's, or those after a pivot on an entry that is exactly not 0.
  /// Going on from the old basis would repeat that pivot forever.
  void move_to(const std::vector<Cell>& cells) {
    if (!adopt(cells)) throw InternalError("an exact pivot gave a singular basis");
  }

  [[nodiscard]] std::vector<Cell> basic_cells() const {
    std::vector<Cell> cells;
    for (const std::size_t column : basis_) cells.push_back(pool_[column].cell);
    return cells;
  }

  void exchange(std::size_t position, std::size_t entering) {
    ++run_.statistics.exact_repairs;
    run_.heartbeat();
    basis_[position] = entering;
    if (factors_->exchanges() >= tuning_.exact_updates) return move_to(basic_cells());
    factors_->exchange(position, pool_[entering].cell);
    auto amounts = factors_->solve(marginals_);
    if (!amounts) throw InternalError("an exact pivot gave a singular basis");
    amounts_ = std::move(*amounts);
  }

  template <class CostOf>
  [[nodiscard]] ExactVector potentials_for(CostOf cost_of) const {
    std::vector<Rational> costs;
    costs.reserve(basis_.size());
    for (const std::size_t column : basis_) costs.push_back(cost_of(pool_[column]));
    return factors_->solve_transposed(ExactVector::of(costs));
  }

  [[nodiscard]] mpz_class sum_at(const ExactVector& by_row, const Cell& cell) const {
    Integer sum;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += by_row.numerators[offsets_[axis] + cell[axis]];
    return sum.to_mpz();
  }

  /// Times the potentials' denominator.
  [[nodiscard]] std::vector<Rational> reduced_costs(const ExactVector& potentials) const {
    const mpz_class denominator = potentials.denominator.to_mpz();
    std::vector<Rational> reduced;
    reduced.reserve(pool_.size());
    for (const Column& column : pool_) {
      reduced.emplace_back(capped(column) * denominator - sum_at(potentials, column.cell));
    }
    return reduced;
  }

  [[nodiscard]] std::vector<Rational> reduced_costs() const {
    return reduced_costs(potentials_for([&](const Column& column) { return capped(column); }));
  }

  /// Of the columns with a negative amount, the first in the pool: Bland's rule.
  [[nodiscard]] std::optional<std::size_t> negative_position() const {
    std::optional<std::size_t> first;
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      if (amounts_.numerators[i].sign() < 0 && (!first || basis_[i] < basis_[*first])) first = i;
    }
    return first;
  }

  /// Dual pivots, with the costs raised where the basis is not dual feasible.
  void restore_feasibility() {
    if (!negative_position()) return;
    widen_pool();
    std::vector<Rational> slack = reduced_costs();
    for (Rational& value : slack) value = abs(value);
    while (const auto position = negative_position()) {
      ExactVector unit{std::vector<Integer>(basis_.size())};
      unit.numerators[*position] = -1;
      const ExactVector direction = factors_->solve_transposed(unit);
      std::vector<mpz_class> rates;
      std::optional<std::pair<Rational, std::size_t>> entering;
      for (std::size_t j = 0; j < pool_.size(); ++j) {
        if (rates.emplace_back(sum_at(direction, pool_[j].cell)) <= 0) continue;
        Rational step = slack[j] / rates[j];
        if (!entering || step < entering->first) entering = {std::move(step), j};
      }
      for (std::size_t j = 0; j < pool_.size(); ++j) {
        if (rates[j] != 0) slack[j] -= entering.value().first * rates[j];
      }
      AXIAL_ASSERT(std::ranges::all_of(slack, [](const Rational& value) { return value >= 0; }));
      exchange(*position, entering.value().second);
    }
  }

  /// Primal pivots until no cell of the pool is violated.
  void optimize_pool() {
    for (std::size_t stalled = 0;;) {
      const std::vector<Rational> reduced = reduced_costs();
      const auto entering = stalled < tuning_.bland_after
                                ? std::ranges::min_element(reduced)
                                : std::ranges::find_if(reduced, [](const Rational& value) { return value < 0; });
      if (entering == reduced.end() || *entering >= 0) return;
      const auto column = static_cast<std::size_t>(entering - reduced.begin());
      const std::size_t position = leaving_position(pool_[column].cell);
      stalled = amounts_.numerators[position].is_zero() ? stalled + 1 : 0;
      AXIAL_ASSERT(std::ranges::all_of(basis_, [&](std::size_t basic) { return reduced[basic] == 0; }));
      exchange(position, column);
      AXIAL_ASSERT(!negative_position());
    }
  }

  [[nodiscard]] std::size_t leaving_position(const Cell& entering) const {
    ExactVector column{std::vector<Integer>(offsets_.back())};
    for (std::size_t axis = 0; axis < entering.size(); ++axis) column.numerators[offsets_[axis] + entering[axis]] = 1;
    const std::vector<Integer> image = factors_->solve(column).value().numerators;
    std::optional<std::size_t> best;
    for (std::size_t i = 0; i < image.size(); ++i) {
      if (image[i].sign() <= 0) continue;
      const auto order = best ? amounts_.numerators[i] * image[*best] <=> amounts_.numerators[*best] * image[i]
                              : std::strong_ordering::less;
      if (std::is_lt(order) || (std::is_eq(order) && basis_[i] < basis_[*best])) best = i;
    }
    return best.value();
  }

  /// Refinement of the amounts, where masses too small for doubles leave some negative. With all amounts cut to a
  /// multiple of the most negative one, their sums are marginals on which floating point sees those.
  [[nodiscard]] bool adopt_refined(const Suggestion& suggestion, const FloatCosts& costs, FloatPricer& pricer) {
    if (!adopt(suggestion.basis)) return false;
    if (!suggestion.lp || !negative_position()) return true;
    MassSearch search(costs, pricer, suggestion, tuning_, run_);
    for (std::size_t round = 0; round < tuning_.mass_refinements && negative_position(); ++round) {
      const std::vector<std::size_t> before = basis_;
      ++run_.statistics.exact_repairs;
      if (!adopt(search.basis_for(cut_marginals())) || is_basis(before)) break;
    }
    refined_pool_ = search.pool();
    return true;
  }

  [[nodiscard]] Marginals cut_marginals() const {
    const Integer ceiling =
        *std::min_element(amounts_.numerators.begin(), amounts_.numerators.end()) * Integer(-tuned::mass_ceiling);
    std::vector<Integer> sums(offsets_.back());
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      const Cell& cell = pool_[basis_[i]].cell;
      for (std::size_t axis = 0; axis < cell.size(); ++axis) {
        sums[offsets_[axis] + cell[axis]] += std::min(amounts_.numerators[i], ceiling);
      }
    }
    // An index with very many negative amounts may now have a negative sum. One of its cut cells makes up for that.
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      const Cell& cell = pool_[basis_[i]].cell;
      if (amounts_.numerators[i] <= ceiling) continue;
      Integer least;
      for (std::size_t axis = 0; axis < cell.size(); ++axis) least = std::min(least, sums[offsets_[axis] + cell[axis]]);
      for (std::size_t axis = 0; axis < cell.size(); ++axis) sums[offsets_[axis] + cell[axis]] -= least;
    }
    return by_axis({std::move(sums)});
  }

  [[nodiscard]] bool is_basis(std::vector<std::size_t> columns) const {
    std::vector<std::size_t> basis = basis_;
    std::ranges::sort(basis);
    std::ranges::sort(columns);
    return basis == columns;
  }

  /// Iterative refinement: exact reduced costs, magnified, show floating point what the costs themselves could not.
  /// They make a problem with the same optima, which gets a search of its own.
  bool refine_all_cells(const ExactVector& potentials, const std::vector<Cell>& violated) {
    if (++whole_refinements_ > tuning_.whole_refinements) return false;
    const mpz_class denominator = potentials.denominator.to_mpz();
    double worst = 0;
    for (const Cell& cell : violated) {
      worst = std::max(worst,
                       approximate(ratio(sum_at(potentials, cell), denominator) - signed_cost(problem_, cell).value()));
    }
    std::vector<CostTerm> terms = pricer_.magnified(potentials, worst, tuned::refined_ceiling);
    if (terms.empty()) return false;
    const Problem magnified = Problem::from_terms(problem_.marginals(), std::move(terms));
    const FloatCosts costs(magnified);
    const Run::Aside aside(run_);
    const auto pricer = make_pricers(costs, tuning_, run_).floating;
    // An entropic start on samples beats the present basis. That on terms cannot cool from the ceiling.
    const Suggestion suggestion =
        pricer->can_draw()
            ? suggest_basis(costs, *pricer, tuning_, run_)
            : improve_basis(costs, *pricer, basic_cells(),
                            suggestion_.lp ? suggestion_.lp->pool() : std::vector<Cell>(), tuning_, run_);
    ++run_.statistics.exact_repairs;
    if (suggestion.lp) refined_pool_ = suggestion.lp->pool();
    return adopt_refined(suggestion, costs, *pricer);
  }

  /// The same on the pool alone, where the tensor is too large or its violations too fine.
  bool refine(const ExactVector& potentials) {
    if (++refinements_ > tuned::most_refinements) return false;
    const std::vector<Rational> reduced = reduced_costs(potentials);
    const Rational worst = -*std::ranges::min_element(reduced);
    std::vector<Cell> cells;
    for (const Column& column : pool_) cells.push_back(column.cell);
    const auto cost = [&](const Cell& cell) {
      const auto found = numbers_.find(cell);
      return found == numbers_.end() ? tuned::refined_ceiling
                                     : std::min(approximate(reduced[found->second] / worst), tuned::refined_ceiling);
    };
    const auto lp = make_restricted_lp(
        {problem_.marginals(), cost, cells, std::vector<double>(offsets_.back()), tuned::refined_unit, tuning_, run_});
    for (std::size_t round = 0; round < tuned::refined_rounds && !lp->improve(tuned::refined_effort);) ++round;

    const std::vector<std::size_t> before = basis_;
    if (!adopt(guided::basic_cells(*lp))) return false;
    ++run_.statistics.exact_repairs;
    if (is_basis(before)) refinements_ = tuned::most_refinements;
    return true;
  }

  template <class Predicate>
  [[nodiscard]] bool has_mass_on(Predicate applies) const {
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      if (!amounts_.numerators[i].is_zero() && applies(pool_[basis_[i]])) return true;
    }
    return false;
  }

  /// Under a high enough cap the basis also minimises the mass on forbidden cells, and its potentials for that are
  /// the proof.
  [[nodiscard]] std::optional<Infeasible> infeasibility() const {
    if (!has_mass_on([](const Column& column) { return !column.cost; })) return std::nullopt;
    const ExactVector ray = potentials_for([](const Column& column) { return Rational(column.cost ? 0 : 1); });
    if (!pricer_.violated(ray, false).empty()) return std::nullopt;
    return Infeasible{by_axis(ray)};
  }

  [[nodiscard]] Plan plan() const {
    std::vector<std::size_t> positions;
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      if (!amounts_.numerators[i].is_zero()) positions.push_back(i);
    }
    Plan plan(positions.size());
    run_.parallel_each(plan.size(), [&](std::size_t k) {
      plan[k] = {pool_[basis_[positions[k]]].cell, amounts_.at(positions[k])};
    });
    return plan;
  }

  [[nodiscard]] Potentials by_axis(const ExactVector& by_row) const {
    Potentials potentials;
    for (std::size_t axis = 0; axis < shape_.size(); ++axis) {
      auto& values = potentials.emplace_back(shape_[axis]);
      run_.parallel_each(values.size(), [&](std::size_t index) { values[index] = by_row.at(offsets_[axis] + index); });
    }
    return potentials;
  }

  const Problem& problem_;
  const Shape& shape_;
  std::vector<std::size_t> offsets_;
  const Suggestion& suggestion_;
  ExactPricer& pricer_;
  const Tuning& tuning_;
  Run& run_;
  Rational cap_;
  ExactVector marginals_;
  std::deque<Column> pool_;  // a vector would copy the fractions as it grows
  std::map<Cell, std::size_t> numbers_;
  bool widened_ = false;
  std::size_t refinements_ = 0;
  std::size_t whole_refinements_ = 0;
  std::vector<Cell> refined_pool_;
  std::vector<std::size_t> basis_;
  std::unique_ptr<ExactBasis> factors_;
  ExactVector amounts_;
};

}  // namespace

Certificate finish_exactly(const FloatCosts& costs, const Suggestion& suggestion, const Pricers& pricers,
                           const Tuning& tuning, Run& run) {
  return ExactSimplex(costs.problem(), suggestion, *pricers.exact, tuning, run).solve(costs, *pricers.floating);
}

}  // namespace axial::guided
