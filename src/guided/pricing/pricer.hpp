// Pricing: finding the cells whose cost is least above the potentials. The floating-point side wants many good cells
// quickly. The exact side must not miss one. Potentials stand in one list, axis after axis.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "guided/pricing/float_costs.hpp"
#include "guided/tuning.hpp"
#include "number/exact_vector.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

class FloatPricer {
 public:
  struct Offer {
    std::vector<Cell> cells;          // some may repeat
    std::vector<double> slice_least;  // for each index, a lower bound on the reduced costs of its slice
  };

  /// Cells in flat arrays.
  struct Sample {
    explicit Sample(std::size_t axes) : indices(axes) {}
    std::vector<std::vector<std::uint32_t>> indices;  // by axis and cell, as places in the list of potentials
    std::vector<double> costs;
  };

  virtual ~FloatPricer() = default;

  /// Up to `per_slice` good cells for each index, all with a reduced cost below `threshold`.
  virtual Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) = 0;

  /// Draws each cell with the probability exp(-reduced cost / temperature), or 1 if that is more, in several parts.
  /// Empty if the pricer cannot draw, or would draw far more than `expected` cells.
  virtual std::vector<Sample> draw(const std::vector<double>& /*potentials*/, double /*temperature*/,
                                   std::size_t /*expected*/) {
    return {};
  }
  [[nodiscard]] virtual bool can_draw() const { return false; }

  /// Roughly the arithmetic in one offer.
  [[nodiscard]] virtual double steps() const = 0;
};

class ExactPricer {
 public:
  virtual ~ExactPricer() = default;

  /// Some allowed cells, not hidden, whose potentials exceed their cost, and none only if there is none.
  /// Without `with_costs`, every allowed cell costs 0.
  virtual std::vector<Cell> violated(const ExactVector& potentials, bool with_costs) = 0;

  /// Terms that sum to each cell's reduced cost over the size of the worst violation, with entries cut to `ceiling`.
  /// They have far more digits than the costs less the potentials in doubles. Empty if they cannot be had.
  virtual std::vector<CostTerm> magnified(const ExactVector& potentials, double worst, double ceiling) = 0;
};

struct Pricers {
  std::unique_ptr<FloatPricer> floating;
  std::unique_ptr<ExactPricer> exact;
};

/// By geometry; or by scan or elimination, whichever is less work. Throws InputError if both are past their limits.
Pricers make_pricers(const FloatCosts& costs, const Tuning& tuning, Run& run);

}  // namespace axial::guided
