#include <fmt/format.h>
#include <nanobind/stl/tuple.h>

#include <chrono>

#include "axial/error.hpp"
#include "axial/theorems.hpp"
#include "binding/numbers.hpp"
#include "binding/waiting.hpp"
#include "fuzz/campaign.hpp"
#include "lab/claims.hpp"
#include "lab/families.hpp"
#include "testing/recipe.hpp"
#include "testing/refute.hpp"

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
    auto found = fuzz::run_campaign({{seed, count, shard, shards}}, coverage, [&] {
      return inner.on_progress({.phase = "fuzzing", .round = coverage.problems}) &&
             (!seconds || std::chrono::steady_clock::now() - start < std::chrono::duration<double>(*seconds));
    });
    return std::pair(std::move(coverage), std::move(found));
  };
  const auto [coverage, found] = wait_for(job, watched(progress));
  nb::dict counts;
  for (const auto& [axes, problems] : coverage.by_axes) counts[nb::cast(fmt::format("{} axes", axes))] = problems;
  for (const auto& [trait, problems] : coverage.by_trait) counts[nb::cast(trait)] = problems;
  if (coverage.too_hard > 0) counts["left untested"] = coverage.too_hard;
  nb::object fault = nb::none();
  if (found) fault = nb::make_tuple(found->fault.property, found->fault.message, SharedProblem(found->shrunk));
  return nb::make_tuple(coverage.problems, counts, fault);
}

nb::object replayed(const SharedProblem& problem) {
  const auto fault = wait_for([problem](const SolveOptions&) { return fuzz::replay(*problem.value); });
  if (!fault) return nb::none();
  return nb::make_tuple(fault->property, fault->message);
}

/// The families, the least and the most axes, the most indices and cells, and whether the data and the plans are whole.
using DrawKeys = std::tuple<std::vector<std::string>, std::size_t, std::size_t, std::size_t, std::size_t, bool, bool>;

gen::Draw draw_of(const DrawKeys& keys) {
  const auto& [names, least_axes, most_axes, most_indices, most_cells, whole_data, integer] = keys;
  gen::Draw draw{{}, least_axes, most_axes, most_indices, most_cells, whole_data, integer};
  for (const std::string& name : names) draw.families.push_back(gen::family_named(name));
  gen::require_valid(draw);
  return draw;
}

// The next two keep the GIL, as nearly all of their time goes into the Python functions that they call.

SharedProblem chosen_problem(const DrawKeys& keys, const nb::callable& choose) {
  const auto choice = [&](long least, long most) { return nb::cast<long>(choose(least, most)); };
  return SharedProblem(gen::problem_of(gen::drawn_recipe(draw_of(keys), rc::kNominalSize, choice)));
}

std::optional<SharedProblem> refuted(const nb::callable& holds, const DrawKeys& keys, std::uint64_t seed,
                                     std::uint64_t count, const nb::callable& on_first, const nb::callable& go_on) {
  const auto found =
      gen::refute([&](const Problem& problem) { return nb::cast<bool>(holds(SharedProblem(problem))); },
                  gen::problems(draw_of(keys)), {seed, count},
                  [&](const gen::Refutation& first) { on_first(first.number, SharedProblem(first.problem)); },
                  [&] { return nb::cast<bool>(go_on()); });
  return found ? std::optional(SharedProblem(found->problem)) : std::nullopt;
}

}  // namespace

void bind_lab(nb::module_& module) {
  const auto optional = nb::arg().none();
  module.def("families", family_descriptions);
  module.def("generate", generated);
  module.def("audit", findings, optional, nb::arg(), nb::arg());
  module.def("fuzz", fuzzed, nb::arg(), nb::arg(), nb::arg(), nb::arg(), optional, optional);
  module.def("replay", replayed);
  module.def("require_drawable", [](const DrawKeys& keys) { draw_of(keys); });
  module.def("chosen_problem", chosen_problem);
  module.def("refute", refuted);
}

}  // namespace axial::python
