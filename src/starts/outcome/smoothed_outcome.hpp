// The smoothed plan of an outcome. It gives each cell a share in proportion to
//
//   2^(g_1(i_1) + ... + g_s(i_s) - cost(outcome) / temperature),
//
// with one *log weight* g for each index. The dynamic programme of the oracle finds its axial sums, with sums of powers
// in place of minima. The plan is a Markov chain over the outcome of the first axes, so its cells are easy to draw.
#pragma once

#include <span>
#include <vector>

#include "costs/outcome/outcome_tables.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

class SmoothedOutcome {
 public:
  /// There is a finite cost for each outcome up to the last.
  SmoothedOutcome(const OutcomeTables& tables, const Problem& problem, std::vector<double> costs, Run& run);

  /// Computes the plan. Returns the logarithm of the sum of all weights, and sets `sums` to the share of each index.
  double evaluate(std::span<const double> logs, double temperature, std::vector<double>& sums);

  /// In a symmetric problem, `evaluate` takes the sums of the first axis for all. This computes the rest of the plan.
  void finish();

  // These speak of the plan that was finished last.

  [[nodiscard]] double mean_cost() const;
  /// The highest cost less the lowest, among the outcomes that the plan uses or else among all.
  [[nodiscard]] double spread_of_costs(bool of_used) const;
  /// Draws `count` cells, and then further ones until each index of the first `covered_axes` is in at least
  /// `least_per_index` of them.
  [[nodiscard]] std::vector<Cell> draw_cells(std::size_t count, std::size_t least_per_index, std::size_t covered_axes,
                                             Random& random) const;

 private:
  /// The outcomes of the axes before one axis.
  struct Layer {
    std::size_t first = 0;
    std::size_t end = 1;
    std::vector<double> logs = {};    // of the sum of the weights of all ways to go on
    std::vector<double> masses = {};  // the share of the plan that passes
  };

  [[nodiscard]] std::span<const double> logs_of(std::size_t axis) const {
    return std::span(logs_).subspan(offsets_[axis], offsets_[axis + 1] - offsets_[axis]);
  }
  void weigh_sums(std::size_t axis);
  void weigh_maxima(std::size_t axis);
  void carry(std::size_t axis, double* sums);
  void carry_sums(std::size_t axis, double* sums);
  void carry_maxima(std::size_t axis, double* sums);
  /// The logarithm of the chance that the index follows this outcome.
  [[nodiscard]] double log_chance(std::size_t axis, std::size_t outcome, std::size_t index) const;
  /// Draws the indices from `axis` on. `outcomes` has the outcome before each axis.
  void draw_rest(Cell& cell, std::vector<std::size_t>& outcomes, std::size_t axis, Random& random) const;

  const OutcomeTables& tables_;
  const OutcomeRule& rule_;
  std::vector<std::size_t> offsets_;
  std::vector<double> costs_;
  Run& run_;
  bool is_symmetric_;
  std::vector<double> logs_;
  std::vector<Layer> layers_;
};

}  // namespace axial::guided
