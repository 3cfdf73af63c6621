// A start for a star of terms whose centre has free amounts, which is the problem of a barycenter on a given support.
#pragma once

#include "costs/table_oracle.hpp"
#include "starts/plain_start.hpp"

namespace axial::guided {

/// The result is empty if the problem is no such star, or if it is too small or too large for the interior point
/// method.
std::optional<Start> interior_start(const StartInputs& inputs, const TableOracle& oracle);

}  // namespace axial::guided
