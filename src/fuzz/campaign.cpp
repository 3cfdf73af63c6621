#include "fuzz/campaign.hpp"

#include <fmt/format.h>
#include <rapidcheck.h>

#include <mutex>

#include "axial/error.hpp"
#include "fuzz/arbitrary.hpp"
#include "model/parts.hpp"
#include "model/shape.hpp"

namespace axial::fuzz {
namespace {

std::mutex rapidcheck_mutex;  // its generators keep their state in static variables

rc::Shrinkable<Problem> shrinkable(std::uint64_t seed, std::uint64_t number, bool integer) {
  constexpr std::uint64_t period = 7;  // prime, so that most ways to shard share them out
  static const rc::Gen<Problem> in_fractions = arbitrary_problem();
  static const rc::Gen<Problem> whole = arbitrary_whole_problem();
  return (integer || number % period == period - 1 ? whole : in_fractions)(rc::Random({seed, number, 0, 0}),
                                                                           rc::kNominalSize);
}

}  // namespace

void Coverage::add(const Problem& problem, const Traits& traits) {
  ++problems;
  ++by_axes[problem.shape().size()];
  by_trait["degenerate"] += traits.degenerate;
  by_trait["fractional optimum"] += traits.fractional;
  by_trait["needed exact repair"] += traits.repaired;
  by_trait["tie left by (19)"] += traits.tied;
  by_trait["infeasible"] += traits.infeasible;
  by_trait["compared with brute force"] += traits.brute_forced;
  by_trait["given as terms"] += problem.parts().terms.size() > 1;
  by_trait["given as a list"] += problem.parts().cells.has_value();
  by_trait["in whole numbers"] += problem.parts().integer;
  by_trait["needed a tree"] += traits.branched;
  by_trait["has ranges"] += has_ranges(problem);
  by_trait["has a total"] += problem.parts().total.has_value();
  by_trait["has capacities"] += problem.parts().capacities.has_value();
}

Problem campaign_problem(std::uint64_t seed, std::uint64_t number, bool integer) {
  const std::scoped_lock lock(rapidcheck_mutex);
  return shrinkable(seed, number, integer).value();
}

std::optional<Fault> replay(const Problem& problem) {
  constexpr std::uint64_t most_cells = 1000;
  if (cell_count(problem.shape()) > most_cells) {
    throw InputError(fmt::format("the properties are limited to {} cells", most_cells));
  }
  return find_fault(problem);
}

std::optional<Counterexample> run_campaign(const Campaign& campaign, Coverage& coverage,
                                           const std::function<bool()>& go_on) {
  for (std::uint64_t number = campaign.shard % campaign.shards; number < campaign.count && go_on();
       number += campaign.shards) {
    const Problem problem = campaign_problem(campaign.seed, number, campaign.integer);
    Traits traits;
    std::optional<Fault> fault = find_fault(problem, &traits);
    if (!fault) {
      coverage.add(problem, traits);
      continue;
    }
    const auto still_fails = [&](const Problem& simpler) {
      auto other = go_on() ? find_fault(simpler, nullptr, fault->property) : std::nullopt;
      if (other) fault = other;
      return other.has_value();
    };
    const std::scoped_lock lock(rapidcheck_mutex);
    Problem shrunk =
        rc::shrinkable::findLocalMin(shrinkable(campaign.seed, number, campaign.integer), still_fails).first;
    return Counterexample{number, std::move(shrunk), *fault};
  }
  return std::nullopt;
}

}  // namespace axial::fuzz
