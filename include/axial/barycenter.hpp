#pragma once

#include <vector>

#include "axial/certificate.hpp"

namespace axial {

/// Points with masses.
struct Cloud {
  std::size_t dimension;
  /// `dimension` entries for each point.
  CostTable coordinates;
  /// If there are none, all are equal.
  std::vector<Rational> masses = {};
};

/// The problem whose optimum is the least, over all clouds, of the weighted sum of the squared Wasserstein distances
/// to these. Each cloud's masses are divided by their total, and so are the weights, which are equal if there are none.
Problem barycenter_problem(const std::vector<Cloud>& clouds, std::vector<Rational> weights = {});

/// Each cell's amount, at the weighted mean of its points. For an optimal plan of such a problem that is a barycenter.
/// The points are distinct and sorted. Throws InputError unless the problem has points, and a weight above 0.
Cloud barycenter_of(const Problem& problem, const Plan& plan);

}  // namespace axial
