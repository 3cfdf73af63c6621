// The dual bound of Embrechts and Puccetti (2006) on the floor of a sum.
//
// Give each risk Y_l a *layer*, u_l(y) = min(max(y - r_l, 0), w), with its own start r_l and with one width w for all.
// If the losses sum to r_1 + ... + r_d + w or more, their layers sum to w or more. So if the means of the layers sum to
// less than w, some scenario has a lower sum. The layers are then the potentials of Farkas's proof. The best of them
// are known to be sharp if all densities fall.
#pragma once

#include "bounds/grid.hpp"
#include "runtime/run.hpp"

namespace axial::bounds {

/// All numbers are in steps of the grid.
struct Layers {
  /// The floor that no scenarios reach.
  [[nodiscard]] long floor() const;
  /// The proof of that, for the losses rounded up.
  [[nodiscard]] Infeasible proof(const RiskGrid& grid) const;

  std::vector<long> starts;
  long width;
};

/// Searches in doubles for the layers with the lowest floor. Gives nothing if it finds none up to `most`.
std::optional<Layers> best_layers(const RiskGrid& grid, long most, Run& run);

}  // namespace axial::bounds
