// Points on a line. Their squared and absolute differences are a Monge array once each axis is sorted, so the corner
// rule is optimal. These engines sort exactly and compute in integers, and so need no exact basis after them.
#pragma once

#include "model/line_proof.hpp"
#include "reduce/reduction.hpp"
#include "runtime/run.hpp"

namespace axial::guided {

/// The problem must meet `lies_on_a_line`, and its axes must have equal totals.
Answer solve_by_sorting(const Problem& problem, Run& run);

/// The same for two clouds, with no plan and no potentials. Each cloud must have a point, no negative mass, and a total
/// above 0.
LineProof solve_by_sorting(const LinePair& pair, Run& run);

}  // namespace axial::guided
