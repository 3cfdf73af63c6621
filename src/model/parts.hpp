// Questions about the parts of a problem that go beyond (1), (2), and the rules that they must keep.
#pragma once

#include "axial/certificate.hpp"

namespace axial {

/// 1 for a minimum, and -1 for a maximum. A cost times this is that of a minimum.
inline int sign_of(const Problem& problem) { return problem.sense() == Sense::maximize ? -1 : 1; }

inline bool has_ranges(const Problem& problem, std::size_t axis) { return !problem.parts().maxima[axis].empty(); }
bool has_ranges(const Problem& problem);
/// Whether each min equals its max.
bool is_exact(const std::vector<Rational>& minima, const std::vector<Limit>& maxima);
/// The max of an index's axial sum, or null if it has none.
const Rational* max_of(const Problem& problem, std::size_t axis, std::size_t index);
/// The sum of an axis's maxima.
Limit total_of_maxima(const Problem& problem, std::size_t axis);

/// Whether the problem has a total, or an axis with a max for every index.
bool has_bounded_total(const Problem& problem);
/// Whether the problem has a total, or an exact axis.
bool has_fixed_total(const Problem& problem);
/// The amount that every plan then moves.
Limit fixed_total(const Problem& problem);

/// Adds an axis to `merged` that has one index for each group of indices of the given axis, with the sum of their
/// ranges.
void add_merged_axis(ProblemParts& merged, const Problem& given, std::size_t axis,
                     const std::vector<std::vector<std::size_t>>& groups);

/// Whether none of the cell's indices has a max.
bool has_no_max(const Problem& problem, const Cell& cell);

/// Whether an allowed cell of a problem without a total can hold any amount: neither it nor one of its lanes has a
/// capacity, and none of its indices has a max.
bool is_unlimited(const Problem& problem, const Cell& cell);

/// A cell's place in the list of cells, or without a list in the tensor with the last index fastest. Empty if it is not
/// listed.
inline std::optional<std::size_t> place_of(const Problem& problem, const Cell& cell) {
  if (const auto& cells = problem.parts().cells) return cells->find(cell);
  std::size_t position = 0;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) position = position * problem.shape()[axis] + cell[axis];
  return position;
}

/// The number of places: of the listed cells, or else of all cells. It saturates as `cell_count` does.
std::uint64_t place_count(const Problem& problem);
Cell cell_at_place(const Problem& problem, std::size_t place);
/// The cells that are not forbidden, sorted. This visits every place, so the caller must limit `place_count`.
std::vector<Cell> allowed_cells(const Problem& problem);

/// The costs of the listed cells, or without a list the table of the first term.
inline const CostTable& flat_costs(const Problem& problem) {
  return problem.parts().costs ? *problem.parts().costs : problem.parts().terms[0].costs;
}

/// Whether the costs are stored in tables, and do not come from points or an outcome.
inline bool has_stored_costs(const Problem& problem) { return !problem.parts().points && !problem.parts().outcome; }
/// Drops the terms, the points or the outcome, so that the caller can give other costs.
ProblemParts without_formula(ProblemParts parts);

Potentials zero_potentials(const Shape& shape);

/// Problem (2) alone: every cell costs 0.
Problem problem_without_costs(Marginals marginals);

/// Drops the parts that restrict nothing: a total that an exact axis implies, and capacities that are all missing.
/// Returns nothing if there are no such parts.
std::optional<Problem> without_idle_parts(const Problem& problem);

/// The position of the first missing entry, which means a forbidden cell among costs and no limit among capacities.
std::optional<std::size_t> first_forbidden(const CostTable& table);
/// The first negative entry.
std::optional<std::size_t> first_negative(const CostTable& table);

/// Brings the parts into the form that `Problem::parts` promises. Throws InputError unless they fit together.
void settle(ProblemParts& parts);
/// Scales each exact axis to the total 1, as `normalized` does. Axes that have maxima stay as they are.
void normalize_exact_axes(Marginals& marginals, const std::vector<std::vector<Limit>>& maxima);
/// Reduces each amount to lowest terms. Throws InputError for a negative amount, or one with the denominator 0.
void canonicalize(Marginals& marginals);

}  // namespace axial
