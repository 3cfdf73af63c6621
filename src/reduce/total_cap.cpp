#include "reduce/total_cap.hpp"

#include <algorithm>

#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"

namespace axial {
namespace {

Problem capped(const Problem& problem) {
  const Rational needed = needed_total(problem);
  const Rational cap = needed == 0 ? Rational(1) : 2 * needed;
  ProblemParts parts = problem.parts();
  for (Limit& most : parts.maxima[0]) most = most.value_or(cap);
  return Problem::from_parts(std::move(parts));
}

/// Takes from the unlimited cells all that no min needs, as a cell that costs 0 may have filled up to the cap.
///
/// If no unlimited cell of the plan pays, the plan stays optimal, and now lies below the cap. By complementary
/// slackness the potentials then make no use of the cap, and so prove the optimum without it.
void trim_unlimited_cells(Plan& plan, const Problem& problem) {
  const int sign = problem.sense() == Sense::maximize ? -1 : 1;
  Marginals sums = axial_sums(plan, problem.shape());
  const std::vector<LegLimits>& legs = problem.parts().legs;
  std::vector<std::map<std::size_t, Rational>> flows;
  for (const LegLimits& leg : legs) flows.push_back(lane_flows(problem, leg.term, plan));
  for (auto& [cell, amount] : plan) {
    if (!is_unlimited(problem, cell)) continue;
    if (sign * problem.cost(cell).value() < 0) throw PayingCell(cell);
    Rational excess = amount;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      excess = std::min<Rational>(excess, sums[axis][cell[axis]] - problem.marginals()[axis][cell[axis]]);
    }
    for (std::size_t k = 0; k < legs.size(); ++k) {
      const std::size_t lane = lane_of(problem, legs[k].term, cell);
      excess = std::min<Rational>(excess, flows[k][lane] - lane_floor(legs[k], lane));
    }
    amount -= excess;
    for (std::size_t k = 0; k < legs.size(); ++k) flows[k][lane_of(problem, legs[k].term, cell)] -= excess;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) sums[axis][cell[axis]] -= excess;
  }
  std::erase_if(plan, [](const PlanEntry& entry) { return entry.amount == 0; });
}

/// A proof of infeasibility uses the cap where a capped index has a negative potential; let -d be the lowest of those.
/// Lower every potential by d, but take 0 for one that would be negative on an index without a max. No cell without a
/// capacity then has a positive sum. The bound gains at least d times the cap, and loses at most d times B.
void drop_cap(Infeasible& proof, const Problem& problem) {
  Rational depth;
  for (std::size_t index = 0; index < problem.shape()[0]; ++index) {
    if (max_of(problem, 0, index) == nullptr) depth = std::max<Rational>(depth, -proof.potentials[0][index]);
  }
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    for (std::size_t index = 0; index < problem.shape()[axis]; ++index) {
      Rational& potential = proof.potentials[axis][index];
      potential -= depth;
      if (potential < 0 && max_of(problem, axis, index) == nullptr) potential = 0;
    }
  }
  if (depth == 0) return;
  std::map<std::pair<std::size_t, Cell>, Rational> given;
  for (const auto& [term, entry, potential] : std::exchange(proof.leg_potentials, {})) given[{term, entry}] = potential;
  for (const LegLimits& leg : problem.parts().legs) {
    for (std::size_t lane = 0; lane < problem.parts().terms[leg.term].costs.size(); ++lane) {
      const Cell entry = entry_of_lane(problem, leg.term, lane);
      const Rational potential = given[{leg.term, entry}] - depth;
      if (potential > 0 || (potential < 0 && lane_capacity(leg, lane))) {
        proof.leg_potentials.push_back({leg.term, entry, potential});
      }
    }
  }
}

}  // namespace

Rational needed_total(const Problem& problem) {
  Rational sum;
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    for (std::size_t index = 0; index < problem.shape()[axis]; ++index) {
      const Rational* most = max_of(problem, axis, index);
      sum += most != nullptr ? *most : problem.marginals()[axis][index];
    }
  }
  for (const LegLimits& leg : problem.parts().legs) {
    for (std::size_t lane = 0; lane < problem.parts().terms[leg.term].costs.size(); ++lane) {
      sum += lane_capacity(leg, lane).value_or(lane_floor(leg, lane));
    }
  }
  if (!problem.parts().capacities) return sum;
  const auto add_capacity = [&](const Cell& cell) {
    if (has_no_max(problem, cell)) sum += problem.capacity(cell).value_or(0);
  };
  if (const auto& cells = problem.parts().cells) {
    for (std::size_t entry = 0; entry < cells->size(); ++entry) add_capacity(cells->at(entry));
  } else {
    for_each_cell(problem.shape(), add_capacity);
  }
  return sum;
}

std::optional<Answer> solve_under_total_cap(const Problem& problem, const Hint* hint, const Solver& solve) {
  if (has_bounded_total(problem)) return std::nullopt;
  Answer answer = solve(capped(problem), hint);
  if (auto* optimal = std::get_if<Optimal>(&answer.certificate)) {
    trim_unlimited_cells(optimal->plan, problem);
  } else {
    drop_cap(std::get<Infeasible>(answer.certificate), problem);
  }
  return answer;
}

}  // namespace axial
