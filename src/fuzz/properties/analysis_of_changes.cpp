// Rates and sweeps, on both of their routes, and forged certificates for them.
#include <algorithm>

#include "analysis/by_solves.hpp"
#include "analysis/evidence/related_costs.hpp"
#include "analysis/evidence/related_limits.hpp"
#include "analysis/parametric.hpp"
#include "analysis/sweep.hpp"
#include "check/related/parts_of_proofs.hpp"
#include "check/related/regions.hpp"
#include "fuzz/judges/all_plans.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "fuzz/properties/analysis_properties.hpp"
#include "lab/brute_force.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"

namespace axial::fuzz {
namespace {

/// A sweep solves about four problems for each breakpoint here, so larger problems are left out.
constexpr std::size_t most_swept_cells = 100;

Rational drawn_step(Random& random) { return ratio(random.between(-3, 3), random.between(1, 2)); }

/// By enumeration where that is quick.
Cost true_optimum(const Problem& problem) {
  const auto plans = candidate_plans(problem);
  return plans ? lab::best_cost(*plans, problem) : optimum_of(solved(problem, {}));
}

/// The optimum after t units of the changes, or nothing if there is no such problem or no plan.
Cost optimum_after(const Problem& problem, const std::vector<LimitChange>& changes, const Rational& t) {
  ProblemParts parts = problem.parts();
  std::vector<Limit> capacities = parts.capacities ? entries_of(*parts.capacities) : std::vector<Limit>();
  for (const auto& [kind, by, axis, index, cell, term] : changes) {
    using enum LimitChange::Kind;
    const auto move = [step = Rational(t * by)](Limit& limit) { limit = limit.value() + step; };
    if (kind == capacity) move(capacities[place_of(problem, cell).value()]);
    if (kind == total) move(parts.total);
    if (kind == min || kind == amount) parts.marginals[axis][index] += t * by;
    if (kind == max) move(parts.maxima[axis][index]);
  }
  if (parts.capacities) parts.capacities = CostTable(capacities);
  std::optional<Problem> moved;
  try {
    moved = Problem::from_parts(std::move(parts));
  } catch (const InputError&) {
    return std::nullopt;
  }
  return true_optimum(*moved);
}

Problem with_drawn_costs(const Problem& problem, Random& random) {
  analysis::Values added;
  for (const Cell& cell : allowed_cells(problem)) {
    if (random.below(2) == 0) added[analysis::variable_of(problem, cell)] = drawn_step(random);
  }
  return analysis::with_added_costs(problem, added);
}

/// A last problem for a sweep, whose costs or limits differ.
Problem drawn_last(const Problem& problem, Random& random) {
  if (problem.parts().integer || random.below(2) == 0) return with_drawn_costs(problem, random);
  const LimitSlopes slopes = analysis::slopes_of(problem, drawn_changes(problem, random));
  return analysis::with_moved_limits(problem, slopes, analysis::longest_move(problem, slopes).value_or(5));
}

void forge_compact(CompactCertificate& claim, const Problem& problem, Random& random) {
  const auto nudge = [&](mpz_class& number, const mpz_class& unit) {
    number += random.between(-1, 1) * (random.below(2) == 0 ? unit : mpz_class(1));
  };
  const std::size_t variables = row_count(problem) + place_count(problem);
  for (std::size_t count = 1 + random.below(2); count > 0; --count) {
    const std::size_t kind = random.below(claim.plan.size() > 0 ? 6 : 4);
    if (kind == 0) nudge(claim.potentials[random.below(claim.potentials.size())], claim.potential_denominator);
    if (kind == 1) claim.t = (claim.t + random.below(2)) / 2;
    if (kind == 2) claim.plan.add(static_cast<Variable>(random.below(variables))) = claim.plan_denominator;
    if (kind == 3) claim.potential_denominator *= 2;
    if (kind == 4) nudge(claim.plan.numbers[random.below(claim.plan.size())], claim.plan_denominator);
    if (kind == 5) {
      claim.plan.variables[random.below(claim.plan.size())] = static_cast<Variable>(random.below(variables));
    }
  }
}

/// Whatever the checker accepts in compact form, the ordinary checker must accept once it is written out.
void forge_sweep_certificates(const analysis::Prepared& prepared, Random& random) {
  const Problem& problem = *prepared.problem;
  const Problem last = drawn_last(problem, random);
  const LimitSlopes slopes = analysis::slopes_between(problem, last);
  const AnalysisOptions options{.threads = 1, .on_proof = [](const Proof&) {}};
  analysis::Inquiry inquiry(options, "forging");
  analysis::Evidence evidence(prepared, inquiry);
  checker::Family family = prepared.family;
  slopes.empty() ? family.move_costs(problem, last, inquiry.run) : family.move_limits(problem, last, inquiry.run);
  slopes.empty() ? evidence.move_costs(last) : evidence.move_limits(slopes, &last);
  constexpr int forgeries = 12;
  for (int count = 0; count < forgeries; ++count) {
    CompactCertificate claim = prepared.certificate;
    forge_compact(claim, problem, random);
    if (claim.t == 0 && random.below(2) == 0) {
      claim.added_costs.add(static_cast<Variable>(random.below(index_count(problem.shape())))) = random.between(-1, 1);
    }
    std::vector<Variable> cells = claim.plan.variables;
    std::ranges::sort(cells);
    const bool is_distinct = std::ranges::adjacent_find(cells) == cells.end();
    if (family.optimum(claim) && is_distinct) evidence.optimum(claim, [] { return std::string("a forgery holds"); });
  }
}

/// A move is possible just if a tiny step along it gives a plan.
void forge_moves(const analysis::Prepared& prepared, const Optimal& answer, const std::vector<Plan>& plans,
                 Random& random) {
  const Problem& problem = *prepared.problem;
  const std::vector<Cell> cells = allowed_cells(problem);
  const Plan& other = plans[random.below(plans.size())];
  const std::size_t spoiled = random.below(2 * cells.size() + 1);
  const int sign = random.below(4) == 0 ? -1 : 1;
  CommonDenominator common;
  for (const Plan* plan : {&other, &answer.plan}) {
    for (const PlanEntry& entry : *plan) common.add(entry.amount);
  }
  // No change is above `largest`, and no limit is nearer to the plan than 1 over their common denominator.
  mpz_class largest = 1;
  for (const Plan* plan : {&other, &answer.plan}) {
    for (const PlanEntry& entry : *plan) largest += common.numerator_of(entry.amount);
  }
  const Rational step = ratio(1, largest * common.value() * denominator_of_limits(problem));
  SparseNumbers move;
  Plan moved;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const Rational amount = analysis::amount_in(answer.plan, cells[k]);
    const mpz_class change =
        sign * common.numerator_of(analysis::amount_in(other, cells[k]) - amount) + int{k == spoiled};
    if (change != 0) move.add(analysis::variable_of(problem, cells[k])) = change;
    if (amount + step * change != 0) moved.push_back({cells[k], amount + step * change});
  }
  const Rational cost = plan_cost(moved, problem);
  const Cost expected = checker::accepts_plan(problem, moved, cost)
                            ? Cost(sign_of(problem) * (cost - answer.objective) / step)
                            : std::nullopt;
  require(checker::Family(prepared.family).cost_of_move(move) == expected, "the checker misjudges a move");
}

/// No potentials may give a region a bound above one of its plans.
void forge_regions(const Problem& problem, Random& random) {
  const std::optional<Problem> relaxation = relaxation_of(problem);
  const auto plans = all_whole_plans(problem);
  Run run({.threads = 1});
  auto check = relaxation && plans && !plans->empty() ? checker::RegionCheck::of(*relaxation, 1, run) : std::nullopt;
  if (!check) return;
  const Plan& plan = plans.value()[random.below(plans->size())];
  std::vector<std::int64_t> amounts(row_count(problem) + place_count(problem));
  for (const auto& [variable, amount] : analysis::values_of(problem, plan)) {
    amounts[variable] = amount.get_num().get_si();
  }
  const std::optional<Int128> cost = check->plan_cost(amounts);
  require(cost.has_value(), "the checker refuses a whole plan");
  Region region;
  for (Variable variable = 0; variable < amounts.size(); ++variable) {
    if (random.below(8) > 0) region.push_back({variable, true, static_cast<long>(amounts[variable])});
    if (random.below(8) > 0) region.push_back({variable, false, static_cast<long>(amounts[variable])});
  }
  std::vector<Int128> potentials(row_count(problem));
  std::ranges::generate(potentials, [&] { return random.between(-9, 9); });
  const auto drawn_limit = [&] {
    const auto variable = static_cast<Variable>(random.below(amounts.size()));
    return Restriction{variable, random.below(2) == 0, static_cast<long>(amounts[variable])};
  };
  const Restriction held = drawn_limit();
  const Restriction added = drawn_limit();
  const std::vector<std::pair<Variable, Int128>> changes{{random.below(potentials.size()), random.between(-9, 9)},
                                                         {random.below(potentials.size()), random.between(-9, 9)}};
  const bool has_bound = check->enter(region, potentials).has_value();
  check->hold(held);
  const std::optional<Int128> bound = check->bound_with(added, changes, true);
  require(bound <= cost && check->bound_with(added, changes, false) <= 0,
          "the checker gives a region a bound above one of its plans");
  region.insert(region.end(), {held, added});
  for (const auto& [row, change] : changes) potentials[row] += change;
  require(!has_bound || bound == check->enter(region, potentials), "the bound of a neighbour is not its own");
  amounts[random.below(amounts.size())] += 1;
  require(!check->plan_cost(amounts), "the checker accepts a plan whose sums are wrong");
}

}  // namespace

