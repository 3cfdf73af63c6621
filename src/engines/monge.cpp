// Convex costs between points on a line, and products such as i * j, are Monge arrays once each axis is sorted. The
// corner rule is then optimal (Hoffman; Bein, Brucker, Park and Pathak for more axes), while the simplex method is at
// its slowest, as its basis is one long path.
//
// In a Monge array the difference of two columns is monotone down the rows. So we sort by that difference, test a few
// random squares for the Monge inequality, and let one pricing pass have the last word.
#include "engines/monge.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "costs/tuning.hpp"
#include "engines/standard_problem.hpp"
#include "engines/tolerances.hpp"
#include "model/base/random.hpp"
#include "model/base/shape.hpp"

namespace axial::guided {
namespace {

/// Each round of sorting about halves the rows that are still tied, and two usually suffice.
constexpr int monge_rounds = 24;
/// Ties are broken by this share of a cost, which is well above its rounding error and well below a real difference.
constexpr double monge_tie_break = 1e-13;
/// Of this many random squares, at most the second number may fail. Random costs fail half of them, and points in a
/// plane a quarter.
constexpr int monge_trials = 200;
constexpr int monge_failures = 30;
/// In the final order, only rounding may fail a square. Pricing alone would not do, as one huge cost can make its
/// tolerance exceed all other costs.
constexpr int last_monge_failures = 3;

using Order = std::vector<std::size_t>;

class MongeOrder {
 public:
  explicit MongeOrder(const CostOracle& costs) : costs_(costs), shape_(costs.problem().shape()) {}

  /// Guesses the order of each axis in which the costs are a Monge array. Returns nothing if a sample shows that they
  /// are not.
  std::optional<std::vector<Order>> find() {
    // The rows are sorted by their costs to two columns, and two close columns would leave many rows tied. So the
    // outermost rows choose two better columns, and so on for a few rounds.
    Ends first{0, shape_[0] - 1};
    Ends second{};
    for (int round = 0; round < monge_rounds; ++round) {
      const auto next = ends_of(keys(1, 0, first));
      if (!next) return std::nullopt;
      if (round > 0 && *next == second) break;
      second = *next;
      first = ends_of(keys(0, 1, second)).value_or(first);
      if (round == 0 && !passes_trial({keys(0, 1, second), keys(1, 0, first)}, monge_failures)) return std::nullopt;
    }
    std::vector<Order> orders;
    for (std::size_t axis = 0; axis < shape_.size(); ++axis) {
      const std::vector<double> key = axis == 0 ? keys(0, 1, second) : keys(axis, 0, first);
      if (!ends_of(key)) return std::nullopt;
      std::ranges::stable_sort(orders.emplace_back(all_axes(shape_[axis])), {},
                               [&](std::size_t index) { return key[index]; });
    }
    std::array<std::vector<double>, 2> ranks;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      ranks[axis].resize(shape_[axis]);
      for (double rank = 0; const std::size_t index : orders[axis]) ranks[axis][index] = rank++;
    }
    return passes_trial(ranks, last_monge_failures) ? std::optional(std::move(orders)) : std::nullopt;
  }

 private:
  using Ends = std::pair<std::size_t, std::size_t>;

  [[nodiscard]] double cost(std::size_t axis, std::size_t index, std::size_t other, std::size_t partner) {
    cell_.assign(shape_.size(), 0);
    cell_[axis] = index;
    cell_[other] = partner;
    return costs_.cost(cell_);
  }

  /// The keys by which `axis` is sorted: each index's cost with the low end of `other`, less its cost with the high
  /// end. For |x - y| these tie beyond the ends, so the size of the costs breaks ties.
  std::vector<double> keys(std::size_t axis, std::size_t other, const Ends& ends) {
    std::vector<double> keys(shape_[axis]);
    std::vector<double> sizes(shape_[axis]);
    for (std::size_t index = 0; index < keys.size(); ++index) {
      const double low = cost(axis, index, other, ends.first);
      const double high = cost(axis, index, other, ends.second);
      keys[index] = low - high;
      sizes[index] = low + high;
    }
    const auto [least, most] = std::ranges::minmax(keys);
    for (std::size_t index = 0; index < keys.size(); ++index) {
      keys[index] += monge_tie_break * (2 * keys[index] > least + most ? sizes[index] : -sizes[index]);
    }
    return keys;
  }

  static std::optional<Ends> ends_of(const std::vector<double>& keys) {
    if (!std::ranges::all_of(keys, [](double key) { return std::abs(key) < largest_cost; })) return std::nullopt;
    const auto [low, high] = std::ranges::minmax_element(keys);
    return Ends(low - keys.begin(), high - keys.begin());
  }

  /// Whether a random sample of 2x2 submatrices on the first two axes meets the Monge inequality, but for a few.
  bool passes_trial(const std::array<std::vector<double>, 2>& keys, int most_failures) {
    Random random(1);
    int failures = 0;
    for (int trial = 0; trial < monge_trials; ++trial) {
      std::array<Ends, 2> sides;
      for (std::size_t axis = 0; axis < 2; ++axis) {
        sides[axis] = {random.below(shape_[axis]), random.below(shape_[axis])};
        if (keys[axis][sides[axis].first] > keys[axis][sides[axis].second]) {
          std::swap(sides[axis].first, sides[axis].second);
        }
      }
      const auto [i, k] = sides[0];
      const auto [j, l] = sides[1];
      const double along = cost(0, i, 1, j) + cost(0, k, 1, l);
      const double across = cost(0, i, 1, l) + cost(0, k, 1, j);
      failures += !(along <= across + tree_potential_error * std::abs(across));
    }
    return failures <= most_failures;
  }

  const CostOracle& costs_;
  const Shape& shape_;
  Cell cell_;
};

}  // namespace

std::optional<Suggestion> suggest_monge_basis(CostOracle& costs) {
  const Problem& problem = costs.problem();
  const auto orders = MongeOrder(costs).find();
  if (!orders) return std::nullopt;
  Marginals sorted(orders->size());
  for (std::size_t axis = 0; axis < sorted.size(); ++axis) {
    for (const std::size_t index : (*orders)[axis]) sorted[axis].push_back(problem.marginals()[axis][index]);
  }
  // Each cell of the north-west corner rule has one index that no earlier cell has. That index's potential is set to
  // make the cell tight.
  std::vector<Cell> cells = corner_cells(sorted);
  const auto offsets = axis_offsets(problem.shape());
  std::vector<double> potentials(offsets.back());
  double largest = 0;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    double rest = 0;
    std::size_t fresh = 0;
    for (std::size_t axis = 0; axis < sorted.size(); ++axis) {
      cells[k][axis] = (*orders)[axis][cells[k][axis]];
      rest -= potentials[offsets[axis] + cells[k][axis]];
      if (k > 0 && cells[k][axis] != cells[k - 1][axis]) fresh = axis;
    }
    potentials[offsets[fresh] + cells[k][fresh]] = rest += costs.cost(cells[k]);
    if (!(std::abs(rest) < largest_cost)) return std::nullopt;
    largest = std::max(largest, std::abs(rest));
  }
  const double least = std::ranges::min(costs.offer(potentials, 0, 0).slice_least);
  if (least < -tree_potential_error * largest) return std::nullopt;
  return Suggestion{{columns_of(std::move(cells))}};
}

}  // namespace axial::guided
