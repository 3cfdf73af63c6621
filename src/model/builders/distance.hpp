// The Wasserstein distance between two clouds, as a problem.
#pragma once

#include <array>
#include <string>

#include "axial/barycenter.hpp"
#include "model/line_proof.hpp"

namespace axial {

/// Which distance W_p is meant.
struct DistanceKind {
  int power = 2;  // p, which is 1 or 2
  std::optional<Rational> resolution = {};
};

/// Makes the problem whose optimum is W_p to the power p. Each cloud's masses are divided by their total. `names` are
/// what error messages and the axes call the clouds.
Problem distance_problem(const std::vector<Cloud>& clouds, const DistanceKind& kind,
                         const std::array<std::string, 2>& names);

/// The same for two clouds of the dimension 1 with no resolution, in the form that `line_distance` takes.
LinePair line_pair(std::vector<Cloud> clouds, int power, const std::array<std::string, 2>& names);

}  // namespace axial
