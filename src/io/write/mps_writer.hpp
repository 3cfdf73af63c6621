#pragma once

#include "axial/problem.hpp"
#include "io/text/output.hpp"

namespace axial::io {

/// Always minimises, so the costs are negated for `max`. Throws as `write_lp` does.
void write_mps(Output& out, const Problem& problem);

}  // namespace axial::io
