// The method keeps an explicit inverse, and follows the steepest edge (Goldfarb and Reid). It has two phases: the first
// drives the amounts of the stand-ins to 0, and the second minimises the cost.
//
// With a guess of the potentials, it first tries to do both at once. Each stand-in then costs a little more than its
// row's guess, and so keeps that potential from rising further: this is the box step of Marsten, Hogan and Blankenship
// (1975). Pricing near the guess finds the cells that an optimal plan needs. If the stand-ins still hold something at
// the optimum, the box moves there and grows.
#include "engines/multisets/multiset_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "engines/engine.hpp"
#include "engines/multisets/column_inverse.hpp"
#include "engines/tolerances.hpp"
#include "model/base/random.hpp"
#include "model/storage/rounding.hpp"

namespace axial::guided {
namespace {

/// Between rounds, the pool keeps this many columns for each row.
constexpr std::size_t pooled_per_row = 5;
/// A round ends after as many pivots as there are rows, or after this many if that is more.
constexpr std::size_t least_round_pivots = 50;
/// Against stalling, a multiset in the basis counts as holding up to this share at random, if it holds less.
constexpr double least_basic_share = 1e-11;
/// The first phase ends when the stand-ins hold less than this share.
constexpr double forgiven_share = 1e-10;
/// The box grows by this factor, up to so many times.
constexpr double widening = 4;
constexpr std::size_t most_boxes = 8;
/// A reduced cost counts as 0 if it is within this share of the largest potential.
constexpr double relative_slack = 1e-10;
/// A column joins a basis that is being built only on a pivot of this size.
constexpr double least_installed_pivot = 1e-5;
/// The inverse may drift this many times as far as that of the dual simplex, as iterative refinement makes up for it.
constexpr double drift_factor = 100;
/// The pool is updated in tasks of this many entries.
constexpr std::size_t pool_entries_per_task = 1 << 15;

class MultisetSimplex {
 public:
  MultisetSimplex(const std::vector<double>& shares, MultisetOracle& oracle, const MultisetStart& start,
                  const Tuning& tuning, Run& run)
      : shares_(shares),
        oracle_(oracle),
        tuning_(tuning),
        run_(run),
        size_(shares.size()),
        inverse_(size_, run),
        products_(size_),
        amounts_(width_for(size_)),
        potentials_(size_),
        stand_in_costs_(size_) {
    for (std::size_t row = 0; row < size_; ++row) basis_.push_back(column_of({row}));
    for (const Cell& multiset : start.basis) {
      if (oracle_.cost(multiset) < infinity && known_.insert(multiset).second) install(column_of(multiset));
    }
    if (!start.potentials.empty()) set_box(start.potentials, start.error);
    add(start.multisets);
  }

  MultisetSuggestion solve() && {
    for (std::size_t round = 0; round < tuning_.float_rounds; ++round) {
      refresh();
      std::size_t pivots = 0;
      while (pivots < std::max(size_, least_round_pivots) && !has_ended_first_phase() && pivot()) ++pivots;
      run_.progress.round = ++run_.statistics.rounds;
      refresh();
      // A column that could not enter will not do better in the next round.
      const bool is_solved = entering() == nullptr || (pivots == 0 && !has_ended_first_phase());
      trim_pool();
      if (add_offered() || !is_solved) continue;
      if (phase_ != Phase::boxed || lacking_share() <= forgiven_share) break;
      if (++boxes_ < most_boxes) {
        set_box(potentials_, widening * box_);
      } else {
        phase_ = Phase::first;
      }
    }
    MultisetSuggestion suggestion{{}, {}, stand_in_costs_};
    for (const Member& column : basis_) suggestion.basis.push_back(column.multiset());
    for (const Member& column : pool_) {
      if (!column.is_stand_in()) suggestion.pool.push_back(column.multiset());
    }
    return suggestion;
  }

 private:
  enum class Phase { boxed, first, second };

  struct Member {
    [[nodiscard]] bool is_stand_in() const { return rows.size() == 1; }
    [[nodiscard]] Cell multiset() const { return {rows.begin(), rows.end()}; }

    std::vector<std::uint16_t> rows;  // short numbers keep the pool in the cache
    double cost;
    double reduced_cost = 0;
    double weight = 1;  // the squared length of its edge
  };

  [[nodiscard]] Member column_of(const Cell& multiset) const {
    const double cost = multiset.size() == 1 ? 0 : std::clamp(oracle_.cost(multiset), -largest_cost, largest_cost);
    return {{multiset.begin(), multiset.end()}, cost};
  }

  [[nodiscard]] double phase_cost(const Member& column) const {
    if (phase_ == Phase::first) return column.is_stand_in() ? 1 : 0;
    return column.is_stand_in() ? stand_in_costs_[column.rows[0]] : column.cost;
  }

