// The dual simplex method on all cells of a sparse list, from a basis of slacks. Where each index meets only a few near
// ones, as in tracking, a pivot touches a few dozen of perhaps a million numbers. So no step here may loop over all
// rows or columns: infeasible rows wait in a queue, and reduced costs are computed where a ratio test needs them.
#include "guided/floating/sparse/sparse_simplex.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "guided/floating/factor/eta_file.hpp"
#include "model/random.hpp"

namespace axial::guided {
namespace {

/// Positions by their merit, to within a factor of 2. Among equals the last comes first, as its part of the LP is still
/// in the cache.
class MeritQueue {
 public:
  /// Merits are at least the squared tolerance over a weight.
  static int rank_of(double merit) {
    const auto exponent = static_cast<int>(std::bit_cast<std::uint64_t>(merit) >> 52);
    return std::clamp(exponent - 1023 + ranks - 8, 0, ranks - 1);
  }
  void push(int rank, std::uint32_t position) {
    stacks_[static_cast<std::size_t>(rank)].push_back(position);
    top_ = std::max(top_, rank);
  }
  std::optional<std::pair<int, std::uint32_t>> pop() {
    for (; top_ >= 0; --top_) {
      auto& stack = stacks_[static_cast<std::size_t>(top_)];
      if (stack.empty()) continue;
      const std::uint32_t position = stack.back();
      stack.pop_back();
      return std::pair(top_, position);
    }
    return std::nullopt;
  }

 private:
  static constexpr int ranks = 128;
  std::array<std::vector<std::uint32_t>, ranks> stacks_;
  int top_ = -1;
};

class SparseSimplex {
 public:
  SparseSimplex(const SparseLp& lp, const Tuning& tuning, Run& run)
      : lp_(lp),
        tuning_(tuning),
        run_(run),
        columns_of_(lp.rows_of.transposed(lp.rows())),
        costs_(lp.costs),
        sides_(costs_.size(), 1),
        positions_(lp.rows()),
        etas_(lp.rows()),
        row_(lp.rows()),
        image_(lp.rows()) {
    unit_ = typical_cost();
    Random random(1);
    for (std::size_t j = 0; j < costs_.size(); ++j) {
      if (lp.uppers[j] == 0) sides_[j] = 0;
      has_capacities_ |= j < lp.cells && lp.uppers[j] > 0 && lp.uppers[j] < infinity;
      costs_[j] += tuned::sparse_noise * unit_ * random.uniform();
    }
  }

  std::optional<Suggestion> solve() {
    crash();
    if (!refresh()) return std::nullopt;
    for (bool is_fresh = true;;) {
      const auto leaving = next_infeasible();
      if (leaving && pivot(*leaving)) {
        is_fresh = false;
        if (++pivots_ > tuned::most_pivots_per_row * lp_.rows() || fills_in()) return std::nullopt;
        if (++run_.statistics.pivots % tuned::network_pivots_per_heartbeat == 0) run_.heartbeat();
        if (is_stale() && !refresh()) return std::nullopt;
      } else if (std::exchange(is_fresh, true)) {
        return suggestion(leaving);
      } else if (!leaving) {
        recompute();
      } else if (!refresh()) {
        return std::nullopt;
      }
    }
  }

 private:
  struct Position {
    std::uint32_t column = 0;
    double amount = 0;
    double upper = 0;
    double weight = 1;  // the squared length of its row of the inverse, when that was last seen
  };
  struct Candidate {
    double step;
    double rate;
    std::uint32_t column;
  };

  [[nodiscard]] double typical_cost() const {
    std::vector<double> sizes;
    for (std::size_t j = 0; j < lp_.cells; j += 1 + lp_.cells / tuned::cost_sample) {
      if (costs_[j] != 0) sizes.push_back(std::abs(costs_[j]));
    }
    std::ranges::sort(sizes);
    return sizes.empty() ? 1 : sizes[sizes.size() / 2];
  }

