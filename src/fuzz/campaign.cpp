#include "fuzz/campaign.hpp"

#include <fmt/format.h>

#include "axial/error.hpp"
#include "fuzz/problems/arbitrary.hpp"
#include "fuzz/properties/small_properties.hpp"
#include "model/base/shape.hpp"
#include "testing/generators.hpp"
#include "testing/refute.hpp"

namespace axial::fuzz {

void Coverage::add(const Problem& problem, const Traits& traits) {
  if (traits.too_hard) {
    ++too_hard;
    return;
  }
  ++problems;
  ++by_axes[problem.shape().size()];
  by_trait["degenerate"] += traits.degenerate;
  by_trait["fractional optimum"] += traits.fractional;
  by_trait["needed exact repair"] += traits.repaired;
  by_trait["tie left by (19)"] += traits.tied;
  by_trait["infeasible"] += traits.infeasible;
  by_trait["compared with brute force"] += traits.brute_forced;
  by_trait["ranges compared with all plans"] += traits.analysed;
  by_trait["needed a tree"] += traits.branched;
  for (const auto& [trait, holds] : gen::all_traits_of(problem)) by_trait[trait] += holds;
}

Problem campaign_problem(const Campaign& campaign, std::uint64_t number) {
  return gen::numbered_problem(arbitrary_problem(campaign.only), campaign.search.seed, number).value();
}

std::optional<Fault> run_small_campaign(const Campaign& campaign, SmallCoverage& coverage,
                                        const std::function<bool()>& go_on) {
  for (std::uint64_t number = campaign.search.shard % campaign.search.shards; number < campaign.search.count && go_on();
       number += campaign.search.shards, ++coverage.problems) {
    Random random(Random(Random(campaign.search.seed).next() + number).next());
    const bool is_assignment = random.below(2) == 0;
    try {
      coverage.answered += is_assignment ? try_small_assignment(random) : try_small_transport(random);
    } catch (const InternalError& error) {
      return Fault{is_assignment ? "small-assignments" : "small-transports",
                   fmt::format("problem {}: {}", number, error.what())};
    }
  }
  return std::nullopt;
}

std::optional<Fault> replay(const Problem& problem) {
  constexpr std::uint64_t most_cells = 1000;
  if (cell_count(problem.shape()) > most_cells) {
    throw InputError(fmt::format("the properties are limited to {} cells", most_cells));
  }
  return examine(problem).fault;
}

std::optional<Counterexample> run_campaign(const Campaign& campaign, Coverage& coverage,
                                           const std::function<bool()>& go_on,
                                           const std::function<void(const Counterexample&)>& on_fault) {
  std::optional<Fault> fault;  // While a problem shrinks, only the property of its fault is tried.
  const auto holds = [&](const Problem& problem) {
    const std::string only = fault ? fault->property : "";
    const auto [own, traits] = examine(problem, {.only = only, .is_impatient = true});
    if (own) fault = own;
    if (!fault) coverage.add(problem, traits);
    return !own;
  };
  const auto on_first = [&](const gen::Refutation& first) {
    if (on_fault) on_fault({first.number, first.problem, fault.value()});
  };
  const auto found = gen::refute(holds, arbitrary_problem(campaign.only), campaign.search, on_first, go_on);
  return found ? std::optional(Counterexample{found->number, found->problem, fault.value()}) : std::nullopt;
}

}  // namespace axial::fuzz
