#pragma once

#include <vector>

#include "axial/problem.hpp"

namespace axial::guided {

/// The cells of the corner rule: a feasible basis.
std::vector<Cell> corner_cells(const Marginals& marginals);

}  // namespace axial::guided
