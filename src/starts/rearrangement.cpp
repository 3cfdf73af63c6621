// Level outcomes are best for a convex cost, and rows in which all values rise together are best for a concave one. For
// the chance that a sum passes a level, only the highest or the lowest values are levelled. So the plans that are tried
// level a *window* of rows at one end, and leave the other rows rising together.
#include "starts/rearrangement.hpp"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cmath>
#include <numeric>

#include "model/base/random.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/rounding.hpp"

namespace axial::guided {
namespace {

constexpr std::size_t most_levelling_sweeps = 12;
/// The window is first sought in a matrix of this many rows, in so many steps from each end.
constexpr std::size_t trial_rows = 128;
constexpr std::size_t trial_steps = 8;

class Rearrangement {
 public:
  /// The rows that are levelled: the first `length`, or the last.
  struct Window {
    bool is_at_top;
    std::size_t length;
  };
  /// The rows that are forbidden, and the cost of the others. Less is better.
  using Merit = std::pair<std::size_t, double>;

  Rearrangement(const Problem& problem, std::span<const double> shares, std::size_t rows, Run& run)
      : problem_(problem), outcome_(problem.parts().outcome.value()), rule_(outcome_), rows_(rows), run_(run) {
    for (const auto& values : outcome_.values) {
      std::vector<std::size_t> order = all_axes(values.size());
      std::ranges::stable_sort(order, {}, [&](std::size_t index) { return values[index]; });
      std::vector<std::size_t>& column = rising_.emplace_back();
      double below = 0;
      for (const std::size_t index : order) {
        below += shares[index] * static_cast<double>(rows);
        while (column.size() < rows && static_cast<double>(column.size()) + 0.5 < below) column.push_back(index);
      }
      column.resize(rows, order.back());
      shares = shares.subspan(values.size());
    }
  }

  Merit arrange(const Window& window) {
    columns_ = rising_;
    const std::size_t first = window.is_at_top ? rows_ - window.length : 0;
    level(first, first + window.length);
    Merit merit;
    for (const Cell& cell : cells()) {
      const double cost = approximate_entry(CostStorage::of(outcome_.costs), outcome_of(outcome_, cell));
      merit.first += cost == infinity;
      merit.second += cost == infinity ? 0 : sign_of(problem_) * cost / static_cast<double>(rows_);
    }
    return merit;
  }

  [[nodiscard]] std::vector<Cell> cells() const {
    std::vector<Cell> cells(rows_, Cell(columns_.size()));
    for (std::size_t axis = 0; axis < columns_.size(); ++axis) {
      for (std::size_t row = 0; row < rows_; ++row) cells[row][axis] = columns_[axis][row];
    }
    return cells;
  }

 private:
  void level(std::size_t first, std::size_t end) {
    // A high power of the values makes their sum follow the largest of them.
    const auto size_of = [&](std::size_t axis, std::size_t index) {
      const auto value = static_cast<double>(rule_.cut(outcome_.values[axis][index]));
      return rule_.of == OutcomeCosts::Of::sum ? value : std::pow(value, 16);
    };
    Random random(1);
    std::vector<double> sums(rows_);
    std::vector<std::vector<double>> sizes(columns_.size());
    for (std::size_t axis = 0; axis < columns_.size(); ++axis) {
      for (std::size_t index = 0; index < problem_.shape()[axis]; ++index) sizes[axis].push_back(size_of(axis, index));
      const std::vector<std::size_t> order = random.permutation(end - first);
      for (std::size_t row = first; row < end; ++row) {
        sums[row] += sizes[axis][columns_[axis][row] = rising_[axis][first + order[row - first]]];
      }
    }
    std::vector<std::pair<double, std::size_t>> others(end - first);
    double spread = infinity;
    for (std::size_t sweep = 0; sweep < most_levelling_sweeps; ++sweep) {
      for (std::size_t axis = 0; axis < columns_.size(); ++axis) {
        for (std::size_t row = first; row < end; ++row) {
          others[row - first] = {sums[row] - sizes[axis][columns_[axis][row]], row};
        }
        boost::sort::pdqsort_branchless(others.begin(), others.end(),
                                        [](const auto& left, const auto& right) { return left.first > right.first; });
        for (std::size_t place = first; const auto& [sum, row] : others) {
          sums[row] = sum + sizes[axis][columns_[axis][row] = rising_[axis][place++]];
        }
        run_.heartbeat();
      }
      const double squares = std::inner_product(sums.begin(), sums.end(), sums.begin(), 0.0);
      if (squares >= std::exchange(spread, squares)) return;
    }
  }

  const Problem& problem_;
  const OutcomeCosts& outcome_;
  OutcomeRule rule_;
  std::size_t rows_;
  Run& run_;
  // By axis, the index in each row:
  std::vector<std::vector<std::size_t>> rising_;
  std::vector<std::vector<std::size_t>> columns_;
};

/// Changes the window's length by `step`, then by half of that, and so on, wherever that improves the plan.
Rearrangement::Window refined(Rearrangement& matrix, Rearrangement::Window window, std::size_t step,
                              std::size_t last_step, std::size_t rows) {
  Rearrangement::Merit best = matrix.arrange(window);
  for (; step >= last_step; step /= 2) {
    for (const std::size_t length :
         {std::min(window.length + step, rows), window.length - std::min(window.length, step)}) {
      if (length == window.length) continue;
      const Rearrangement::Merit merit = matrix.arrange({window.is_at_top, length});
      if (!(merit < best)) continue;
      best = merit;
      window.length = length;
      break;
    }
  }
  return window;
}

}  // namespace

std::vector<Cell> rearranged_cells(const Problem& problem, std::span<const double> shares, std::size_t rows, Run& run) {
  Rearrangement trial(problem, shares, trial_rows, run);
  Rearrangement::Window window{true, trial_rows};
  Rearrangement::Merit best = trial.arrange(window);
  constexpr std::size_t stride = trial_rows / trial_steps;
  for (std::size_t length = 0; length < trial_rows; length += stride) {
    for (const bool is_at_top : {true, false}) {
      const Rearrangement::Merit merit = trial.arrange({is_at_top, length});
      if (merit < best) std::tie(best, window) = std::pair(merit, Rearrangement::Window{is_at_top, length});
    }
  }
  window = refined(trial, window, stride / 2, 1, trial_rows);

  Rearrangement matrix(problem, shares, rows, run);
  window.length = window.length * rows / trial_rows;
  if (window.length > 0 && window.length < rows) {
    const std::size_t step = std::max<std::size_t>(rows / trial_rows, 1);
    window = refined(matrix, window, 2 * step, std::max<std::size_t>(step / 2, 1), rows);
  }
  matrix.arrange(window);
  std::vector<Cell> cells = matrix.cells();
  std::ranges::sort(cells);
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

}  // namespace axial::guided