  [[nodiscard]] double reduced_cost_of(const Member& column) const {
    double rest = phase_cost(column);
    for (const std::size_t row : column.rows) rest -= potentials_[row];
    return rest;
  }

  /// In the second phase a stand-in must stay at 0.
  [[nodiscard]] bool is_pinned(const Member& column) const { return phase_ == Phase::second && column.is_stand_in(); }

  [[nodiscard]] double lacking_share() const {
    double lacking = 0;
    for (std::size_t k = 0; k < size_; ++k) lacking += basis_[k].is_stand_in() ? amounts_[k] : 0;
    return lacking;
  }
  [[nodiscard]] bool has_ended_first_phase() const {
    return phase_ == Phase::first && lacking_share() <= forgiven_share;
  }

  /// A stand-in that stays in the basis at 0 makes its cost a potential of the certificate. So that cost is rounded to
  /// a short binary fraction, by less than half the width.
  void set_box(const std::vector<double>& potentials, double width) {
    phase_ = Phase::boxed;
    box_ = width;
    const double step = std::exp2(std::floor(std::log2(width)));
    for (std::size_t row = 0; row < size_; ++row) {
      const double cost = potentials[row] + width;
      stand_in_costs_[row] = std::isnormal(step) ? cost - std::remainder(cost, step) : cost;
    }
  }

  /// Returns whether any of the multisets was allowed and new.
  bool add(const std::vector<Cell>& multisets) {
    const std::size_t known = pool_.size();
    for (const Cell& multiset : multisets) {
      if (oracle_.cost(multiset) == infinity || !known_.insert(multiset).second) continue;
      inverse_.find_image(multiset, image_);
      pool_.emplace_back(column_of(multiset)).weight = edge_weight();
    }
    run_.heartbeat();
    return pool_.size() > known;
  }

  [[nodiscard]] double edge_weight() const { return 1 + kernels::dot(image_.data(), image_.data(), image_.size()); }

  /// Puts the column into the basis in place of a stand-in, or into the pool if it depends on the other columns.
  void install(Member column) {
    inverse_.find_image(column.multiset(), image_);
    std::optional<std::size_t> best;
    for (std::size_t k = 0; k < size_; ++k) {
      if (basis_[k].is_stand_in() && std::abs(image_[k]) > (best ? std::abs(image_[*best]) : least_installed_pivot)) {
        best = k;
      }
    }
    if (best) {
      inverse_.exchange(*best, image_, products_);
      std::swap(column, basis_[*best]);
    }
    pool_.push_back(std::move(column));
    run_.heartbeat();
  }

  /// Builds the inverse anew, when rounding errors have spoilt it.
  void reinvert() {
    std::vector<Member> columns = std::move(basis_);
    std::erase_if(pool_, std::mem_fn(&Member::is_stand_in));
    basis_.clear();
    for (std::size_t row = 0; row < size_; ++row) basis_.push_back(column_of({row}));
    inverse_.reset();
    // A stand-in of the old basis must keep its place, so it is marked as no stand-in until the others have theirs.
    for (const Member& column : columns) {
      if (column.is_stand_in()) basis_[column.rows[0]].rows.clear();
    }
    for (Member& column : columns) {
      if (!column.is_stand_in()) install(std::move(column));
    }
    for (std::size_t row = 0; row < size_; ++row) {
      if (basis_[row].rows.empty()) basis_[row] = column_of({row});
    }
  }

  /// One step of iterative refinement. Returns the size of the residual that it has corrected.
  double correct_amounts() {
    std::vector<double> lacking = shares_;
    for (std::size_t k = 0; k < size_; ++k) {
      for (const std::size_t row : basis_[k].rows) lacking[row] -= amounts_[k];
    }
    double error = 0;
    for (std::size_t row = 0; row < size_; ++row) {
      inverse_.add_column(row, lacking[row], amounts_);
      error += std::abs(lacking[row]);
    }
    return error;
  }

  void correct_potentials() {
    image_.assign(amounts_.size(), 0);
    for (std::size_t k = 0; k < size_; ++k) image_[k] = reduced_cost_of(basis_[k]);
    for (std::size_t row = 0; row < size_; ++row) potentials_[row] += inverse_.product_at(row, image_);
  }

  /// Computes afresh the amounts, the potentials and the reduced costs, which pivots only update.
  void refresh() {
    const auto solve_amounts = [&] {
      std::ranges::fill(amounts_, 0);
      correct_amounts();
      return correct_amounts();
    };
    if (!(solve_amounts() <= drift_factor * tuning_.drift)) {
      reinvert();
      solve_amounts();
    }
    for (std::size_t k = 0; k < size_; ++k) {
      amounts_[k] = std::max(amounts_[k], basis_[k].is_stand_in() ? 0 : least_basic_share * random_.uniform());
    }
    if (has_ended_first_phase()) phase_ = Phase::second;
    std::ranges::fill(potentials_, 0);
    correct_potentials();
    correct_potentials();
    double largest = 0;
    for (const double potential : potentials_) largest = std::max(largest, std::abs(potential));
    tolerance_ = relative_slack * largest;
    for (Member& column : pool_) column.reduced_cost = reduced_cost_of(column);
  }

