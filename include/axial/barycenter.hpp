// The Wasserstein barycenter of clouds of points: make its problem, solve that, and read the barycenter off the plan.
#pragma once

#include <vector>

#include "axial/certificate.hpp"

namespace axial {

/// Points with masses.
struct Cloud {
  std::size_t dimension;
  /// The table has `dimension` entries for each point.
  CostTable coordinates;
  /// The mass of each point. If the list is empty, all masses are equal.
  std::vector<Rational> masses = {};
};

/// Makes the problem of the barycenter, which is a cloud with the least weighted sum of squared Wasserstein distances
/// to the given clouds. That sum is the problem's optimum. Each cloud's masses are divided by their total, and so are
/// the weights. Without weights, all clouds count equally.
Problem barycenter_problem(const std::vector<Cloud>& clouds, std::vector<Rational> weights = {});

/// Puts each cell's amount at the weighted mean of the cell's points. For an optimal plan of `barycenter_problem`, the
/// result is a barycenter. Its points are distinct and sorted. Throws InputError unless the problem has points, and a
/// weight above 0.
Cloud barycenter_of(const Problem& problem, const Plan& plan);

}  // namespace axial
