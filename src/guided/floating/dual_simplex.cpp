// The restricted LP for any number of axes: a dual simplex method. It picks the leaving row by steepest edge (Forrest
// and Goldfarb), and the entering column by Harris's ratio test with bound flips.
//
// Each cell has exactly one index on the longest axis, so that axis is handled by generalised upper bounding (Dantzig
// and Van Slyke). The cells of one such index form a "set". One basic cell of each set is its "key", and holds whatever
// the set's other cells leave over. Only the rows of the other axes, the "coupling" rows, then need an inverse.
//
// The dual method needs a basis whose reduced costs all have the right sign, but pricing adds columns with negative
// ones. Such a column starts at an upper bound that no plan reaches, where a negative reduced cost is right. Pricing
// can therefore interrupt at any time, and no first phase is needed.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "axial/error.hpp"
#include "guided/floating/column_pool.hpp"
#include "guided/floating/factor/dense_inverse.hpp"
#include "guided/floating/long_step.hpp"
#include "guided/floating/restricted_lp.hpp"
#include "model/assertion.hpp"
#include "model/limits.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

constexpr std::size_t artificial = -1;  // a unit column, fixed at 0
using tuned::least_pivot;
using tuned::mass_tolerance;

std::size_t within_limit(std::size_t coupling) {
  if (coupling <= limits::coupling_rows) return coupling;
  throw InputError(fmt::format(
      "all axes but the longest have {} indices together, which is past the limit of {} for three or more axes",
      coupling, limits::coupling_rows));
}

class DualSimplex final : public RestrictedLp {
 public:
  explicit DualSimplex(const Setup& setup)
      : cost_(setup.cost),
        run_(setup.run),
        unit_(setup.unit),
        drift_(setup.tuning.drift),
        offsets_(axis_offsets(shape_of(setup.marginals))),
        shares_(mass_shares(setup.marginals)),
        pool_(shape_of(setup.marginals)),
        size_(within_limit(pool_.coupling())),
        is_thin_(pool_.sets() >= setup.tuning.thin_ratio * size_),
        passed_keys_(setup.tuning.passed_keys),
        inverse_(size_, setup.tuning.cells_per_task),
        basic_(size_, artificial),
        amount_(size_),
        image_(size_),
        key_(pool_.sets(), artificial),
        key_amount_(pool_.sets()),
        key_weight_(pool_.sets()),
        mass_(pool_.row_count()),
        potential_(pool_.row_count()),
        direction_(pool_.row_count()) {
    for (std::size_t axis = 0; axis + 1 < offsets_.size(); ++axis) {
      for (std::size_t k = offsets_[axis]; k < offsets_[axis + 1]; ++k) {
        mass_[pool_.row_numbers()[k]] = shares_[k];
        potential_[pool_.row_numbers()[k]] = setup.potentials[k] - setup.potentials[offsets_[axis + 1] - 1];
      }
    }
    for (const Cell& cell : corner_cells(setup.marginals)) add(cell);
    permanent_ = pool_.size();
    keep_ = setup.tuning.pool_factor * (size_ + std::min(size_, pool_.sets())) + pool_.sets();
    for (const Cell& cell : setup.cells) add(cell);
  }

