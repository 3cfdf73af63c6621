// Tables made from tables.
#pragma once

#include <cstdint>
#include <map>
#include <span>

#include "model/storage/tensor.hpp"

namespace axial {

inline constexpr std::uint32_t no_entry = -1;

/// A table of the entries at `sources`, in that order. `no_entry` gives a missing entry: a forbidden cell, or no limit.
CostTable gathered(const CostTable& table, std::span<const std::uint32_t> sources);

/// By axis, the indices that a smaller problem keeps, in their order.
using KeptIndices = std::vector<std::vector<std::size_t>>;

/// The positions of the entries that have only kept indices, in a table over `axes` of fewer than `no_entry` entries.
std::vector<std::uint32_t> kept_positions(const std::vector<std::size_t>& axes, const Shape& shape,
                                          const KeptIndices& kept);

/// The entries with the last index fastest.
CostTable in_order(const Tensor& tensor);

/// The tables end to end, followed by `zeros` entries of 0.
CostTable concatenated(std::span<const CostTable> tables, std::size_t zeros);

/// The table with some entries replaced, which are given by their positions.
CostTable with_entries(const CostTable& table, const std::map<std::size_t, Cost>& replaced);

/// The positions of the entries that are above 0, and of those that are 0. A missing entry is neither.
std::vector<std::size_t> positive_entries(const CostTable& table);
std::vector<std::size_t> zero_entries(const CostTable& table);

/// Whether a table of all cells would take about as little memory as a list of `listed` cells.
bool fills_shape(std::size_t listed, const Shape& shape);

/// Replaces a list of cells by a table of all cells, of which there may be at most `limits::listed_cells`.
ProblemParts with_table(ProblemParts parts, const Shape& shape);

}  // namespace axial
