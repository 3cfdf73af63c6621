#pragma once

#include "axial/check.hpp"
#include "runtime/run.hpp"

namespace axial::checker {

/// How the checker covers every cell. The tests force each route.
enum class Route {
  cheapest,
  scan,         // for any terms; it treats points as terms, as the next route does
  elimination,  // for any terms
  list,         // for listed cells and capacities, which take no other route
  outcome,      // for an outcome, which takes no other route
  sorted,       // for one symmetric table on all pairs; with unlike potentials, it leaves the cells to another route
  boxes,        // for barycentric points
  distances,    // for any two clouds
  groups,       // for two clouds in up to three dimensions
  partners,     // for any points; it is quick only with a certificate's pair potentials
  staircase     // for points on a line; where it cannot decide, it leaves the cells to another route
};

/// Throws InputError if the cells are too many to scan, and no other route applies.
Route cheapest_route(const Problem& problem);

Verdict verify(const Problem& problem, const Certificate& certificate, Run& run, Route route = Route::cheapest);
Verdict verify_unfinished(const Problem& problem, const Unfinished& claim, Run& run, Route route = Route::cheapest);

}  // namespace axial::checker