  bool add(const Cell& cell) override {
    if (!pool_.add(cell)) return false;
    double least = 1;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      least = std::min(least, shares_[offsets_[axis] + cell[axis]]);
    }
    pool_.cost.push_back(cost_(cell));
    pool_.upper.push_back(tuned::bound_factor * least + tuned::bound_margin / static_cast<double>(shares_.size()));
    pool_.side.push_back(1);
    return true;
  }

  bool improve(double effort) override {
    const std::size_t pivot_steps = size_ * size_ / 2 + 4 * pool_.size() * (pool_.coupled_axes() + 1);
    // Solving a pool to its end wastes pivots on potentials that the next prices overturn.
    const std::size_t most_pivots =
        std::max(tuned::fewest_pivots + size_ / tuned::rows_per_pivot + pool_.sets() / tuned::sets_per_pivot,
                 static_cast<std::size_t>(
                     std::min(tuned::pivot_effort * effort / static_cast<double>(pivot_steps), tuned::most_pivots)));
    refresh();
    std::size_t pivots = 0;
    for (bool is_fresh = false; pivots < most_pivots; ++pivots) {
      const auto leaving = most_infeasible();
      if (!leaving) break;
      if (pivot(*leaving)) {
        is_fresh = false;
      } else if (std::exchange(is_fresh, true)) {
        return true;  // not even a new inverse helps, so exact arithmetic must go on from here
      } else {
        reinvert();
        recompute();
      }
      if (++run_.statistics.pivots % tuned::dual_pivots_per_heartbeat == 0) run_.heartbeat();
    }
    if (pivots == most_pivots) return false;
    refresh();
    if (most_infeasible()) return false;
    correct_potentials(0);  // the caller prices the true costs
    is_noisy_ = false;
    return true;
  }

  void trim() override {
    if (pool_.size() <= permanent_ + keep_ + keep_ / 2) return;
    const std::size_t keep = std::exchange(keep_, keep_ + keep_ / tuned::pool_growth_parts + 1);
    std::vector<double> slacks(slack_.begin() + static_cast<std::ptrdiff_t>(permanent_),
                               slack_.begin() + static_cast<std::ptrdiff_t>(pool_.size()));
    std::ranges::nth_element(slacks, slacks.begin() + static_cast<std::ptrdiff_t>(keep));
    std::vector<bool> stays(pool_.size());
    for (std::size_t j = 0; j < stays.size(); ++j) {
      stays[j] = j < permanent_ || pool_.side[j] <= 0 || slack_[j] <= std::max(slacks[keep], tuned::kept_slack * unit_);
    }
    const std::vector<std::size_t> numbers = pool_.keep_only(stays);
    for (auto* columns : {&basic_, &key_}) {
      for (std::size_t& column : *columns) column = column == artificial ? column : numbers[column];
    }
  }

  [[nodiscard]] std::vector<double> potentials() const override {
    std::vector<double> potentials;
    for (const std::size_t row : pool_.row_numbers()) potentials.push_back(potential_[row]);
    return potentials;
  }

  [[nodiscard]] double tolerance() const override {
    return tuned::pricing_tolerances * slack_tolerance_ +
           (is_noisy_ ? tuned::noise_margin * tuned::cost_noise * unit_ : 0);
  }

  [[nodiscard]] std::vector<Basic> basis() const override {
    std::vector<Basic> basis;
    for (std::size_t set = 0; set < key_.size(); ++set) basis.push_back({pool_.cell(key_[set]), key_amount_[set]});
    for (std::size_t i = 0; i < size_; ++i) {
      if (basic_[i] != artificial) basis.push_back({pool_.cell(basic_[i]), amount_[i]});
    }
    return basis;
  }

  [[nodiscard]] std::vector<Cell> pool() const override {
    std::vector<Cell> cells;
    for (std::size_t j = 0; j < pool_.size(); ++j) cells.push_back(pool_.cell(j));
    return cells;
  }

 private:
  struct Leaving {
    bool is_key;
    std::size_t number;  // of the set, or of the position
  };

  /// Slightly raised at random, against stalling among ties.
  [[nodiscard]] double cost_of(std::size_t column, double noise) const {
    return pool_.cost[column] + noise * pool_.noise(column);
  }
  [[nodiscard]] double net_cost(std::size_t column, double noise) const {
    return cost_of(column, noise) - pool_.coupling_sum(column, potential_.data());
  }
  [[nodiscard]] std::size_t key_for(std::size_t column) const { return key_[pool_.set_of(column)]; }

  /// Each set has a key of its own, and the columns that are marked as basic are those in the basis, each once.
  [[nodiscard]] bool is_a_basis() const {
    std::vector<double> sides = pool_.side;
    const auto tick = [&](std::size_t column) { return std::exchange(sides[column], 1) == 0; };
    for (std::size_t set = 0; set < key_.size(); ++set) {
      if (key_[set] == artificial || pool_.set_of(key_[set]) != set || !tick(key_[set])) return false;
    }
    return std::ranges::all_of(basic_, [&](std::size_t column) { return column == artificial || tick(column); }) &&
           std::ranges::count(sides, 0) == 0;
  }

  /// Recomputes all that pivots only update, and takes in new columns.
  void refresh() {
    recompute();
    AXIAL_ASSERT(is_a_basis());
    if (amount_error() <= drift_) return;
    reinvert();
    recompute();
  }

  void recompute() {
    const double noise = tuned::cost_noise * unit_;
    correct_potentials(noise);
    is_noisy_ = true;
    choose_lone_keys(noise);
    double largest = 0;
    for (const double potential : potential_) largest = std::max(largest, std::abs(potential));
    slack_tolerance_ = tuned::slack_tolerance * unit_ + tuned::potential_error * largest;
    slack_.assign(padded(pool_.size()), 0);
    rate_.assign(slack_.size(), 0);
    for (std::size_t j = 0; j < pool_.size(); ++j) {
      if (pool_.side[j] == 0) continue;
      slack_[j] = pool_.side[j] * (net_cost(j, noise) - potential_[pool_.first_set() + pool_.set_of(j)]);
      if (slack_[j] >= -tuned::flip_tolerances * slack_tolerance_) continue;
      pool_.side[j] = -pool_.side[j];
      slack_[j] = -slack_[j];
    }
    std::ranges::fill(amount_, 0);
    correct_amounts();
  }

  /// One step of iterative refinement makes the basic columns tight.
  void correct_potentials(double noise) {
    for (std::size_t i = 0; i < size_; ++i) {
      image_[i] = basic_[i] == artificial ? 0 : net_cost(key_for(basic_[i]), noise) - net_cost(basic_[i], noise);
    }
    for (std::size_t i = 0; i < size_; ++i) {
      if (image_[i] != 0) kernels::subtract_scaled(potential_.data(), inverse_.row(i), image_[i], inverse_.width());
    }
    for (std::size_t set = 0; set < key_.size(); ++set) {
      if (key_[set] != artificial) potential_[pool_.first_set() + set] = net_cost(key_[set], noise);
    }
  }

  /// The sets that have a basic column beside their key.
  [[nodiscard]] std::vector<bool> shared_sets() const {
    std::vector<bool> shared(key_.size());
    for (const std::size_t column : basic_) {
      if (column != artificial) shared[pool_.set_of(column)] = true;
    }
    return shared;
  }

  /// A set with no other basic column can take its cheapest column as key without a pivot.
  void choose_lone_keys(double noise) {
    const std::vector<bool> shared = shared_sets();
    for (std::size_t j = 0; j < pool_.size(); ++j) {
      const std::size_t set = pool_.set_of(j);
      double& potential = potential_[pool_.first_set() + set];
      if (shared[set] || (key_[set] != artificial && net_cost(j, noise) >= potential - slack_tolerance_)) continue;
      if (key_[set] != artificial) pool_.side[key_[set]] = 1;
      key_[set] = j;
      pool_.side[j] = 0;
      potential = net_cost(j, noise);
    }
  }

  /// What the coupling rows lack with the present amounts. Sets the keys' amounts on the way.
  std::vector<double> residual() {
    std::vector<double> lacking = mass_;
    const auto use = [&](std::size_t column, double amount) {
      lacking[pool_.first_set() + pool_.set_of(column)] -= amount;
      for (std::size_t k = 0; k < pool_.coupled_axes(); ++k) lacking[pool_.coupling_row(k, column)] -= amount;
    };
    for (std::size_t j = 0; j < pool_.size(); ++j) {
      if (pool_.side[j] < 0) use(j, pool_.upper[j]);
    }
    for (std::size_t i = 0; i < size_; ++i) {
      if (basic_[i] == artificial) {
        lacking[i] -= amount_[i];
      } else {
        use(basic_[i], amount_[i]);
      }
    }
    for (std::size_t set = 0; set < key_.size(); ++set) {
      use(key_[set], key_amount_[set] = lacking[pool_.first_set() + set]);
    }
    lacking[size_] = 0;
    return lacking;
  }

  void correct_amounts() {
    const std::vector<double> lacking = residual();
    for (std::size_t i = 0; i < size_; ++i) {
      amount_[i] += kernels::dot(inverse_.row(i), lacking.data(), inverse_.width());
    }
  }

  /// Measures the inverse's drift by the residual, and takes that residual out.
  double amount_error() {
    double error = 0;
    for (const double lacking : residual()) error += std::abs(lacking);
    if (error > tuned::negligible_residual) {
      correct_amounts();
      residual();
    }
    return error;
  }

  void reinvert() {
    const std::vector<std::size_t> columns = std::exchange(basic_, std::vector(size_, artificial));
    inverse_.reset();
    for (const std::size_t column : columns) {
      if (column == artificial) continue;
      compute_image(column);
      const auto merit = [&](std::size_t i) {
        return basic_[i] == artificial && columns[i] != artificial ? std::abs(image_[i]) : 0;
      };
      std::size_t best = 0;
      for (std::size_t i = 1; i < size_; ++i) best = merit(i) > merit(best) ? i : best;
      if (merit(best) > least_pivot) {
        inverse_.replace(best, image_, run_);
        basic_[best] = column;
      } else {
        pool_.side[column] = 1;
      }
      run_.heartbeat();
    }
  }

  /// The inverse times the column less its key.
  void compute_image(std::size_t column) {
    std::ranges::fill(image_, 0);
    const std::size_t width = inverse_.width();
    for (std::size_t k = 0; k < pool_.coupled_axes(); ++k) {
      const double* plus = inverse_.row(0) + pool_.coupling_row(k, column);
      const double* minus = inverse_.row(0) + pool_.coupling_row(k, key_for(column));
      for (std::size_t i = 0; plus != minus && i < size_; ++i) image_[i] += plus[i * width] - minus[i * width];
    }
  }

  std::optional<Leaving> most_infeasible() {
    std::optional<Leaving> best;
    double best_merit = 0;
    const auto consider = [&](Leaving leaving, double infeasibility, double weight) {
      // An amount's rounding error grows with its row of the inverse.
      if (infeasibility <= mass_tolerance ||
          infeasibility * infeasibility <= std::max(best_merit, tuned::amount_error * tuned::amount_error) * weight)
        return;
      best = leaving;
      best_merit = infeasibility * infeasibility / weight;
    };
    std::ranges::fill(key_weight_, 1);
    for (std::size_t i = 0; i < size_; ++i) {
      // An artificial column must go even at the amount 0, for the basis to consist of cells.
      consider({false, i}, basic_[i] == artificial ? std::abs(amount_[i]) + 2 * mass_tolerance : -amount_[i],
               inverse_.weight(i));
      if (basic_[i] != artificial) key_weight_[pool_.set_of(basic_[i])] += inverse_.weight(i);
    }
    for (std::size_t set = 0; set < key_.size(); ++set) consider({true, set}, -key_amount_[set], key_weight_[set]);
    return best;
  }

  /// Lets a key trade places with another basic column of its set, if there is one.
  Leaving demoted(Leaving leaving) {
    const std::size_t set = leaving.number;
    for (std::size_t i = 0; i < size_; ++i) {
      if (basic_[i] == artificial || pool_.set_of(basic_[i]) != set) continue;
      if (leaving.is_key) {
        leaving = {false, i};
        inverse_.scale_row(i, -1);
        std::swap(basic_[i], key_[set]);
        std::swap(amount_[i], key_amount_[set]);
      } else {
        inverse_.subtract_row(leaving.number, i, 1);
      }
    }
    return leaving;
  }

  /// Sets how the potentials move as the leaving column's reduced cost rises, and how fast each slack falls.
  void set_direction(Leaving leaving, double sign) {
    if (leaving.is_key) {
      std::ranges::fill(direction_, 0);
      direction_[pool_.first_set() + leaving.number] = -1;
    } else {
      const double* row = inverse_.row(leaving.number);
      for (std::size_t k = 0; k < size_; ++k) direction_[k] = sign * row[k];
      for (std::size_t set = 0; set < key_.size(); ++set) {
        direction_[pool_.first_set() + set] = -pool_.coupling_sum(key_[set], direction_.data());
      }
    }
    pool_.signed_sums(direction_.data(), rate_.data());
    least_rate_ = tuned::relative_pivot * (leaving.is_key ? 1 : std::sqrt(inverse_.weight(leaving.number)));
  }

  /// The long-step ratio test: a column at its upper bound that cannot make up the infeasibility drops to 0 instead.
  std::optional<std::size_t> entering_column(double infeasibility) {
    flipped_.clear();
    while (true) {
      const std::size_t column =
          kernels::ratio_test(slack_.data(), rate_.data(), slack_.size(), slack_tolerance_, least_rate_);
      if (column >= pool_.size()) break;
      flipped_.emplace_back(column, std::exchange(rate_[column], 0));
      infeasibility -= flipped_.back().second * pool_.upper[column];
      if (infeasibility <= mass_tolerance || pool_.side[column] > 0) break;
    }
    for (const auto& [column, rate] : flipped_) rate_[column] = rate;
    if (flipped_.empty()) return std::nullopt;
    const std::size_t entering = flipped_.back().first;
    flipped_.pop_back();
    return entering;
  }

  /// Raises a column's amount by `step`, given its image.
  void move(std::size_t column, double step) {
    for (std::size_t i = 0; i < size_; ++i) {
      amount_[i] -= step * image_[i];
      if (basic_[i] != artificial) key_amount_[pool_.set_of(basic_[i])] += step * image_[i];
    }
    key_amount_[pool_.set_of(column)] -= step;
  }

  /// The pivot that long_step.hpp finds, if it finds one. `recompute` then changes the keys of the sets that it passed.
  bool pivot_past_keys(std::size_t position) {
    const auto step =
        long_step({pool_, slack_, rate_, key_, key_amount_, shared_sets()}, std::abs(amount_[position]), passed_keys_);
    if (!step) return false;
    pool_.side[std::exchange(key_[pool_.set_of(step->entering)], step->key)] = 1;
    pool_.side[step->key] = 0;
    compute_image(step->entering);
    inverse_.replace(position, image_, run_);
    if (basic_[position] != artificial) pool_.side[basic_[position]] = 1;
    basic_[position] = step->entering;
    pool_.side[step->entering] = 0;
    recompute();
    residual();
    return true;
  }

  /// False if no column can enter, which only rounding errors can cause.
  bool pivot(Leaving leaving) {
    if (leaving.is_key) leaving = demoted(leaving);
    double& amount = (leaving.is_key ? key_amount_ : amount_)[leaving.number];
    std::size_t& column = (leaving.is_key ? key_ : basic_)[leaving.number];
    set_direction(leaving, amount < 0 ? -1 : 1);
    if (is_thin_ && !leaving.is_key && pivot_past_keys(leaving.number)) return true;
    auto entering = entering_column(std::abs(amount));
    if (!entering && column == artificial) {
      set_direction(leaving, amount < 0 ? 1 : -1);
      entering = entering_column(0);
    }
    if (!entering && column != artificial && -amount < tuned::forgiven_mass) {
      amount = 0;
      return true;
    }
    if (!entering) return false;
    AXIAL_ASSERT(pool_.side[*entering] != 0 && rate_[*entering] > 0);

    const double dual_step = std::max(slack_[*entering], 0.0) / rate_[*entering];
    kernels::subtract_scaled(slack_.data(), rate_.data(), dual_step, slack_.size());
    for (std::size_t row = 0; row < potential_.size(); ++row) potential_[row] += dual_step * direction_[row];

    for (const auto& [other, rate] : flipped_) {
      compute_image(other);
      move(other, -pool_.upper[other]);
      pool_.side[other] = 1;
      slack_[other] = -slack_[other];
    }
    compute_image(*entering);
    AXIAL_ASSERT(!leaving.is_key || pool_.set_of(*entering) == leaving.number);
    const double step = leaving.is_key ? amount : amount / image_[leaving.number];
    move(*entering, step);
    amount = (pool_.side[*entering] < 0 ? pool_.upper[*entering] : 0) + step;

    if (!leaving.is_key) inverse_.replace(leaving.number, image_, run_);
    if (column != artificial) {
      pool_.side[column] = 1;
      slack_[column] = dual_step;
    }
    column = *entering;
    pool_.side[column] = slack_[column] = 0;
    return true;
  }

  std::function<double(const Cell&)> cost_;
  Run& run_;
  double unit_;
  double drift_;
  double slack_tolerance_ = 0;
  double least_rate_ = 0;  // of a pivot in the present row
  std::vector<std::size_t> offsets_;
  std::vector<double> shares_;
  ColumnPool pool_;
  std::size_t permanent_ = 0;  // the corner rule's cells come first, and keep the pool feasible
  std::size_t keep_ = 0;
  std::size_t size_;
  bool is_thin_;
  std::size_t passed_keys_;
  bool is_noisy_ = true;  // the potentials are those of the costs with noise
  DenseInverse inverse_;
  // By position in the working basis:
  std::vector<std::size_t> basic_;
  std::vector<double> amount_;
  std::vector<double> image_;
  // By set:
  std::vector<std::size_t> key_;
  std::vector<double> key_amount_;
  std::vector<double> key_weight_;
  // By row:
  std::vector<double> mass_;
  std::vector<double> potential_;
  std::vector<double> direction_;
  // By column:
  std::vector<double> slack_;  // side * reduced cost
  std::vector<double> rate_;
  std::vector<std::pair<std::size_t, double>> flipped_;  // with their rates
};

}  // namespace

std::unique_ptr<RestrictedLp> make_dual_simplex(const RestrictedLp::Setup& setup) {
  return std::make_unique<DualSimplex>(setup);
}

}  // namespace axial::guided
