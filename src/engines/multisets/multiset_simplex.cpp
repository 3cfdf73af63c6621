// A primal simplex method in two phases, with an explicit inverse and the steepest edge rule (Goldfarb and Reid). The
// first phase drives the amounts of the stand-ins to 0, and the second minimises the cost.
#include "engines/multisets/multiset_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "engines/engine.hpp"
#include "engines/factor/factorization.hpp"
#include "engines/standard_problem.hpp"
#include "engines/tolerances.hpp"
#include "model/base/random.hpp"

namespace axial::guided {
namespace {

/// Between rounds, the pool keeps this many columns for each row.
constexpr std::size_t pooled_per_row = 6;
/// A round ends after this many pivots for each row.
constexpr std::size_t round_pivots_per_row = 2;
/// Against stalling, a multiset in the basis counts as holding up to this share at random, if it holds less.
constexpr double least_basic_share = 1e-11;
/// The first phase ends when the stand-ins hold less than this share.
constexpr double forgiven_share = 1e-10;
/// A reduced cost counts as 0 if it is within this share of the largest potential.
constexpr double relative_slack = 1e-11;

class MultisetSimplex {
 public:
  MultisetSimplex(const Problem& problem, MultisetOracle& oracle, const Tuning& tuning, Run& run)
      : oracle_(oracle),
        tuning_(tuning),
        run_(run),
        axes_(problem.shape().size()),
        size_(problem.shape()[0]),
        inverse_(make_dense_inverse(size_, tuning, run)),
        amounts_(width_for(size_)),
        potentials_(amounts_),
        image_(amounts_),
        row_(amounts_),
        overlaps_(amounts_) {
    const std::vector<double> shares = mass_shares({problem.marginals()[0]});
    for (std::uint32_t index = 0; index < size_; ++index) {
      right_side_.push_back({index, static_cast<double>(axes_) * shares[index]});
      Cell repeated(axes_, index);
      basis_.push_back(column_of(oracle.cost(repeated) < largest_cost ? std::move(repeated) : Cell{index}));
    }
    refactor();
  }

  /// Returns false if the multiset is forbidden, or known already.
  bool add(const Cell& multiset) {
    if (oracle_.cost(multiset) == infinity || !known_.insert(multiset).second) return false;
    Member& column = pool_.emplace_back(column_of(multiset));
    inverse_->ftran(column.entries, image_);
    column.weight = 1 + kernels::dot(image_.data(), image_.data(), image_.size());
    return true;
  }

  MultisetSuggestion solve() && {
    for (const Member& column : basis_) known_.insert(column.cell);
    for (std::size_t round = 0; round < tuning_.float_rounds; ++round) {
      refresh();
      std::size_t pivots = 0;
      while (pivots < round_pivots_per_row * size_ && (with_costs_ || lacks_mass()) && pivot()) ++pivots;
      run_.progress.round = ++run_.statistics.rounds;
      refactor();
      refresh();
      const bool is_solved = entering() == nullptr;
      trim_pool();
      if (!add_offered() && is_solved) break;
    }
    MultisetSuggestion suggestion;
    for (Member& column : basis_) suggestion.basis.push_back(std::move(column.cell));
    for (Member& column : pool_) {
      if (!is_stand_in(column.cell)) suggestion.pool.push_back(std::move(column.cell));
    }
    return suggestion;
  }

 private:
  struct Member {
    Cell cell;
    SparseVector entries;  // how often it holds each index
    double cost;
    double reduced_cost = 0;
    double weight = 1;  // the squared length of its edge
  };

  [[nodiscard]] Member column_of(Cell cell) const {
    SparseVector entries;
    for (const std::size_t index : cell) {
      if (entries.empty() || entries.back().index != index) entries.push_back({static_cast<std::uint32_t>(index), 0});
      ++entries.back().value;
    }
    const double cost = is_stand_in(cell) ? 0 : std::clamp(oracle_.cost(cell), -largest_cost, largest_cost);
    return {std::move(cell), std::move(entries), cost};
  }

  [[nodiscard]] double phase_cost(const Member& column) const {
    return with_costs_ ? column.cost : is_stand_in(column.cell) ? 1 : 0;
  }

  [[nodiscard]] bool lacks_mass() const {
    double lacking = 0;
    for (std::size_t k = 0; k < size_; ++k) lacking += is_stand_in(basis_[k].cell) ? amounts_[k] : 0;
    return lacking > forgiven_share;
  }

  void refactor() {
    while (true) {
      SparseVectors columns;
      for (const Member& column : basis_) {
        for (const auto& [index, count] : column.entries) columns.add(index, count);
        columns.close();
      }
      const std::vector<SparseLu::Gap> gaps = inverse_->factor(columns);
      if (gaps.empty()) return;
      for (const auto& [position, row] : gaps) pool_.push_back(std::exchange(basis_[position], column_of({row})));
    }
  }

  /// Computes afresh the amounts, the potentials and the reduced costs, which pivots only update.
  void refresh() {
    inverse_->ftran(right_side_, amounts_);
    with_costs_ = with_costs_ || !lacks_mass();
    SparseVector costs;
    for (std::uint32_t k = 0; k < size_; ++k) {
      amounts_[k] = std::max(amounts_[k], is_stand_in(basis_[k].cell) ? 0 : least_basic_share * random_.uniform());
      costs.push_back({k, phase_cost(basis_[k])});
    }
    inverse_->btran(costs, potentials_);
    double largest = 0;
    for (const double potential : potentials_) largest = std::max(largest, std::abs(potential));
    tolerance_ = relative_slack * static_cast<double>(axes_) * largest;
    if (with_costs_) std::erase_if(pool_, [](const Member& column) { return is_stand_in(column.cell); });
    for (Member& column : pool_) column.reduced_cost = phase_cost(column) - dot(column.entries, potentials_);
  }

