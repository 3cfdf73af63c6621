// The conditions that plain and wider problems share.
#pragma once

#include <string>

#include "check/cells/inequality.hpp"
#include "check/checker.hpp"

namespace axial::checker {

using Failure = std::optional<std::string>;  // empty where the condition holds
using Cells = std::vector<Cell>;

/// Splits a plan into its cells and its amounts, the latter over one denominator.
std::pair<Cells, Scaled> split(const Plan& plan);

/// Records a condition in the verdict, and returns whether it holds.
bool note(Verdict& verdict, std::string name, const Failure& failure);

Failure differs(const std::string& what, const Fraction& value, const Fraction& expected);
Failure fits_problem(const Potentials& potentials, const Limit& total_potential, const Problem& problem);
/// The condition that the cells are distinct and allowed. It sets `costs` to their costs, on the threads of
/// `run` if that is not null.
Failure distinct_allowed_cells(const Cells& cells, const Problem& problem, std::vector<Fraction>& costs, Run* run);
/// The condition that all amounts are positive. The first list holds the amounts. A second list, if present, holds the
/// coefficients of ε, which decide where an amount is 0.
Failure positive(const Cells& cells, const Scaled& amounts);

/// The sum of the first list.
Fraction sum_of_list(const Scaled& values);
/// The sum of left * right over the lists first ... last - 1.
Fraction inner_product(const Scaled& left, const Scaled& right, std::size_t first, std::size_t last);

/// The route that visits every cell of a problem on points.
inline Route scanning_route(const Problem& problem) {
  return problem.shape().size() == 2 ? Route::distances : Route::scan;
}

/// The better of a scan and an elimination. Throws InputError if both are past their limits.
Route route_for_terms(const Problem& problem);
/// The best route for points, other than the staircase. Throws InputError if their cells are past the limit.
Route route_in_space(const Problem& problem);

std::vector<Cell> negative_cells(const Inequality& inequality, Route route, Run& run);
/// The allowed cells whose slack is below `gap`. Throws InputError if they are past the limit.
std::vector<Cell> cells_within(const Fraction& gap, Inequality inequality, Route route, Run& run);

struct AllCells {
  Failure failure;  // names a cell with no capacity and a negative slack
  Fraction loss;    // the sum of capacity * slack over the other cells whose slack is negative
};
AllCells on_every_cell(const Inequality& inequality, Route route, Run& run);

}  // namespace axial::checker
