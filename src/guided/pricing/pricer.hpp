// Pricing: finding the cells whose cost is least above the potentials.
#pragma once

#include <memory>
#include <vector>

#include "guided/pricing/float_costs.hpp"
#include "guided/tuning.hpp"
#include "number/exact_vector.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

/// Potentials stand in one list, axis after axis.
class Pricer {
 public:
  struct Offer {
    std::vector<Cell> cells;          // some may repeat
    std::vector<double> slice_least;  // for each index, a lower bound on the reduced costs of its slice
  };

  virtual ~Pricer() = default;

  /// Up to `per_slice` good cells for each index, all with a reduced cost below `threshold`.
  virtual Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) = 0;

  /// Exact: some allowed cells whose potentials exceed their cost, and none only if there is none.
  /// Without `with_costs`, every allowed cell costs 0.
  virtual std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) = 0;

  /// Roughly the arithmetic in one offer.
  [[nodiscard]] virtual double steps() const = 0;
};

std::unique_ptr<Pricer> make_scan_pricer(const FloatCosts& costs, const Tuning& tuning, Run& run);

/// Null if the terms are too entangled, or if elimination takes more than `most_steps`.
std::unique_ptr<Pricer> make_elimination_pricer(const FloatCosts& costs, double most_steps, Run& run);

}  // namespace axial::guided
