// Random problems with a very degenerate optimum, on which the master may cycle.
#pragma once

#include <cstdint>

#include "axial/problem.hpp"

namespace axial::lab {

/// The optimum has as few cells as reach every index.
Problem planted_matching(const Shape& shape, std::uint64_t seed);

/// For the shape n x n x m with n >= 2m - 1. Even under (19), one vertex of G meets the last marginal alone.
Problem planted_staircase(const Shape& shape, std::uint64_t seed);

}  // namespace axial::lab