  /// Each row of the longest axis takes its cheapest column, which leaves no reduced cost negative.
  void crash() {
    std::size_t axis = 0;
    const auto size = [&](std::size_t k) { return lp_.offsets[k + 1] - lp_.offsets[k]; };
    for (std::size_t k = 1; k + 1 < lp_.offsets.size(); ++k) axis = size(k) > size(axis) ? k : axis;
    for (std::size_t row = 0; row < lp_.rows(); ++row) {
      auto best = static_cast<std::uint32_t>(lp_.slack_of(row));
      if (row >= lp_.offsets[axis] && row < lp_.offsets[axis + 1]) {
        for (const std::uint32_t j : columns_of_[row]) {
          if (sides_[j] != 0 && (sides_[best] == 0 || net_of_slacks(j) < net_of_slacks(best))) best = j;
        }
      }
      positions_[row].column = best;
    }
    for (const Position& position : positions_) sides_[position.column] = 0;
  }

  [[nodiscard]] double net_of_slacks(std::uint32_t column) const {
    double cost = costs_[column];
    for (const std::uint32_t row : lp_.rows_of[column]) cost -= costs_[lp_.slack_of(row)];
    return cost;
  }

  void set_image(std::uint32_t column) {
    image_.clear();
    for (const std::uint32_t row : lp_.rows_of[column]) image_.add(row, 1);
  }

  /// New etas in a triangular order, where only the spikes fill in. False if the basis has become singular.
  bool refresh() {
    IndexLists basis;
    for (const Position& position : positions_) {
      for (const std::uint32_t row : lp_.rows_of[position.column]) basis.add(row);
      basis.close();
    }
    const TriangularOrder order(basis, lp_.rows());
    const std::vector<Position> old = positions_;
    etas_.clear();
    const auto place = [&](std::span<const TriangularOrder::Pivot> pivots) {
      for (const auto& [row, number] : pivots) {
        positions_[row] = old[number];
        set_image(old[number].column);
        etas_.append(row, image_);
      }
    };
    place(std::span(order.pivots).first(order.first_late));
    for (auto [spikes, rows] : order.bumps) {
      for (const std::uint32_t spike : spikes) {
        set_image(old[spike].column);
        etas_.ftran(image_);
        const auto row = std::ranges::max_element(rows, {}, [&](std::uint32_t k) { return std::abs(image_[k]); });
        if (row == rows.end() || std::abs(image_[*row]) < tuned::least_pivot) return false;
        positions_[*row] = old[spike];
        etas_.append(*row, image_);
        rows.erase(row);
      }
    }
    place(std::span(order.pivots).subspan(order.first_late));
    recompute();
    fresh_work_ = etas_.work();
    fresh_entries_ = etas_.entries();
    return true;
  }

  [[nodiscard]] bool is_stale() const {
    return etas_.entries() > tuned::stale_growth * fresh_entries_ &&
           static_cast<double>(etas_.work() - fresh_work_) >
               tuning_.stale_work * static_cast<double>(fresh_entries_ + lp_.rows());
  }

  /// Whether the last pivots took about as long as those of column generation would.
  bool fills_in() {
    if (pivots_ % tuned::watched_pivots != 0) return false;
    const std::size_t work = etas_.work() + ratio_work_;
    return work - std::exchange(watched_work_, work) >
           tuned::watched_pivots * (tuned::work_per_row * lp_.rows() + tuned::small_work);
  }

  /// The amounts and potentials, which pivots only update.
  void recompute() {
    std::vector<double> values = lp_.right_side;
    for (std::size_t j = 0; j < sides_.size(); ++j) {
      if (sides_[j] >= 0) continue;
      for (const std::uint32_t row : lp_.rows_of[j]) values[row] -= lp_.uppers[j];
    }
    etas_.ftran(values);
    infeasible_ = {};
    for (std::uint32_t i = 0; i < values.size(); ++i) {
      Position& position = positions_[i];
      position.amount = std::exchange(values[i], costs_[position.column]);
      position.upper = lp_.uppers[position.column];
      enqueue(i);
    }
    etas_.btran(values);
    potentials_ = std::move(values);
  }