std::vector<LimitChange> drawn_changes(const Problem& problem, Random& random) {
  std::vector<LimitChange> changes;
  const std::vector<Cell> cells = allowed_cells(problem);
  for (std::size_t count = 1 + random.below(3); count > 0; --count) {
    const Rational step = drawn_step(random);
    const bool keeps_totals = random.below(8) > 0;
    for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
      const std::size_t index = random.below(problem.shape()[axis]);
      if (!has_ranges(problem, axis)) {
        changes.push_back(LimitChange::amount(axis, index, keeps_totals ? step : drawn_step(random)));
      } else if (random.below(2) == 0) {
        const bool is_max = max_of(problem, axis, index) != nullptr && random.below(2) == 0;
        changes.push_back((is_max ? LimitChange::max : LimitChange::min)(axis, index, drawn_step(random)));
      }
    }
    if (problem.parts().total) changes.push_back(LimitChange::total(step));
    if (cells.empty()) continue;
    const Cell& cell = cells[random.below(cells.size())];
    if (problem.capacity(cell)) changes.push_back(LimitChange::capacity(cell, drawn_step(random)));
  }
  return changes;
}

void rates_agree(Trial& trial) {
  const Problem& problem = trial.problem;
  const auto* answer = std::get_if<Optimal>(&trial.reference.certificate);
  if (answer == nullptr) return;
  const std::vector<LimitChange> changes = drawn_changes(problem, trial.random);
  const AnalysisOptions options = analysis_options(trial.random);
  const std::optional<Rate> rate = Analysis(problem, *answer).rate(changes, options);
  analysis::Inquiry inquiry(options, "rate");
  require(rate == analysis::rate_by_solves(problem, *answer, analysis::slopes_of(problem, changes), inquiry),
          "the two routes give different rates");
  const Rational tiny = ratio(1, denominator_of_limits(problem) << 40);
  if (!rate) return require(!optimum_after(problem, changes, tiny), "a change that has a plan gets no rate");
  const auto is_on_line = [&](const Rational& t) {
    return optimum_after(problem, changes, t) == Rational(answer->objective + t * rate->value);
  };
  const Rational reach = rate->reach.value_or(1'000'000);
  require(reach > 0 && is_on_line(reach / 3) && is_on_line(reach), "the optimum does not follow its rate");
  require(!rate->reach || !is_on_line(reach + tiny), "a rate holds beyond its reach");
}

