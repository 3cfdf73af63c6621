// The search for whole-number plans: branch and bound on the cells that the optimum in fractions leaves, with a tree
// that proves the result. docs/architecture.md has the outline.
#pragma once

#include <string>

#include "axial/certificate.hpp"
#include "costs/tuning.hpp"
#include "integer/part/tuning.hpp"
#include "model/basis.hpp"
#include "runtime/run.hpp"

namespace axial::integer {

/// Why a search ended before it had an answer.
struct Stop {
  std::string message;
  bool is_too_large;  // for the memory, or for an exact search. If not, the time limit or the caller stopped it.
};

struct StoppedAt {
  Unfinished best;
  Stop stop;
};

/// `problem` has whole limits, and `fractional` is its optimum in fractions, in the form of a certificate. If
/// the hint is not null, and its plan is a whole plan of this problem too, that is the first one to beat. So is
/// `known`, a whole plan that may be null.
std::variant<Optimal, Infeasible, StoppedAt> search(const Problem& problem, const Optimal& fractional, const Hint* hint,
                                                    const Plan* known, std::size_t memory_limit, const Tuning& tuning,
                                                    const guided::Tuning& guided_tuning, Run& run);

}  // namespace axial::integer