  /// How far the amount lies past its bounds: negative if below.
  [[nodiscard]] double excess(std::uint32_t i) const {
    const Position& position = positions_[i];
    return position.amount - std::clamp(position.amount, 0.0, position.upper);
  }
  [[nodiscard]] double merit(std::uint32_t i) const {
    return std::abs(excess(i)) <= tuned::mass_tolerance ? 0 : excess(i) * excess(i) / positions_[i].weight;
  }
  void enqueue(std::uint32_t i) {
    if (const double value = merit(i); value > 0) infeasible_.push(MeritQueue::rank_of(value), i);
  }

  /// By the steepest edge, whose weights are found only for the rows that seem best. Leaves that row in `row_`.
  std::optional<std::uint32_t> next_infeasible() {
    while (const auto next = infeasible_.pop()) {
      const auto [rank, i] = *next;
      if (merit(i) == 0 || MeritQueue::rank_of(merit(i)) != rank) continue;
      row_.clear();
      row_.add(i, excess(i) > 0 ? 1 : -1);
      etas_.btran(row_);
      positions_[i].weight = 0;
      for (const std::uint32_t row : row_.places()) positions_[i].weight += row_[row] * row_[row];
      if (MeritQueue::rank_of(merit(i)) + tuned::kept_ranks >= rank) return i;
      enqueue(i);
    }
    return std::nullopt;
  }

  /// The columns whose slack falls as the potentials move along `row_`, as far as a step can reach them.
  void find_candidates(double infeasibility) {
    std::size_t count = 0;
    // No branch depends on the data here, so the loads of many columns overlap.
    const auto consider = [&](std::span<const std::uint32_t> columns) {
      if (seen_.size() < count + columns.size()) seen_.resize(2 * (count + columns.size()));
      for (const std::uint32_t j : columns) {
        double rate = 0;
        for (const std::uint32_t row : lp_.rows_of[j]) rate += row_[row];
        rate *= sides_[j];
        seen_[count] = {0, rate, j};
        count += rate > tuned::least_pivot;
      }
      ratio_work_ += columns.size();
    };
    for (const std::uint32_t row : row_.places()) {
      // Only a column at its upper bound can have a falling slack with no rising potential. A row's slack is its last.
      if (row_[row] > tuned::negligible_entry) consider(columns_of_[row]);
      if (row_[row] < -tuned::negligible_entry) consider(has_capacities_ ? columns_of_[row] : columns_of_[row].last(1));
    }
    double longest = infinity;
    for (auto& [step, rate, j] : std::span(seen_).first(count)) {
      double slack = costs_[j];
      for (const std::uint32_t row : lp_.rows_of[j]) slack -= potentials_[row];
      step = std::max(sides_[j] * slack, 0.0) / rate;
      const bool suffices = (j < lp_.cells && !has_capacities_) || rate * lp_.uppers[j] >= infeasibility;
      longest = std::min(longest, suffices ? step : infinity);
    }
    candidates_.assign(seen_.begin(), seen_.begin() + static_cast<std::ptrdiff_t>(count));
    std::erase_if(candidates_, [&](const Candidate& candidate) { return candidate.step > longest; });
    const auto key = [](const Candidate& candidate) {
      return std::tuple(candidate.step, -candidate.rate, candidate.column);
    };
    std::ranges::sort(candidates_, {}, key);
    candidates_.erase(std::ranges::unique(candidates_, {}, &Candidate::column).begin(), candidates_.end());
  }

  /// Lowers the amounts by `step` times the image.
  void move(double step) {
    for (const std::uint32_t i : image_.places()) {
      if (std::abs(image_[i]) <= tuned::negligible_entry) continue;
      positions_[i].amount -= step * image_[i];
      enqueue(i);
    }
  }

