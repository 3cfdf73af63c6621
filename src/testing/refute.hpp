// The search for a counterexample behind `axial.lab.refute` and `axial fuzz`. Each problem comes from the
// seed and its number alone, so that a search can be split into shards and repeated.
#pragma once

#include "axial/analysis.hpp"
#include "axial/testing.hpp"
#include "testing/search.hpp"

namespace axial::gen {

struct Refutation {
  std::uint64_t number;
  Problem problem;
};

rc::Shrinkable<Problem> numbered_problem(const rc::Gen<Problem>& generator, std::uint64_t seed, std::uint64_t number);

/// Tries the claim until it fails, and shrinks that problem. `on_first` gets the problem before it is shrunk. Once
/// `go_on` returns false, the search ends with what it has.
std::optional<Refutation> refute(const std::function<bool(const Problem&)>& holds, const rc::Gen<Problem>& generator,
                                 const Search& search, const std::function<void(const Refutation&)>& on_first,
                                 const std::function<bool()>& go_on);

/// Says what is wrong with another solver's plan, or nothing if it is optimal within the tolerance. A limit may be
/// missed by the tolerance times the optimal plan's total. The optimum may be missed by that, times the largest size of
/// a cost.
std::optional<std::string> fault_of(const Problem& problem, const Certification& result, const Rational& tolerance);

}  // namespace axial::gen
