// What to tell a person about a solution.
#pragma once

#include "io/text/output.hpp"
#include "report/advice.hpp"
#include "solve/shortage.hpp"

namespace axial::report {

/// The problem, the plan and the limits that bind.
void print_answer(io::Output& out, const Problem& problem, const Optimal& answer, const Advice& advice);

/// All that `axial solve` prints.
void print_summary(io::Output& out, const Problem& problem, const SolveOptions& options, const Solution& solution,
                   const Shortage& shortage);

}  // namespace axial::report