void sweeps_agree(Trial& trial) {
  const Problem& first = trial.problem;
  if (cell_count(first.shape()) > most_swept_cells || !has_bounded_total(first)) return;
  const Problem last = drawn_last(first, trial.random);
  const AnalysisOptions options = analysis_options(trial.random);
  const std::optional<Sweep> swept = sweep(first, last, options);
  require(swept.has_value() == (optimum_of(trial.reference) && optimum_of(solved(last, {}))),
          "a sweep is wrong about whether its problems have plans");
  if (!swept) return;
  const std::vector<Sweep::Breakpoint>& points = swept->breakpoints();
  require(points == analysis::sweep_between(first, last, options, true).value().breakpoints(),
          "the two routes give different sweeps");
  require(points.front().t == 0 && points.back().t == 1, "a sweep does not go from 0 to 1");
  const auto slope = [&](std::size_t k) -> Rational {
    return (points[k + 1].objective - points[k].objective) / (points[k + 1].t - points[k].t);
  };
  for (std::size_t k = 0; k + 2 < points.size(); ++k) require(slope(k) != slope(k + 1), "a breakpoint is none");
  const std::size_t piece = trial.random.below(points.size() - 1);
  const LimitSlopes slopes = analysis::slopes_between(first, last);
  for (const Rational& share : {Rational(0), Rational(1, 3), Rational(1)}) {
    const Rational t = points[piece].t + share * (points[piece + 1].t - points[piece].t);
    const Problem between = swept->moves_costs() ? analysis::with_mixed_costs(first, last, t)
                                                 : analysis::with_moved_limits(first, slopes, t);
    require_optimum(swept->objective_at(t), true_optimum(between), "a sweep");
    require(checker::accepts_plan(between, swept->plan_at(t), swept->objective_at(t)), "a sweep's plan is not optimal");
  }
}

void forged_related_certificates_fail(Trial& trial) {
  const Problem& problem = trial.problem;
  const auto* answer = std::get_if<Optimal>(&trial.reference.certificate);
  if (answer == nullptr || cell_count(problem.shape()) > most_swept_cells) return;
  forge_regions(problem, trial.random);
  if (problem.parts().integer) return;
  Run run({.threads = 1});
  const analysis::Prepared prepared(std::make_shared<const Problem>(problem), *answer, run);
  forge_sweep_certificates(prepared, trial.random);
  if (const auto plans = all_vertices(problem)) forge_moves(prepared, *answer, *plans, trial.random);
}

}  // namespace axial::fuzz
