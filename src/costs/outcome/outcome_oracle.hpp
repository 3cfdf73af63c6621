// The oracle for costs that depend only on the sum, or the largest, of a cell's values. It never visits the cells: a
// dynamic programme over the outcome (outcome_tables.hpp) takes the axes times the outcomes times the values of one
// axis.
#pragma once

#include "costs/oracle.hpp"
#include "costs/outcome/outcome_tables.hpp"
#include "costs/whole_scale.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

class OutcomeOracle final : public CostOracle {
 public:
  OutcomeOracle(const Problem& problem, Run& run);

  /// About how many steps it takes to eliminate each axis once.
  static double pass_steps(const Problem& problem);

  /// The rounded cost of each outcome up to the last.
  [[nodiscard]] const std::vector<double>& costs() const { return costs_; }
  [[nodiscard]] const OutcomeTables& tables() const { return tables_; }

  [[nodiscard]] double cost(const Cell& cell) const override { return costs_[outcome_of(outcome_, cell)]; }
  Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) override;
  [[nodiscard]] double steps() const override;
  std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) override;
  NearCells near_cells(const ExactVector& potentials, const NearCells::Request& request) override;

  struct Request {
    std::size_t per_slice;
    double threshold;
    bool with_costs = true;          // if false, every allowed cell costs 0
    bool is_for_first_axis = false;  // whether the slices of the first axis are enough
  };
  Offer offer(const std::vector<double>& potentials, const Request& wanted);
  double least_reduced_cost(const std::vector<double>& potentials, bool with_costs) {
    return std::ranges::min(offer(potentials, {0, 0, with_costs, true}).slice_least);
  }

 private:
  void offer_on_axes(std::span<const std::size_t> axes, const Request& wanted, Offer& offer);
  void offer_on_axis(std::size_t axis, const Request& wanted, Offer& offer);
  [[nodiscard]] std::optional<Quotient> exact_cost_at(std::size_t outcome, bool with_costs) const;
  WholeScale eliminate_in_whole_numbers(const ExactVector& potentials, bool with_costs, const Rational& gap);
  void add_near_cells(Cell& cell, std::size_t outcome, double prices, NearCellSieve& sieve);

  const OutcomeCosts& outcome_;
  Run& run_;
  std::vector<std::size_t> offsets_;
  OutcomeTables tables_;
  std::vector<double> costs_;
  Random random_{1};
  std::size_t next_offered_axis_ = 0;
};

}  // namespace axial::guided
