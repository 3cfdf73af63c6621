// The limits of a problem, each with what a plan uses of it, and with its price. For a network they are those of its
// lanes and places.
#pragma once

#include <functional>

#include "axial/analysis.hpp"
#include "model/names.hpp"

namespace axial::report {

struct LimitUse {
  LimitChange limit;  // which one it is
  Rational value;
  Rational used;
  Rational price;           // its potential; that of a range goes to the end on which the proof leans
  bool is_binding = false;  // never for an exact amount
};

/// The potentials of a proof.
struct Prices {
  explicit Prices(const Optimal& claim)
      : of_indices(claim.potentials), of_total(claim.total_potential.value_or(0)), of_lanes(claim.leg_potentials) {}
  explicit Prices(const Infeasible& claim)
      : of_indices(claim.potentials),
        of_total(claim.total_potential.value_or(0)),
        of_lanes(claim.leg_potentials),
        with_costs(false) {}

  const Potentials& of_indices;
  Rational of_total;
  const LegPotentials& of_lanes;
  bool with_costs = true;
};

/// Which cells and lanes have their limits listed. To list those of all, each must be visited.
enum class Listed { used, all };

/// Visits the total, the indices, the cells and the lanes, in that order. Without prices, each price is 0.
void for_each_limit(const Problem& problem, const Plan& plan, const Prices* prices, Listed listed,
                    const std::function<void(LimitUse)>& visit);

/// What a LimitChange or a Violation limits, in the user's words.
template <class Limited>
std::string place_text(const Problem& problem, const Limited& limited) {
  if (limited.term) return lane_name(problem, *limited.term, limited.cell);
  if (!limited.cell.empty()) return labels_of(problem, limited.cell);
  return limited.kind == Limited::Kind::total ? "all cells" : index_name(problem, limited.axis, limited.index);
}

}  // namespace axial::report
