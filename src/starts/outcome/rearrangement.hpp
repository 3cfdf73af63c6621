// The rearrangement algorithm of Puccetti and Rueschendorf (2012), which finds good plans for an outcome without proof.
//
// A plan is written as a matrix whose rows are cells with equal amounts. The algorithm *levels* the rows' sums: it
// sorts one column after the other against the sum of the other columns, so that high values meet low ones.
#pragma once

#include <span>
#include <vector>

#include "runtime/run.hpp"

namespace axial::guided {

/// Each of `columns` holds numbers in rising order, and all have one length. Gives the rows of the levelled matrix,
/// each as its place in every column.
std::vector<Cell> levelled(const std::vector<std::vector<double>>& columns, Run& run);

/// The cells of a plan for an outcome with this many rows. `shares` has the share of each index, axis after axis. The
/// plan meets them if they are multiples of 1 / rows.
std::vector<Cell> rearranged_cells(const Problem& problem, std::span<const double> shares, std::size_t rows, Run& run);

}  // namespace axial::guided
