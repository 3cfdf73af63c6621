#pragma once

#include "axial/problem.hpp"
#include "io/text/output.hpp"

namespace axial::io {

/// Throws InputError for a number that the format cannot hold exactly.
void write_lp(Output& out, const Problem& problem);

}  // namespace axial::io
