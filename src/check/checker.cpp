// The conditions on the certificate of a plain problem, one function each. docs/certificates.md states them.
#include "check/checker.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "axial/error.hpp"
#include "check/legs.hpp"
#include "check/network.hpp"
#include "check/wider.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/base/standard_floats.hpp"
#include "model/legs.hpp"
#include "model/points.hpp"
#include "model/setting.hpp"

namespace axial::checker {
namespace {

Failure within_bound(const Cells& cells, const Shape& shape) {
  if (cells.size() <= basis_size(shape)) return std::nullopt;
  return fmt::format("{} cells, where at most {} are allowed", cells.size(), basis_size(shape));
}

Failure axial_sums(const Cells& cells, const Scaled& amounts, std::size_t part, const Scaled& marginals) {
  const bool is_one_scale = amounts.denominator == marginals.denominator;
  for (std::size_t axis = 0; axis < marginals.numerators.size(); ++axis) {
    const auto& wanted = marginals.numerators[axis];
    std::vector<Int> sums(wanted.size());
    for (std::size_t k = 0; k < cells.size(); ++k) sums[cells[k][axis]] += amounts.numerators[part][k];
    for (std::size_t index = 0; index < sums.size(); ++index) {
      if (is_one_scale ? sums[index] == wanted[index]
                       : sums[index] * marginals.denominator == wanted[index] * amounts.denominator) {
        continue;
      }
      return differs(fmt::format("the sum at index {} of axis {}", index, axis), {sums[index], amounts.denominator},
                     {wanted[index], marginals.denominator});
    }
  }
  return std::nullopt;
}

/// The coefficients of ε in (19), with T_l from (20).
Scaled perturbation(const Shape& shape) {
  Scaled result;
  for (std::size_t axis = 1; axis + 1 < shape.size(); ++axis) result.denominator *= shape[axis];
  Int step = 1;  // R_2, over the denominator
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    auto& gains = result.numerators.emplace_back(shape[axis], axis == 0 ? Int(0) : step);
    gains.back() = result.denominator * shape.back() - gains.back() * (shape[axis] - 1);
    if (axis > 0) step *= shape[axis];
  }
  return result;
}

Failure tight(const Cells& cells, const Inequality& inequality) {
  for (const Cell& cell : cells) {
    if (auto failure = differs("the slack of cell " + cell_text(cell), inequality.slack(cell).value(), {})) {
      return failure;
    }
  }
  return std::nullopt;
}

class Checker {
 public:
  Checker(const Problem& problem, Run& run, Route route)
      : problem_(problem), shape_(problem.shape()), marginals_(scaled(problem.marginals())), run_(run), route_(route) {}

  void operator()(const Optimal& claim) {
    const Fraction objective = fraction_of(claim.objective);
    Scaled potentials;
    check_plan(claim.plan, objective, [&] { potentials = scaled(claim.potentials); });
    if (!record("potentials fit the shape", fits_problem(claim.potentials, claim.total_potential, problem_))) return;
    const std::size_t last = shape_.size() - 1;
    record("potentials of the first s-1 axes weigh 0 (13)",
           differs("their weight", inner_product(potentials, marginals_, 0, last), {}));
    record("π weighs the objective",
           differs("its weight", inner_product(potentials, marginals_, last, last + 1), objective));

    Inequality inequality{problem_, problem_.sense() == Sense::maximize ? -1 : 1, std::move(potentials)};
    for (auto& axis : inequality.potentials.numerators) {
      if (inequality.weight < 0) std::ranges::for_each(axis, [](Int& potential) { potential = -potential; });
    }
    record("potentials bound the cost of every allowed cell (13)", on_every_cell(inequality, route_, run_).failure);
    if (claim.perturbed_plan) perturbed_conditions(*claim.perturbed_plan, claim.perturbation, inequality);
  }

  void operator()(const Infeasible& claim) {
    if (!record("potentials fit the shape", fits_problem(claim.potentials, claim.total_potential, problem_))) return;
    const Inequality inequality{problem_, 0, scaled(claim.potentials)};
    record("potentials sum to at most 0 on every allowed cell", on_every_cell(inequality, route_, run_).failure);
    const Fraction weight = inner_product(inequality.potentials, marginals_, 0, shape_.size());
    record("potentials weigh more than 0", weight.numerator > 0 ? Failure() : "their weight is " + text_of(weight));
  }

  Verdict verdict;

 private:
  bool record(std::string name, const Failure& failure) { return note(verdict, std::move(name), failure); }

