// Floors on cells, and limits on legs.
//
// A *leg* is a cost term on two axes, and a *lane* is one of its entries. The *flow* on a lane is the sum of the
// amounts of all cells that use that entry.
#pragma once

#include <map>

#include "axial/certificate.hpp"

namespace axial {

inline bool has_legs(const Problem& problem) { return !problem.parts().legs.empty(); }
/// Whether the problem has floors or limits on legs. Most solvers and analyses know neither, and get a reduced problem.
inline bool has_floors_or_legs(const Problem& problem) { return problem.parts().floors || has_legs(problem); }

/// Whether each term has at most two axes, and the terms on two axes link the axes without a cycle.
bool terms_form_a_forest(const std::vector<CostTerm>& terms, std::size_t axes);

/// The limits of a term. Null if it has none.
const LegLimits* limits_of_term(const Problem& problem, std::size_t term);

/// The lanes of a leg are numbered as the entries of its table.
std::size_t lane_of(const Problem& problem, std::size_t term, const Cell& cell);
/// A lane's indices on the two axes of its leg, and back.
Cell entry_of_lane(const Problem& problem, std::size_t term, std::size_t lane);
std::size_t lane_of_entry(const Problem& problem, std::size_t term, const Cell& entry);

inline Limit lane_capacity(const LegLimits& leg, std::size_t lane) {
  return leg.capacities ? leg.capacities->at(lane) : std::nullopt;
}
inline Rational lane_floor(const LegLimits& leg, std::size_t lane) {
  return leg.floors ? leg.floors->at(lane).value_or(0) : 0;
}

/// The flow on each lane of a leg that the plan uses.
std::map<std::size_t, Rational> lane_flows(const Problem& problem, std::size_t term, const Plan& plan);

/// The cells whose floor is above 0, each with its floor, in the order of their places.
Plan floors_of(const Problem& problem);

/// Throws InputError unless the floors and the limits of the legs fit the other parts. Sorts the legs by their terms.
/// `cell_entries` is the number of entries that floors must have, and is empty if the costs admit no floors.
void settle_floors_and_legs(ProblemParts& parts, const Shape& shape, std::optional<std::size_t> cell_entries);

}  // namespace axial
