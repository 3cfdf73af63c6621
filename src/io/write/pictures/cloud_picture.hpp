#pragma once

#include "axial/barycenter.hpp"
#include "io/text/output.hpp"

namespace axial::io {

/// Each cloud in a small frame, and their barycenter in a large one. All show the same part of the plane of the first
/// two coordinates, and a dot's area is its mass.
void write_clouds_svg(Output& out, const Problem& problem, const Optimal& answer, bool are_images);

/// The same for a barycenter that was found in another way, such as on a support. `clouds` is a `barycenter_problem`.
void write_clouds_svg(Output& out, const Problem& clouds, const Cloud& barycenter, const Rational& cost,
                      bool are_images);

/// Draws two clouds in one frame, with a line for each cell of the plan. Throws InputError for any other problem.
void write_matching_svg(Output& out, const Problem& problem, const Optimal& answer, bool are_images);

}  // namespace axial::io
