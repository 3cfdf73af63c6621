// The start for an outcome: the cells of a rearranged plan.
#pragma once

#include "costs/outcome/outcome_oracle.hpp"
#include "starts/plain_start.hpp"

namespace axial::guided {

Start rearranged_start(const StartInputs& inputs, const OutcomeOracle& oracle);

}  // namespace axial::guided
