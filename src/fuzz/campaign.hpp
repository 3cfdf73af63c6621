// A fuzzing campaign: numbered problems, each made from the seed and its number alone.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "fuzz/problems/only.hpp"
#include "fuzz/properties/properties.hpp"
#include "testing/search.hpp"

namespace axial::fuzz {

struct Campaign {
  gen::Search search{.seed = 1};
  Only only;
};

struct Coverage {
  std::uint64_t problems = 0;
  std::uint64_t too_hard = 0;  // the problems that were given up (see TooHard), which `problems` does not count
  std::map<std::size_t, std::uint64_t> by_axes;
  std::map<std::string, std::uint64_t> by_trait;

  void add(const Problem& problem, const Traits& traits);
};

struct Counterexample {
  std::uint64_t number;
  Problem shrunk;
  Fault fault;
};

Problem campaign_problem(const Campaign& campaign, std::uint64_t number);

/// How many problems of a campaign on the small path were tried, and how many of those it answered by itself.
struct SmallCoverage {
  std::uint64_t problems = 0;
  std::uint64_t answered = 0;
};

/// Tries only the small path, on assignments and transportation problems. It is far faster than `run_campaign`.
/// The message of a fault has the problem's number and all its entries.
std::optional<Fault> run_small_campaign(const Campaign& campaign, SmallCoverage& coverage,
                                        const std::function<bool()>& go_on);

/// Tries all properties on a problem from outside. Throws InputError unless it is small.
std::optional<Fault> replay(const Problem& problem);

/// Runs until the first fault, or until `go_on` returns false. `on_fault` is called before the fault is shrunk, which
/// may take long.
std::optional<Counterexample> run_campaign(const Campaign& campaign, Coverage& coverage,
                                           const std::function<bool()>& go_on,
                                           const std::function<void(const Counterexample&)>& on_fault = {});

}  // namespace axial::fuzz