  /// Takes to their other bound the first candidates that cannot make up the infeasibility, and gives the next.
  const Candidate& flip_narrow_columns(double infeasibility) {
    image_.clear();
    auto next = candidates_.begin();
    for (; next + 1 != candidates_.end() &&
           (infeasibility -= next->rate * lp_.uppers[next->column]) > tuned::mass_tolerance;
         ++next) {
      std::int8_t& side = sides_[next->column];
      for (const std::uint32_t row : lp_.rows_of[next->column])
        image_.add(row, side * lp_.uppers[next->column] / tuned::mass_tolerance);
      side = static_cast<std::int8_t>(-side);
    }
    etas_.ftran(image_);
    move(tuned::mass_tolerance);
    return *next;
  }

  /// False if no column can enter, or if the etas disagree with themselves.
  bool pivot(std::uint32_t i) {
    Position& position = positions_[i];
    const bool leaves_full = excess(i) > 0;
    find_candidates(std::abs(excess(i)));
    if (candidates_.empty()) return false;
    const auto [dual_step, rate, entering] = flip_narrow_columns(std::abs(excess(i)));
    set_image(entering);
    etas_.ftran(image_);
    if (std::abs(std::abs(image_[i]) - rate) > tuned::pivot_disagreement * rate) return false;

    for (const std::uint32_t row : row_.places()) potentials_[row] += dual_step * row_[row];
    const double step = (position.amount - (leaves_full ? position.upper : 0)) / image_[i];
    const double start = sides_[entering] < 0 ? lp_.uppers[entering] : 0;
    sides_[position.column] = static_cast<std::int8_t>(position.upper == 0 ? 0 : leaves_full ? -1 : 1);
    sides_[entering] = 0;
    position = {entering, start + step + step * image_[i], lp_.uppers[entering], position.weight / (rate * rate)};
    move(step);
    etas_.append(i, image_);
    return true;
  }

  [[nodiscard]] Suggestion suggestion(std::optional<std::size_t> stuck) const {
    Basis basis;
    basis.columns.reserve(positions_.size() + 1);
    for (const Position& position : positions_) basis.columns.push_back({lp_.cell(position.column)});
    if (!lp_.balance.problem().parts().total) basis.columns.push_back({lp_.balance.all_spare()});
    for (std::size_t j = 0; j < sides_.size(); ++j) {
      if (sides_[j] < 0) basis.full.push_back(lp_.cell(j));
    }
    return {std::move(basis), nullptr, tuned::largest_cost, unit_, true, stuck};
  }

  const SparseLp& lp_;
  const Tuning& tuning_;
  Run& run_;
  IndexLists columns_of_;
  double unit_ = 1;
  bool has_capacities_ = false;
  // By column:
  std::vector<double> costs_;       // slightly raised at random, against stalling among ties
  std::vector<std::int8_t> sides_;  // 1 at 0, -1 at the upper bound, 0 if it is basic or cannot move
  std::vector<double> potentials_;
  std::vector<Position> positions_;
  MeritQueue infeasible_;  // some are out of date
  EtaFile etas_;
  ScatteredVector row_;    // of the inverse at the leaving position, times the sign of its excess
  ScatteredVector image_;  // of the entering column
  std::vector<Candidate> seen_;
  std::vector<Candidate> candidates_;
  std::size_t pivots_ = 0;
  std::size_t ratio_work_ = 0;
  std::size_t watched_work_ = 0;
  // At the last refresh:
  std::size_t fresh_work_ = 0;
  std::size_t fresh_entries_ = 0;
};

}  // namespace

std::optional<Suggestion> suggest_sparse_basis(const SparseLp& lp, const Tuning& tuning, Run& run) {
  return SparseSimplex(lp, tuning, run).solve();
}

}  // namespace axial::guided
