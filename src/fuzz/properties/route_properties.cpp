#include "fuzz/properties/route_properties.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "axial/error.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "model/base/shape.hpp"
#include "pipeline/pipeline.hpp"

namespace axial::fuzz {
namespace {

/// A few entries of the table change, and now and then all of them.
CostTable disturbed(const CostTable& table, Random& random) {
  std::vector<Cost> entries = entries_of(table);
  const std::size_t one_in = random.below(4) == 0 ? 1 : 1 + entries.size() / 2;
  for (Cost& entry : entries) {
    if (random.below(one_in) == 0) {
      entry = random.below(8) == 0 ? Cost() : Cost(abs(entry.value_or(1)) * random.between(0, 3));
    }
  }
  return CostTable(entries);
}

/// A problem in fractions of the same shape, with some of its costs, amounts and limits changed.
Problem neighbour_of(const Problem& problem, Random& random) {
  ProblemParts parts = problem.parts();
  parts.integer = false;
  const auto coin = [&] { return random.below(2) == 0; };
  if (parts.costs && coin()) parts.costs = disturbed(*parts.costs, random);
  for (CostTerm& term : parts.terms) term.costs = coin() ? disturbed(term.costs, random) : term.costs;
  if (parts.capacities && coin()) {
    parts.capacities = random.below(4) == 0 ? std::nullopt : std::optional(disturbed(*parts.capacities, random));
  }
  for (std::size_t axis = 0; axis < parts.marginals.size(); ++axis) {
    const std::size_t one = random.below(parts.marginals[axis].size());
    const std::size_t other = random.below(parts.marginals[axis].size());
    if (coin()) continue;
    std::swap(parts.marginals[axis][one], parts.marginals[axis][other]);
    if (!parts.maxima[axis].empty()) std::swap(parts.maxima[axis][one], parts.maxima[axis][other]);
  }
  return bounded(random.below(8) == 0 ? with_partial_mass(parts, parts.marginals[0][0]) : parts);
}

}  // namespace

guided::Tuning random_route(Random& random) {
  const auto either = [&]<class Value>(Value one, Value other) { return random.below(2) == 0 ? one : other; };
  guided::Tuning tuning;
  for (const std::string_view step : guided::optional_steps()) {
    // These two would take nearly every small list and matrix, which would then never reach the other engines.
    if (random.below(8) < (step == "table" || step == "dense simplex" ? 7U : 3U)) tuning.skipped.push_back(step);
  }
  tuning.listed_share = either(1.0, 0.125);
  tuning.kept_share = either(1.0, 0.6);
  tuning.flow_passes = either(0.5, 1e3);
  tuning.watched_pivots = either(2U, 256U);
  tuning.sparse_work_per_row = either(0U, 10U);
  tuning.cells_per_elimination_step = either(0.0, 1e9);
  tuning.warm_change = either(0.25, 1e9);
  tuning.warm_cells = either(0U, 10000U);
  tuning.ramp_cells = either(0.0, 8.0);
  tuning.cold_tie_share = either(0.0, 1.0);
  tuning.cells_per_task = 1 + random.below(4);
  tuning.row_length = 1 + random.below(12);
  tuning.segment_length = 1 + random.below(3);
  tuning.dense_cells = either(1U, 1000U);
  tuning.most_dense_cells = either(0U, 300000U);
  tuning.smoothed_steps = either(0.0, 1e5);
  tuning.smoothed_indices = either(0U, 6U);
  tuning.crowded_mass = either(0.0, 0.02);
  tuning.coarse_cells = either(4U, 1000U);
  tuning.tree_dimension = either(0U, 5U);
  tuning.kept_sums_dimension = either(1U, 128U);
  tuning.interior_rows = either(0U, 100U);
  tuning.central_axes = either(3U, 20U);
  tuning.auction_points = either(1U, 2000U);
  tuning.float_rounds = either(0U, 100U);
  tuning.cost_refinements = either(0U, 200U);
  tuning.refine_from = either(1U, 100U);
  tuning.whole_refinements = either(0U, 3U);
  tuning.mass_refinements = either(0U, 100U);
  tuning.bland_after = either(0U, 30U);
  tuning.drift = either(-1.0, 1e-9);
  tuning.candidates_per_node = either(0U, 8U);
  tuning.dense_rows = either(0U, 100U);
  tuning.core_density = 0.6 * static_cast<double>(random.below(3));
  tuning.most_updates = either(1U, 100U);
  tuning.stale_work = either(0.0, 10.0);
  tuning.thin_ratio = either(0U, 4U);
  tuning.passed_keys = either(0U, 1U);
  tuning.denominator_bits = either(0U, 2048U);
  return tuning;
}

void guided_paths_agree(Trial& trial) {
  const Solution plain = solved(trial.problem, {.method = Method::guided});
  trial.traits.repaired = plain.statistics.exact_repairs > 0;
  require_agreement(trial, plain, "the guided method");
  for (int count = 0; count < 2; ++count) {
    const guided::Tuning tuning = random_route(trial.random);
    const Solution single = solved(trial.problem, {.method = Method::guided}, tuning);
    require_agreement(trial, single, "the guided method with low thresholds");
    for (const std::string_view step : tuning.skipped) {
      require(std::ranges::count(single.statistics.route, step) == 0, "a step ran although it was skipped");
    }
    if (trial.random.below(4) > 0) continue;
    require(solved(trial.problem, {.method = Method::guided, .threads = 3}, tuning).certificate == single.certificate,
            "the answer depends on the threads");
  }
}

void stars_agree(Trial& trial) {
  const Shape& shape = trial.problem.shape();
  if (shape.size() < 3) return;
  ProblemParts parts{.marginals = trial.problem.marginals(), .sense = trial.problem.sense()};
  const std::size_t centre = trial.random.below(shape.size());
  parts.maxima.resize(shape.size());
  parts.maxima[centre].resize(shape[centre]);
  std::ranges::fill(parts.marginals[centre], 0);
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    if (axis == centre) continue;
    const std::vector<std::size_t> axes{std::min(axis, centre), std::max(axis, centre)};
    std::vector<Cost> costs;
    Cell cell(shape.size());
    for_each_cell(sizes_of(axes, shape), [&](const Cell& pair) {
      cell[axes[0]] = pair[0];
      cell[axes[1]] = pair[1];
      costs.emplace_back(trial.problem.cost(cell).value_or(1));
    });
    parts.terms.push_back({axes, CostTable(costs)});
  }
  const Problem star = Problem::from_parts(std::move(parts));
  guided::Tuning tuning = random_route(trial.random);
  tuning.interior_rows = 0;
  require_optimum(optimum_of(solved(star, {.method = Method::guided}, tuning)),
                  optimum_of(solved(as_table(star), {.method = Method::guided})), "on a star, the interior start");
}

void warm_starts_agree(Trial& trial) {
  const Solution earlier =
      solved(neighbour_of(trial.problem, trial.random), {.method = Method::guided}, random_route(trial.random));
  std::vector<std::vector<double>> guess;
  for (const std::size_t size : trial.problem.shape()) {
    for (double& potential : guess.emplace_back(size)) {
      potential = std::ldexp(trial.random.uniform() - 0.5, trial.random.below(8) == 0 ? 200 : 5);
    }
  }
  const std::array starts{WarmStart(earlier), WarmStart(earlier.certificate), WarmStart(trial.reference),
                          WarmStart(guess)};
  // A search for whole numbers takes long, and starts only its first step from the hint.
  for (const WarmStart& start : std::span(starts).first(trial.problem.parts().integer ? 1 : starts.size())) {
    const guided::Tuning tuning = trial.random.below(4) == 0 ? guided::Tuning() : random_route(trial.random);
    require_agreement(trial, solved(trial.problem, {.start = start}, tuning), "the solve from a warm start");
  }
}

}  // namespace axial::fuzz