  /// A second thread may run `other_work` meanwhile.
  void check_plan(const Plan& plan, const Fraction& objective, const std::function<void()>& other_work) {
    Cells cells;
    Scaled amounts;
    run_.side_by_side(
        plan.size(), [&] { std::tie(cells, amounts) = split(plan); }, other_work);
    std::vector<std::vector<Fraction>> costs(1);
    if (!plan_conditions("plan", cells, amounts, costs[0])) return;
    record("plan costs the objective (1)", differs("its cost", inner_product(scaled(costs), amounts, 0, 1), objective));
  }

  /// Records the conditions on a plan. Returns false if its cells are not distinct and allowed, so that nothing more
  /// can be checked.
  bool plan_conditions(const std::string& plan, const Cells& cells, const Scaled& amounts,
                       std::vector<Fraction>& costs) {
    if (!record(plan + " lists distinct, allowed cells", distinct_allowed_cells(cells, problem_, costs, &run_))) {
      return false;
    }
    record(plan + " is positive", positive(cells, amounts));
    record(plan + " meets the axial sums (2)", axial_sums(cells, amounts, 0, marginals_));
    record(plan + " is within Theorem 4's bound", within_bound(cells, shape_));
    return true;
  }

  void perturbed_conditions(const std::vector<PerturbedEntry>& plan, const std::optional<Marginals>& gains,
                            const Inequality& inequality) {
    if (gains && !record("the perturbation fits the shape", fits_problem(*gains, std::nullopt, problem_))) return;
    Cells cells;
    std::vector<std::vector<Rational>> parts(2);
    for (const auto& entry : plan) {
      cells.push_back(entry.cell);
      parts[0].push_back(entry.amount);
      parts[1].push_back(entry.epsilon);
    }
    const Scaled amounts = scaled(parts);
    std::vector<Fraction> costs;
    if (!plan_conditions("perturbed plan", cells, amounts, costs)) return;
    record(gains ? "perturbed plan's ε terms meet the perturbation" : "perturbed plan's ε terms meet (19)",
           axial_sums(cells, amounts, 1, gains ? scaled(*gains) : perturbation(shape_)));
    record("perturbed plan is tight for the potentials", tight(cells, inequality));
  }

  const Problem& problem_;
  const Shape& shape_;
  Scaled marginals_;
  Run& run_;
  Route route_;
};

Verdict verify_cells(const Problem& problem, const Certificate& certificate, Run& run, Route route) {
  if (problem.parts().integer) return verify_whole(problem, certificate, run, route);
  if (std::visit([](const auto& claim) { return claim.tree.steps() > 0; }, certificate)) {
    return {{{"there is no tree", false, "a tree speaks only of whole numbers, and the problem is not \"integer\""}}};
  }
  if (!problem.is_plain()) return verify_wider(problem, certificate, run, route);
  if (Failure failure =
          std::visit([&](const auto& claim) { return fit_legs(claim.leg_potentials, problem); }, certificate)) {
    return {{{"leg potentials fit the legs", false, std::move(*failure)}}};
  }
  Checker checker(problem, run, route);
  std::visit(checker, certificate);
  return std::move(checker.verdict);
}

}  // namespace

Route cheapest_route(const Problem& problem) {
  if (problem.parts().cells || problem.parts().capacities) return Route::list;
  if (problem.parts().outcome) return Route::outcome;
  if (lies_on_a_line(problem)) return Route::staircase;
  if (problem.parts().points) return route_in_space(problem);
  const Shape& shape = problem.shape();
  if (problem.is_plain() && shape.size() > 2 && shape[0] <= limits::multiset_rows &&
      multiset_count(shape[0], shape.size()) <= limits::sorted_cells && has_one_symmetric_table(problem)) {
    return Route::sorted;
  }
  return route_for_terms(problem);
}

Verdict verify(const Problem& problem, const Certificate& certificate, Run& run, Route route) {
  const StandardFloats standard_floats;
  Verdict verdict = verify_cells(problem, certificate, run, route);
  if (transshipment_of(problem) != nullptr && verdict.accepted()) check_on_network(verdict, problem, certificate);
  return verdict;
}

}  // namespace axial::checker

namespace axial {

bool Verdict::accepted() const { return !conditions.empty() && std::ranges::all_of(conditions, &Condition::holds); }

Verdict check(const Problem& problem, const Certificate& certificate, unsigned threads) {
  Run run({.threads = threads});
  return checker::verify(problem, certificate, run);
}

Verdict check_unfinished(const Problem& problem, const Unfinished& claim, unsigned threads) {
  Run run({.threads = threads});
  return checker::verify_unfinished(problem, claim, run);
}

}  // namespace axial
