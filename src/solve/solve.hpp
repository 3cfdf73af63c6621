#pragma once

#include "axial/solve.hpp"
#include "costs/tuning.hpp"
#include "integer/part/tuning.hpp"

namespace axial {

/// Whether an option is set that only the paper's method has.
inline bool wants_paper(const SolveOptions& options) {
  return options.trace || options.on_step || options.epsilon || options.two_axis_route != TwoAxisRoute::by_shape;
}

/// A search that was stopped by the limit on memory or on cells, and not by the time limit or the caller.
struct TreeTooLarge : StoppedSearch {
  using StoppedSearch::StoppedSearch;
};

/// `solve` with the methods' thresholds as arguments, for the fuzzer and the tests.
Solution solve_tuned(const Problem& problem, const SolveOptions& options, const guided::Tuning& tuning,
                     const integer::Tuning& whole_tuning = {});

}  // namespace axial
