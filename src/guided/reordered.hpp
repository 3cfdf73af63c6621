// A scan goes along rows of the stored table, and is slow on very short ones. A long axis just before a few short ones
// makes them so. Such a table is copied once, with the long axis first.
#pragma once

#include <optional>

#include "axial/problem.hpp"
#include "guided/tuning.hpp"

namespace axial::guided {

/// The same problem with its table stored in a better order; empty if the order is good, or the table too large.
std::optional<Problem> reordered(const Problem& problem, const Tuning& tuning);

}  // namespace axial::guided
