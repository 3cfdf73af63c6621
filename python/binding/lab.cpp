#include <fmt/format.h>

#include <chrono>

#include "axial/error.hpp"
#include "axial/theorems.hpp"
#include "binding/numbers.hpp"
#include "binding/waiting.hpp"
#include "fuzz/campaign.hpp"
#include "lab/claims.hpp"
#include "lab/families.hpp"

namespace axial::python {
namespace {

nb::dict family_descriptions() {
  nb::dict families;
  for (const lab::Family& family : lab::families()) families[nb::cast(family.name)] = family.description;
  return families;
}

SharedProblem generated(const std::string& family, const Shape& shape, std::uint64_t seed) {
  return wait_for([=](const SolveOptions&) { return SharedProblem(lab::generate(family, shape, seed).problem); });
}

nb::list findings(const std::optional<SharedProblem>& problem, std::uint64_t seed, std::size_t count) {
  const auto job = [=](const SolveOptions&) {
    return problem ? audit_theorems(*problem->value) : audit_theorems(seed, count);
  };
  nb::list list;
  for (const auto& [id, claim, outcome, witness] : wait_for(job)) {
    list.append(nb::make_tuple(id, claim, lab::word_for(outcome), witness));
  }
  return list;
}

nb::tuple fuzzed(std::uint64_t seed, std::uint64_t count, std::uint64_t shard, std::uint64_t shards,
                 std::optional<double> seconds, nb::handle progress) {
  if (shard >= shards) throw InputError(fmt::format("there is no shard {} of {}, counting from 0", shard, shards));
  const auto job = [=](const SolveOptions& inner) {
    const auto start = std::chrono::steady_clock::now();
    fuzz::Coverage coverage;
    auto found = fuzz::run_campaign({seed, count, shard, shards}, coverage, [&] {
      return inner.on_progress({.phase = "fuzzing", .round = coverage.problems}) &&
             (!seconds || std::chrono::steady_clock::now() - start < std::chrono::duration<double>(*seconds));
    });
    return std::pair(std::move(coverage), std::move(found));
  };
  const auto [coverage, found] = wait_for(job, watched(progress));
  nb::dict counts;
  for (const auto& [axes, problems] : coverage.by_axes) counts[nb::cast(fmt::format("{} axes", axes))] = problems;
  for (const auto& [trait, problems] : coverage.by_trait) counts[nb::cast(trait)] = problems;
  nb::object fault = nb::none();
  if (found) fault = nb::make_tuple(found->fault.property, found->fault.message, SharedProblem(found->shrunk));
  return nb::make_tuple(coverage.problems, counts, fault);
}

nb::object replayed(const SharedProblem& problem) {
  const auto fault = wait_for([problem](const SolveOptions&) { return fuzz::replay(*problem.value); });
  if (!fault) return nb::none();
  return nb::make_tuple(fault->property, fault->message);
}

}  // namespace

void bind_lab(nb::module_& module) {
  const auto optional = nb::arg().none();
  module.def("families", family_descriptions);
  module.def("generate", generated);
  module.def("audit", findings, optional, nb::arg(), nb::arg());
  module.def("fuzz", fuzzed, nb::arg(), nb::arg(), nb::arg(), nb::arg(), optional, optional);
  module.def("replay", replayed);
}

}  // namespace axial::python
