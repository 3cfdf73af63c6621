#pragma once

#include "guided/floating/float_search.hpp"
#include "guided/floating/sparse/sparse_lp.hpp"

namespace axial::guided {

/// Empty if the solves fill in, so that column generation is faster.
std::optional<Suggestion> suggest_sparse_basis(const SparseLp& lp, const Tuning& tuning, Run& run);

}  // namespace axial::guided
