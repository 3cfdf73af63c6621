#pragma once

#include "axial/check.hpp"
#include "runtime/run.hpp"

namespace axial::checker {

/// How to cover every cell. Tests force each route. Listed cells and capacities always take `list`, and nothing else
/// does. `boxes` is for points that are barycentric, and `distances` for any on two axes. The other two see points as
/// terms.
enum class Route { cheapest, scan, elimination, list, boxes, distances };

/// Throws InputError if the terms are too entangled to eliminate, or the points not for boxes, and the cells too many
/// to scan.
Route cheapest_route(const Problem& problem);

Verdict verify(const Problem& problem, const Certificate& certificate, Run& run, Route route = Route::cheapest);
Verdict verify_unfinished(const Problem& problem, const Unfinished& claim, Run& run, Route route = Route::cheapest);

}  // namespace axial::checker
