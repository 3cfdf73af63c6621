// The rearrangement algorithm of Puccetti and Rueschendorf (2012), as a source of good cells for an outcome.
//
// A plan is written as a matrix whose rows are cells with equal amounts. The algorithm *levels* the rows' outcomes: it
// sorts one column after the other against the outcome of the other columns, so that high values meet low ones.
#pragma once

#include <span>
#include <vector>

#include "model/outcome.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

/// The cells of a rearranged plan with this many rows, without repeats. `shares` has the share of each index of the
/// problem, axis after axis.
std::vector<Cell> rearranged_cells(const Problem& problem, std::span<const double> shares, std::size_t rows, Run& run);

}  // namespace axial::guided