  void trim_pool() {
    if (pool_.size() <= pooled_per_row * size_) return;
    std::ranges::stable_sort(pool_, {},
                             [](const Member& column) { return column.reduced_cost / std::sqrt(column.weight); });
    for (; pool_.size() > pooled_per_row * size_; pool_.pop_back()) known_.erase(pool_.back().cell);
  }

  bool add_offered() {
    std::vector<Cell> tight;
    for (const Member& column : basis_) {
      if (!is_stand_in(column.cell)) tight.push_back(column.cell);
    }
    std::vector<double> potentials(potentials_.begin(), potentials_.end());
    potentials.resize(size_);
    if (!std::ranges::all_of(potentials, [](double value) { return std::abs(value) < largest_double; })) return false;
    bool has_added = false;
    for (const Cell& multiset : oracle_.offer(potentials, -2 * tolerance_, with_costs_, tight)) {
      has_added |= add(multiset);
    }
    return has_added;
  }

  Member* entering() {
    Member* best = nullptr;
    double best_merit = 0;
    for (Member& column : pool_) {
      if (!(column.reduced_cost < -tolerance_) || (with_costs_ && is_stand_in(column.cell))) continue;
      const double merit = column.reduced_cost * column.reduced_cost / column.weight;
      if (merit >= best_merit) std::tie(best, best_merit) = std::pair(&column, merit);
    }
    return best;
  }

  /// Harris's ratio test on `image_`: of the positions that nearly block first, the one with the largest pivot. In the
  /// second phase a stand-in must stay at 0, so it blocks in both directions.
  [[nodiscard]] std::optional<std::size_t> leaving() const {
    const auto rate = [&](std::size_t k) {
      return with_costs_ && is_stand_in(basis_[k].cell) ? std::abs(image_[k]) : image_[k];
    };
    double longest = infinity;
    for (std::size_t k = 0; k < size_; ++k) {
      if (rate(k) > least_pivot) longest = std::min(longest, (amounts_[k] + mass_tolerance) / rate(k));
    }
    std::optional<std::size_t> best;
    for (std::size_t k = 0; k < size_; ++k) {
      if (rate(k) > least_pivot && amounts_[k] <= longest * rate(k) && (!best || rate(k) > rate(*best))) best = k;
    }
    return best;
  }

  bool pivot() {
    Member* const column = entering();
    if (column == nullptr) return false;
    inverse_->ftran(column->entries, image_);
    const std::optional<std::size_t> position = leaving();
    if (!position) return false;
    const double pivot = image_[*position];
    update_pool(*column, *position);
    const double step = std::max(amounts_[*position] / pivot, 0.0);
    for (std::size_t k = 0; k < size_; ++k) amounts_[k] = std::max(amounts_[k] - step * image_[k], 0.0);
    amounts_[*position] = std::max(step, least_basic_share * random_.uniform());
    inverse_->update(*position, image_, row_);
    std::swap(*column, basis_[*position]);
    if (++run_.statistics.pivots % pivots_per_heartbeat == 0) run_.heartbeat();
    return true;
  }

  /// Gives the pool, and the column that leaves, their reduced costs and weights after the pivot.
  void update_pool(const Member& column, std::size_t position) {
    entries_.assign(1, {static_cast<std::uint32_t>(position), 1});
    inverse_->btran(entries_, row_);
    entries_.clear();
    for (std::uint32_t k = 0; k < size_; ++k) {
      if (std::abs(image_[k]) > negligible_entry) entries_.push_back({k, image_[k]});
    }
    inverse_->btran(entries_, overlaps_);
    const double pivot = image_[position];
    const double reduced_cost = column.reduced_cost;
    const double weight = 1 + kernels::dot(image_.data(), image_.data(), image_.size());
    for (Member& other : pool_) {
      double ratio = 0;
      double overlap = 0;
      for (const auto& [index, count] : other.entries) {
        ratio += count * row_[index];
        overlap += count * overlaps_[index];
      }
      ratio /= pivot;
      other.reduced_cost -= ratio * reduced_cost;
      other.weight = std::max(other.weight + ratio * (ratio * weight - 2 * overlap), 1 + ratio * ratio);
    }
    basis_[position].reduced_cost = -reduced_cost / pivot;
    basis_[position].weight = weight / (pivot * pivot);
  }

  MultisetOracle& oracle_;
  const Tuning& tuning_;
  Run& run_;
  std::size_t axes_;
  std::size_t size_;
  SparseVector right_side_;
  std::vector<Member> basis_;
  std::vector<Member> pool_;  // the columns outside the basis
  std::set<Cell> known_;
  std::unique_ptr<Factorization> inverse_;
  bool with_costs_ = false;  // whether the second phase has begun
  double tolerance_ = 0;
  Random random_{1};
  DenseVector amounts_;
  DenseVector potentials_;
  DenseVector image_;     // B^-1 times the entering column
  DenseVector row_;       // the row of B^-1 at the leaving position
  DenseVector overlaps_;  // `image_` times B^-1
  SparseVector entries_;
};

}  // namespace

MultisetSuggestion suggest_multisets(const Problem& problem, MultisetOracle& oracle, const std::vector<Cell>& cells,
                                     const Tuning& tuning, Run& run) {
  MultisetSimplex simplex(problem, oracle, tuning, run);
  for (Cell multiset : cells) {
    std::ranges::sort(multiset);
    simplex.add(multiset);
  }
  return std::move(simplex).solve();
}

}  // namespace axial::guided