  void trim_pool() {
    if (pool_.size() <= pooled_per_row * size_) return;
    std::ranges::stable_sort(pool_, {}, [](const Member& column) {
      return column.is_stand_in() ? -infinity : column.reduced_cost / std::sqrt(column.weight);
    });
    for (; pool_.size() > pooled_per_row * size_; pool_.pop_back()) known_.erase(pool_.back().multiset());
  }

  bool add_offered() {
    if (!std::ranges::all_of(potentials_, [](double value) { return std::abs(value) < largest_cost * largest_cost; })) {
      return false;
    }
    std::vector<Cell> tight;
    for (const Member& column : basis_) {
      if (!column.is_stand_in()) tight.push_back(column.multiset());
    }
    return add(oracle_.offer(potentials_, -2 * tolerance_, phase_ != Phase::first, tight));
  }

  Member* entering() {
    Member* best = nullptr;
    double best_merit = 0;
    for (Member& column : pool_) {
      if (!(column.reduced_cost < -tolerance_) || is_pinned(column)) continue;
      const double square = column.reduced_cost * column.reduced_cost;
      if (square >= best_merit * column.weight) std::tie(best, best_merit) = std::pair(&column, square / column.weight);
    }
    return best;
  }

  /// Harris's ratio test on `image_`: of the positions that nearly block first, the one with the largest pivot. A
  /// pinned column blocks in both directions.
  [[nodiscard]] std::optional<std::size_t> leaving() const {
    const auto rate = [&](std::size_t k) { return is_pinned(basis_[k]) ? std::abs(image_[k]) : image_[k]; };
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
    inverse_.find_image(column->multiset(), image_);
    const std::optional<std::size_t> position = leaving();
    if (!position) return false;
    inverse_.exchange(*position, image_, products_);
    update_pool(column->reduced_cost, *position);
    const double step = std::max(amounts_[*position] / image_[*position], 0.0);
    for (std::size_t k = 0; k < size_; ++k) amounts_[k] = std::max(amounts_[k] - step * image_[k], 0.0);
    amounts_[*position] = std::max(step, least_basic_share * random_.uniform());
    std::swap(*column, basis_[*position]);
    ++run_.statistics.pivots;
    run_.heartbeat();
    return true;
  }

  /// Gives the pool, and the column that leaves, their reduced costs and weights after the pivot.
  void update_pool(double entering_cost, std::size_t position) {
    const double pivot = image_[position];
    const double weight = edge_weight();
    const std::size_t task = 1 + pool_entries_per_task / std::max(pool_.back().rows.size(), basis_[0].rows.size());
    run_.parallel_ranges(pool_.size(), task, [&](std::size_t first, std::size_t end) {
      for (Member& other : std::span(pool_).subspan(first, end - first)) {
        ColumnInverse::Products sum;
        for (const std::size_t row : other.rows) {
          sum.pivot_row += products_[row].pivot_row;
          sum.overlap += products_[row].overlap;
        }
        const double ratio = sum.pivot_row / pivot;
        other.reduced_cost -= ratio * entering_cost;
        other.weight = std::max(other.weight + ratio * (ratio * weight - 2 * sum.overlap), 1 + ratio * ratio);
      }
    });
    basis_[position].reduced_cost = -entering_cost / pivot;
    basis_[position].weight = weight / (pivot * pivot);
  }

  const std::vector<double>& shares_;
  MultisetOracle& oracle_;
  const Tuning& tuning_;
  Run& run_;
  std::size_t size_;
  std::vector<Member> basis_;
  std::vector<Member> pool_;  // the columns outside the basis
  std::set<Cell> known_;
  ColumnInverse inverse_;
  std::vector<ColumnInverse::Products> products_;
  Phase phase_ = Phase::first;
  double box_ = 0;  // its width
  std::size_t boxes_ = 0;
  double tolerance_ = 0;
  Random random_{1};
  DenseVector amounts_;
  DenseVector image_;  // B^-1 times the entering column
  std::vector<double> potentials_;
  std::vector<double> stand_in_costs_;
};

}  // namespace

MultisetSuggestion suggest_multisets(const std::vector<double>& shares, MultisetOracle& oracle,
                                     const MultisetStart& start, const Tuning& tuning, Run& run) {
  return MultisetSimplex(shares, oracle, start, tuning, run).solve();
}

}  // namespace axial::guided
