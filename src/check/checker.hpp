#pragma once

#include "axial/check.hpp"
#include "runtime/run.hpp"

namespace axial::checker {

/// How the checker covers every cell; the tests force each route. Listed cells and capacities always take `list`, and
/// nothing else does. `boxes` is for barycentric points, `distances` for any points on two axes, and `groups` for those
/// in up to three dimensions. `scan` and `elimination` treat points as terms.
enum class Route { cheapest, scan, elimination, list, boxes, distances, groups };

/// Throws InputError if the cells are too many to scan, and no other route applies.
Route cheapest_route(const Problem& problem);

Verdict verify(const Problem& problem, const Certificate& certificate, Run& run, Route route = Route::cheapest);
Verdict verify_unfinished(const Problem& problem, const Unfinished& claim, Run& run, Route route = Route::cheapest);

}  // namespace axial::checker
