// The way of a symmetric problem: to its multisets, through their simplex method, and back to cells.
#pragma once

#include "pipeline/plan.hpp"

namespace axial::guided {

/// Whether the problem is symmetric, and its multisets are within the limits.
bool suits_multisets(const Problem& problem);

Answer by_multisets(const Task& task);

}  // namespace axial::guided
