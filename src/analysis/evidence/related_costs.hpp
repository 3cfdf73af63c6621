// Problems that have the limits of a given one, and other costs or fewer cells.
#pragma once

#include "analysis/simplex/tableau.hpp"

namespace axial::analysis {

/// The variable of a cell. Throws InputError unless the problem allows the cell.
Variable variable_of(const Problem& problem, const Cell& cell);
Cell cell_of(const Problem& problem, Variable variable);
/// The axis and the index of a row other than the total.
std::pair<std::size_t, std::size_t> index_of(const Problem& problem, Variable row);
/// A cell, an index or the total, in the user's labels.
std::string name_of(const Problem& problem, Variable variable);
Values values_of(const Problem& problem, const Plan& plan);
/// What a cell holds in a plan that may be in any order.
Rational amount_in(const Plan& plan, const Cell& cell);

/// The added costs have the signs of a minimum, and that of a row applies to all its cells. Without `keeps_costs` there
/// are no others. Sums of terms and points become a table.
Problem with_added_costs(const Problem& problem, const Values& added, bool keeps_costs = true);

/// Whether both problems have their costs as terms on the same axes. Points count as a term for each pair of axes.
bool have_like_terms(const Problem& first, const Problem& last);
/// Whether both problems have an outcome, and differ at most in the entries of its costs.
bool have_like_outcomes(const Problem& first, const Problem& last);
/// The limits of `first`, with the costs (1 - t) first + t last. Both must allow the same cells.
Problem with_mixed_costs(const Problem& first, const Problem& last, const Rational& t);

/// The problem with only these cells, as a list. They must be allowed.
Problem on_cells(const Problem& problem, CellList cells);

}  // namespace axial::analysis
