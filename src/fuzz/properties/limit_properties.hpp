// The properties of floors, and of limits on legs. Each draws such limits for the trial's problem.
//
// The judge is the problem that has those limits as the ranges of further axes (model/limits_as_axes.hpp). The solvers
// never use that restatement.
#pragma once

#include "fuzz/judges/trial.hpp"

namespace axial::fuzz {

/// The optimum is the judge's, no forgery that passes the checker says otherwise, and the files keep everything.
void floors_agree(Trial& trial);
void legs_agree(Trial& trial);
/// Each rate and each cost range of `explain` is what solving the changed problem gives, and `certify` knows the
/// limits.
void reports_on_limits_agree(Trial& trial);

}  // namespace axial::fuzz
