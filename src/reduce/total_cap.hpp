// A problem may leave its total open: it gives none, and every axis has an index without a max. The usual model of
// tracking does, with a dummy index on each axis. Both methods need a bounded total, so this reduction adds a cap that
// no optimum needs, and takes it out of the certificate again.
//
// Call a cell *unlimited* if it is allowed, has no capacity, and none of its indices has a max. Let B be the sum of all
// maxima, of the minima of the indices without a max, and of the capacities of the cells among those indices. Lower the
// unlimited cells of a plan until each is empty or holds up some index's min: the plan's total is then at most B. So
// with a max above B on the first axis, there is a plan if there was one before. The optimum stays too, unless an
// unlimited cell *pays*, that is, costs less than 0 in a minimum or more than 0 in a maximum. Then there is no optimum.
//
// A lane of a leg counts here as an index, with its floor as its min and its capacity as its max.
#pragma once

#include "axial/certificate.hpp"
#include "axial/error.hpp"
#include "reduce/reduction.hpp"

namespace axial {

/// Thrown when the problem is unbounded: it has a plan in fractions, and an unlimited cell that improves the objective.
struct PayingCell : InternalError {
  explicit PayingCell(Cell paying) : InternalError("an unlimited cell pays"), cell(std::move(paying)) {}
  Cell cell;
};

/// The total B, which no plan needs to exceed if the problem states no total. The problem must have no floors on cells.
Rational needed_total(const Problem& problem);

/// Applies if the total is open. Throws PayingCell.
Reduction solve_under_total_cap;

}  // namespace axial
