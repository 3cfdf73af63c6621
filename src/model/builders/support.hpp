// A barycenter whose points must be among given ones, its *support*.
#pragma once

#include "axial/barycenter.hpp"

namespace axial {

/// All points with whole coordinates in the smallest box around the clouds of a `barycenter_problem`. No point outside
/// that box could improve a barycenter on the grid. Throws InputError if they are past the limit.
Cloud grid_around(const Problem& clouds);

/// Restricts a `barycenter_problem` to a support, whose masses are ignored. The result is a star of terms. Its first
/// axis is the support, with free amounts. The other axes are the clouds, and a support point y costs w_k |y - x|^2
/// with a point x of the cloud k.
Problem problem_on_support(const Problem& clouds, const Cloud& support);

/// The points of the support on which a plan of that problem puts mass. They are distinct and sorted.
Cloud barycenter_on(const Cloud& support, const Plan& plan);

}  // namespace axial
