// Potentials and cells for an outcome, from its smoothed plan.
//
// An outcome has vast numbers of tied cells, and the potentials of a small pool fetch only extreme ones. The simplex
// method then needs hundreds of rounds. But the smoothed plan can be fitted to the marginals over all cells at once. As
// its temperature falls, its log weights tend to optimal potentials, and the cells that are drawn from it are typical
// of an optimal plan. A few of those for each index usually hold such a plan.
#pragma once

#include "costs/outcome/outcome_oracle.hpp"
#include "engines/engine.hpp"
#include "starts/outcome/smoothed_outcome.hpp"

namespace axial::guided {

class Annealing {
 public:
  /// Cools the plan until it is nearly optimal. `shares` has the share of each index, axis after axis. The oracle must
  /// outlive this.
  Annealing(OutcomeOracle& oracle, std::vector<double> shares, Run& run);

  /// The potentials of the last temperature. Under them, the least reduced cost is 0.
  [[nodiscard]] const std::vector<double>& potentials() const { return potentials_; }
  /// What those seem to tend to, as the temperature goes to 0.
  [[nodiscard]] const std::vector<double>& limits() const { return limits_; }
  [[nodiscard]] double temperature() const { return temperature_; }

  /// A start with these potentials, and with cells for a linear program that has this many rows. Each index of the
  /// first `axes` axes is in some of them.
  [[nodiscard]] Start start(std::size_t rows, std::size_t axes) const;

 private:
  void cool(Run& run);

  OutcomeOracle& oracle_;
  std::vector<double> shares_;
  double cap_;  // what a forbidden outcome costs
  SmoothedOutcome plan_;
  double temperature_ = 1;
  std::vector<double> potentials_;
  std::vector<double> limits_;
};

}  // namespace axial::guided
