// The scenarios behind a bound for risks, from the mildest to the worst. Each is a stack of its losses.
#pragma once

#include "io/write/risk_writer.hpp"

namespace axial::io {

/// Draws one panel for each bound.
void write_risk_svg(Output& out, const RiskAnswers& answers);

}  // namespace axial::io
