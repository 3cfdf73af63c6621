// Level outcomes are best for a convex cost, and rows in which all values rise together are best for a concave one. For
// the chance that a sum passes a level, only the highest or the lowest values are levelled. So the plans that are tried
// level a *window* of rows at one end, and leave the other rows rising together.
#include "starts/outcome/rearrangement.hpp"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <numeric>

#include "model/base/random.hpp"
#include "model/base/shape.hpp"
#include "model/outcome.hpp"
#include "model/parts.hpp"
#include "model/storage/rounding.hpp"

namespace axial::guided {
namespace {

constexpr std::size_t most_levelling_sweeps = 30;
/// Levelling ends when a sweep takes less than this share off the variance of the sums.
constexpr double least_levelling_gain = 1e-3;
/// Windows are first tried in so many steps from each end.
constexpr std::size_t window_steps = 4;

/// `levelled` for the largest value of each row. One pass is enough: high values against low maxima leave each of the
/// highest numbers of all columns in a row of its own.
std::vector<Cell> spread_maxima(const std::vector<std::vector<double>>& columns) {
  std::vector<std::pair<double, Cell>> rows(columns[0].size());
  for (const std::vector<double>& column : columns) {
    std::ranges::stable_sort(rows, std::greater(), &std::pair<double, Cell>::first);
    for (std::size_t place = 0; auto& [largest, places] : rows) {
      largest = std::max(largest, column[place]);
      places.push_back(place++);
    }
  }
  std::vector<Cell> cells;
  cells.reserve(rows.size());
  for (auto& [largest, places] : rows) cells.push_back(std::move(places));
  return cells;
}

class WindowSearch {
 public:
  WindowSearch(const Problem& problem, std::span<const double> shares, std::size_t rows, Run& run)
      : problem_(problem), outcome_(problem.parts().outcome.value()), rows_(rows), run_(run) {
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

  std::vector<Cell> best_cells() && {
    try_window({true, rows_});
    for (std::size_t step = 0; step < window_steps; ++step) {
      for (const bool is_at_top : {true, false}) try_window({is_at_top, step * rows_ / window_steps});
    }
    for (std::size_t step = rows_ / window_steps; step > 1;) {
      step = (step + 1) / 2;
      const auto [is_at_top, length] = window_;
      if (length + step < rows_) try_window({is_at_top, length + step});
      if (length > step) try_window({is_at_top, length - step});
    }
    return std::move(cells_);
  }

 private:
  /// The rows that are levelled: the last `length`, or the first.
  struct Window {
    bool is_at_top;
    std::size_t length;
  };

  [[nodiscard]] std::vector<Cell> cells_with(const Window& window) const {
    const OutcomeRule rule(outcome_);
    const std::size_t first = window.is_at_top ? rows_ - window.length : 0;
    std::vector<Cell> cells(rows_, Cell(rising_.size()));
    std::vector<std::vector<double>> columns(rising_.size());
    for (std::size_t axis = 0; axis < rising_.size(); ++axis) {
      for (std::size_t row = 0; row < rows_; ++row) cells[row][axis] = rising_[axis][row];
      for (const std::size_t index : std::span(rising_[axis]).subspan(first, window.length)) {
        columns[axis].push_back(static_cast<double>(rule.cut(outcome_.values[axis][index])));
      }
    }
    const bool is_sum = rule.of == OutcomeCosts::Of::sum;
    for (std::size_t row = first; const Cell& places : is_sum ? levelled(columns, run_) : spread_maxima(columns)) {
      for (std::size_t axis = 0; axis < places.size(); ++axis) cells[row][axis] = rising_[axis][first + places[axis]];
      ++row;
    }
    return cells;
  }

  void try_window(const Window& window) {
    std::vector<Cell> cells = cells_with(window);
    std::pair<std::size_t, double> merit;
    for (const Cell& cell : cells) {
      const double cost = approximate_entry(CostStorage::of(outcome_.costs), outcome_of(outcome_, cell));
      merit.first += cost == infinity ? 1 : 0;
      merit.second += cost == infinity ? 0 : sign_of(problem_) * cost;
    }
    if (!cells_.empty() && !(merit < merit_)) return;
    window_ = window;
    merit_ = merit;
    cells_ = std::move(cells);
  }

  const Problem& problem_;
  const OutcomeCosts& outcome_;
  std::size_t rows_;
  Run& run_;
  std::vector<std::vector<std::size_t>> rising_;  // by axis, the index in each row
  // The best plan so far. Its merit is the number of its forbidden rows, and the cost of the others.
  Window window_{};
  std::pair<std::size_t, double> merit_;
  std::vector<Cell> cells_;
};

double variance_of(const std::vector<double>& sums) {
  const double mean = std::reduce(sums.begin(), sums.end()) / static_cast<double>(sums.size());
  return std::transform_reduce(sums.begin(), sums.end(), 0.0, std::plus(),
                               [&](double sum) { return (sum - mean) * (sum - mean); });
}

}  // namespace

std::vector<Cell> levelled(const std::vector<std::vector<double>>& columns, Run& run) {
  const std::size_t rows = columns[0].size();
  Random random(1);
  std::vector<std::vector<std::size_t>> places;  // by column and row
  std::vector<double> sums(rows);
  for (const std::vector<double>& column : columns) {
    places.push_back(random.permutation(rows));
    for (std::size_t row = 0; row < rows; ++row) sums[row] += column[places.back()[row]];
  }
  std::vector<std::pair<double, std::size_t>> others(rows);
  double variance = infinity;
  for (std::size_t sweep = 0; sweep < most_levelling_sweeps && rows > 0; ++sweep) {
    for (std::size_t axis = 0; axis < columns.size(); ++axis, run.heartbeat()) {
      for (std::size_t row = 0; row < rows; ++row) others[row] = {sums[row] - columns[axis][places[axis][row]], row};
      boost::sort::pdqsort_branchless(others.begin(), others.end(),
                                      [](const auto& left, const auto& right) { return left.first > right.first; });
      for (std::size_t place = 0; const auto& [sum, row] : others) {
        places[axis][row] = place;
        sums[row] = sum + columns[axis][place++];
      }
    }
    const double before = std::exchange(variance, variance_of(sums));
    if (variance >= (1 - least_levelling_gain) * before) break;
  }
  std::vector<Cell> cells(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    for (const std::vector<std::size_t>& column : places) cells[row].push_back(column[row]);
  }
  return cells;
}

std::vector<Cell> rearranged_cells(const Problem& problem, std::span<const double> shares, std::size_t rows, Run& run) {
  return WindowSearch(problem, shares, rows, run).best_cells();
}

}  // namespace axial::guided
