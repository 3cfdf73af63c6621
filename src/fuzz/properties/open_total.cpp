#include "fuzz/properties/open_total.hpp"

#include <algorithm>

#include "axial/check.hpp"
#include "axial/error.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "fuzz/properties/whole_properties.hpp"
#include "fuzz/properties/wider_properties.hpp"
#include "lab/brute_force.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/storage/rationals.hpp"
#include "reduce/total_cap.hpp"

namespace axial::fuzz {
namespace {

bool is_unlimited_and_pays(const Problem& problem, const Cell& cell) {
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    if (max_of(problem, axis, cell[axis]) != nullptr) return false;
  }
  const Cost cost = problem.cost(cell);
  return cost && !problem.capacity(cell) && (problem.sense() == Sense::maximize ? *cost > 0 : *cost < 0);
}

/// Mostly, each unlimited cell that would pay costs 0 instead, as the cell of all dummies does in tracking.
Problem opened(const Problem& problem, Random& random) {
  ProblemParts parts = as_table(problem).parts();
  parts.total.reset();
  for (std::size_t axis = 0; axis < parts.marginals.size(); ++axis) {
    std::vector<Limit>& maxima = parts.maxima[axis];
    if (maxima.empty()) maxima.assign(parts.marginals[axis].begin(), parts.marginals[axis].end());
    maxima[random.below(maxima.size())].reset();
  }
  Problem open = Problem::from_parts(parts);
  if (random.below(4) == 0) return open;
  std::vector<Cost> costs;
  for_each_cell(open.shape(), [&](const Cell& cell) {
    costs.push_back(is_unlimited_and_pays(open, cell) ? Cost(0) : open.cost(cell));
  });
  parts.terms[0].costs = CostTable(costs);
  return Problem::from_parts(std::move(parts));
}

/// The last axis gets maxima above the sum of all limits. The solver's own cap is on the first.
Problem with_ample_maxima(const Problem& open) {
  ProblemParts parts = open.parts();
  Rational ample = 1;
  for (std::size_t axis = 0; axis < parts.marginals.size(); ++axis) {
    ample += sum_of(parts.marginals[axis]);
    for (const Limit& most : parts.maxima[axis]) ample += most.value_or(1);
  }
  for_each_cell(open.shape(), [&](const Cell& cell) { ample += open.capacity(cell).value_or(0); });
  for (Limit& most : parts.maxima.back()) most = most.value_or(ample);
  return Problem::from_parts(std::move(parts));
}

bool is_called_unbounded(const Problem& problem) {
  try {
    solved(problem, {.method = Method::guided});
  } catch (const InputError& error) {
    return std::string_view(error.what()).starts_with("the problem is unbounded");
  }
  return false;
}

/// Lowers the potentials of the capped indices below 0, by so little that the proof still holds under the cap.
void lean_on_cap(Infeasible& proof, const Problem& capped, const Problem& open) {
  for (std::size_t index = 0; index < open.shape()[0]; ++index) {
    Rational& potential = proof.potentials[0][index];
    if (max_of(open, 0, index) != nullptr || potential != 0) continue;
    potential = -1;
    while (!check(capped, proof, 1).accepted()) potential /= 2;
  }
}

/// Fills each unlimited cell of the plan that costs 0, until its first index reaches the cap.
void lean_on_cap(Optimal& optimal, const Problem& capped, const Problem& open) {
  for (auto& [cell, amount] : optimal.plan) {
    if (!is_unlimited(open, cell) || open.cost(cell) != Cost(0)) continue;
    amount += *max_of(capped, 0, cell[0]) - axial_sums(optimal.plan, open.shape())[0][cell[0]];
  }
}

/// The solver puts a cap on an open total, and must take it out of whatever answer the engines give. Since their
/// answers seldom use the cap, this test changes them into true answers that do.
void cap_leaves_no_trace(const Problem& open) {
  const auto solve_with_cap = [&](const Problem& capped, const Hint* /*hint*/) {
    Certificate certificate = solved(capped, {.method = Method::guided}).certificate;
    std::visit([&](auto& claim) { lean_on_cap(claim, capped, open); }, certificate);
    return Answer{std::move(certificate)};
  };
  const Answer answer = solve_under_total_cap(open, nullptr, solve_with_cap).value();
  require(check(open, answer.certificate, 1).accepted(), "an answer that used the cap on the total fails without it");
  const auto* optimal = std::get_if<Optimal>(&answer.certificate);
  if (optimal == nullptr) return;
  const Marginals sums = axial_sums(optimal->plan, open.shape());
  for (const PlanEntry& entry : optimal->plan) {
    bool is_needed = !is_unlimited(open, entry.cell);
    for (std::size_t axis = 0; axis < sums.size(); ++axis) {
      is_needed |= sums[axis][entry.cell[axis]] == open.marginals()[axis][entry.cell[axis]];
    }
    require(is_needed, "an unlimited cell holds more than any min needs");
  }
}

}  // namespace

void open_totals_agree(Trial& trial) {
  const Problem open = opened(trial.problem, trial.random);
  const Cost expected = optimum_of(solved(with_ample_maxima(open), {.method = Method::guided}));
  const auto pays = [&](const Cell& cell) { return is_unlimited_and_pays(open, cell); };
  if (expected && std::ranges::any_of(lab::all_cells(open.shape()), pays)) {
    return require(is_called_unbounded(open), "the solver does not call an unbounded problem so");
  }
  Trial inner(open, trial.is_impatient);
  require_optimum(optimum_of(inner.reference), expected, "with an open total, the solver");
  require_agreement(inner, inner.reference, "with an open total, the solver");
  if (!open.parts().integer) {
    cap_leaves_no_trace(open);
    return paper_agrees_or_refuses(inner);
  }
  whole_paths_agree(inner);
  if (expected) false_trees_are_rejected(inner);
}

}  // namespace axial::fuzz
