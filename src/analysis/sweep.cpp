// Finds out what differs between two problems, and keeps the breakpoints with their plans.
#include "analysis/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/by_solves.hpp"
#include "analysis/evidence/related_costs.hpp"
#include "analysis/evidence/related_limits.hpp"
#include "analysis/parametric.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/limits_as_axes.hpp"
#include "model/names.hpp"
#include "model/parts.hpp"

namespace axial {

struct SweepStorage {
  /// A plan in little memory, as there may be thousands.
  struct Point {
    std::vector<std::uint32_t> indices;  // of all its cells, end to end
    ExactVector amounts;
  };

  static Sweep sweep_of(SweepStorage storage) {
    Sweep result;
    result.storage_ = std::make_shared<const SweepStorage>(std::move(storage));
    return result;
  }

  static Sweep on_first_axes(const Sweep& sweep, std::size_t count) {
    SweepStorage storage = *sweep.storage_;
    for (Point& point : storage.points) {
      const std::vector<std::uint32_t> indices = std::exchange(point.indices, {});
      for (std::size_t k = 0; k < indices.size(); ++k) {
        if (k % storage.axes < count) point.indices.push_back(indices[k]);
      }
    }
    storage.axes = count;
    return sweep_of(std::move(storage));
  }

  /// The last breakpoint at or before t.
  [[nodiscard]] std::size_t place_of(const Rational& t) const {
    if (t < 0 || t > 1) throw InputError(fmt::format("t must be from 0 to 1, not {}", t.get_str()));
    return static_cast<std::size_t>(std::ranges::upper_bound(breakpoints, t, {}, &Sweep::Breakpoint::t) -
                                    breakpoints.begin()) -
           1;
  }
  /// How far t is from that breakpoint to the next.
  [[nodiscard]] Rational share_of(const Rational& t, std::size_t place) const {
    const Rational& start = breakpoints[place].t;
    return t == start ? Rational(0) : Rational((t - start) / (breakpoints[place + 1].t - start));
  }

  std::size_t axes;
  bool moves_costs;
  std::vector<Sweep::Breakpoint> breakpoints = {};
  std::vector<Point> points = {};
};

const std::vector<Sweep::Breakpoint>& Sweep::breakpoints() const { return storage_->breakpoints; }

bool Sweep::moves_costs() const { return storage_->moves_costs; }

Rational Sweep::objective_at(const Rational& t) const {
  const std::size_t place = storage_->place_of(t);
  const Rational share = storage_->share_of(t, place);
  const Rational& start = breakpoints()[place].objective;
  return share == 0 ? start : Rational(start + share * (breakpoints()[place + 1].objective - start));
}

Plan Sweep::plan_at(const Rational& t) const {
  const std::size_t place = storage_->place_of(t);
  const Rational share = moves_costs() ? 0 : storage_->share_of(t, place);
  std::map<Cell, Rational> amounts;
  const auto add = [&](const SweepStorage::Point& point, const Rational& weight) {
    for (std::size_t k = 0; k < point.amounts.numerators.size(); ++k) {
      const auto indices = std::span(point.indices).subspan(k * storage_->axes, storage_->axes);
      amounts[Cell(indices.begin(), indices.end())] += weight * point.amounts.at(k);
    }
  };
  add(storage_->points[place], 1 - share);
  if (share != 0) add(storage_->points[place + 1], share);
  Plan plan;
  for (auto& [cell, amount] : amounts) plan.push_back({cell, std::move(amount)});
  return plan;
}

namespace analysis {
namespace {

void require_alike(const Problem& first, const Problem& last) {
  if (first.shape() != last.shape()) {
    throw InputError(
        fmt::format("the two problems have the shapes {} and {}", shape_text(first.shape()), shape_text(last.shape())));
  }
  if (first.sense() != last.sense()) throw InputError("only one of the two problems is a maximum");
  if (first.parts().integer != last.parts().integer) {
    throw InputError("only one of the two problems is in whole numbers");
  }
  for (std::size_t axis = 0; axis < first.shape().size(); ++axis) {
    const auto& before = first.axes()[axis].labels;
    const auto& after = last.axes()[axis].labels;
    if (before.empty() || after.empty() || before == after) continue;
    const auto [own, other] = std::ranges::mismatch(before, after);
    throw InputError(
        fmt::format("the two problems need the same labels in the same order, but {} has \"{}\" in the first "
                    "where it has \"{}\" in the last",
                    axis_name(first, axis), *own, *other));
  }
}

[[noreturn]] void refuse_other_cells(const Problem& problem, const Cell& cell) {
  throw InputError(fmt::format("only one of the two problems allows the cell ({}); give it a high cost in the other",
                               labels_of(problem, cell)));
}

/// The costs of `last` less those of `first`. Throws InputError unless both allow the same cells.
CostVector slopes_of_costs(const Problem& first, const Problem& last, Run& run) {
  std::vector<bool> forbidden_before;
  std::vector<bool> forbidden_after;
  ExactVector before = ExactVector::of(costs_by_variable(first, first, run, forbidden_before));
  std::vector<Quotient> slopes = costs_by_variable(last, first, run, forbidden_after);
  for (Variable variable = 0; variable < slopes.size(); ++variable) {
    if (forbidden_before[variable] != forbidden_after[variable]) refuse_other_cells(first, cell_of(first, variable));
    Integer numerator = before.numerator_for(slopes[variable]);
    slopes[variable] = {std::move(numerator -= before.numerators[variable]), before.denominator};
  }
  if (first.parts().cells) {
    require_few_cells(last);
    for (std::size_t place = 0, count = place_count(last); place < count; ++place) {
      const Cell cell = cell_at_place(last, place);
      if (!place_of(first, cell) && last.cost(cell)) refuse_other_cells(first, cell);
    }
  }
  return CostVector::of(std::move(slopes));
}

bool have_equal_entries(const CostTable& first, const CostTable& last, bool& have_equal_cells) {
  bool are_equal = first.size() == last.size();
  for (std::size_t k = 0; k < std::min(first.size(), last.size()); ++k) {
    const Cost before = first.at(k);
    const Cost after = last.at(k);
    have_equal_cells &= before.has_value() == after.has_value();
    are_equal &= before == after;
  }
  return are_equal;
}

/// For problems with too many cells to compare one by one.
bool have_equal_terms(const Problem& first, const Problem& last) {
  bool have_equal_cells = true;
  const auto are_equal = [&](const CostTable& before, const CostTable& after) {
    return have_equal_entries(before, after, have_equal_cells);
  };
  const auto& before = first.parts().points;
  const auto& after = last.parts().points;
  if (before && after && before->metric == after->metric && before->weights == after->weights &&
      before->resolution == after->resolution &&
      std::ranges::equal(before->coordinates, after->coordinates, are_equal)) {
    return true;
  }
  if (have_like_outcomes(first, last)) {
    const bool are_equal_costs = are_equal(first.parts().outcome.value().costs, last.parts().outcome.value().costs);
    if (!have_equal_cells) throw InputError("the two problems forbid other outcomes");
    return are_equal_costs;
  }
  if (!have_like_terms(first, last)) require_few_cells(can_be_written_out(first) ? last : first);
  bool are_all_equal = true;
  for (std::size_t term = 0; term < first.terms().size(); ++term) {
    are_all_equal &= are_equal(first.terms()[term].costs, last.terms()[term].costs);
    if (!have_equal_cells) {
      throw InputError(fmt::format("cost_terms[{}] forbids other entries in the two problems", term));
    }
  }
  return are_all_equal;
}

SweepStorage::Point point_of(const Plan& plan) {
  SweepStorage::Point point;
  std::vector<Rational> amounts;
  for (const auto& [cell, amount] : plan) {
    point.indices.insert(point.indices.end(), cell.begin(), cell.end());
    amounts.push_back(amount);
  }
  point.amounts = ExactVector::of(amounts);
  return point;
}

SweepStorage::Point point_of(const ListedPlan& plan, const LinearProgram& program, std::size_t axes) {
  SweepStorage::Point point{std::vector<std::uint32_t>(plan.cells.size() * axes), plan.amounts};
  auto index = point.indices.begin();
  for (const Variable cell : plan.cells) {
    const std::span<const Variable> rows = program.rows_of(cell);
    for (std::size_t axis = 0; axis < axes; ++axis) {
      *index++ = static_cast<std::uint32_t>(rows[axis] - program.axis_starts[axis]);
    }
  }
  return point;
}

/// Returns false if one of the problems has no plan. The costs move if their slopes are given.
bool sweep_by_pivots(const Problem& first, const Problem& last, const CostVector* cost_slopes,
                     const LimitSlopes& limit_slopes, SweepStorage& storage, Inquiry& inquiry) {
  const Solution solution = inquiry.solve(first, nullptr);
  const auto* answer = std::get_if<Optimal>(&solution.certificate);
  if (answer == nullptr) return false;
  const Prepared prepared(std::make_shared<const Problem>(first), *answer, inquiry.run);
  Evidence evidence(prepared, inquiry);
  const auto keep = [&](const Tangent& tangent, const ListedPlan& plan) {
    constexpr std::size_t bytes_per_long_number = 48;
    const std::size_t limbs = fmpz_size(plan.amounts.denominator.raw());
    inquiry.keep(plan.cells.size() * (4 * storage.axes + 8 * limbs + (limbs > 1 ? bytes_per_long_number : 0)));
    storage.breakpoints.push_back({tangent.t, sign_of(first) * tangent.value});
    storage.points.push_back(point_of(plan, prepared.program, storage.axes));
    return true;
  };
  if (cost_slopes == nullptr) {
    follow_limits(evidence, limit_slopes, &last, Rational(1), keep);
  } else if (!follow_costs(evidence, last, *cost_slopes, keep)) {
    inquiry.solve(last, nullptr);  // It throws the error that names the cell.
    throw InternalError("a sweep is unbounded, but its last problem is not");
  }
  return !storage.breakpoints.empty() && storage.breakpoints.back().t == 1;
}

}  // namespace

std::optional<Sweep> sweep_between(const Problem& first, const Problem& last, const AnalysisOptions& options,
                                   bool by_solves) {
  Inquiry inquiry(options, "sweep");
  require_alike(first, last);
  std::optional<CostVector> cost_slopes;
  if (can_be_written_out(first) && can_be_written_out(last)) cost_slopes = slopes_of_costs(first, last, inquiry.run);
  const bool moves_costs = cost_slopes ? !std::ranges::all_of(cost_slopes->exact.numerators, &Integer::is_zero)
                                       : !have_equal_terms(first, last);
  const LimitSlopes limit_slopes = slopes_between(first, last);
  if (moves_costs && !limit_slopes.empty()) {
    throw InputError(fmt::format(
        "the two problems differ both in their costs and in the limits of {}, so the optimum between them is not "
        "piecewise linear; sweep one and then the other",
        name_of(first, limit_slopes.begin()->first)));
  }
  if (first.parts().integer && !limit_slopes.empty()) {
    throw InputError(
        "in whole numbers only the costs can be swept: as limits move, the optimum jumps, and between "
        "whole amounts there is no plan");
  }

  SweepStorage storage{first.shape().size(), moves_costs};
  if (cost_slopes && !by_solves && !first.parts().integer) {
    if (!sweep_by_pivots(first, last, moves_costs ? &*cost_slopes : nullptr, limit_slopes, storage, inquiry)) {
      return std::nullopt;
    }
    return SweepStorage::sweep_of(std::move(storage));
  }
  for (const auto& [tangent, plan] :
       sweep_by_solves(first, last, limit_slopes.empty() ? nullptr : &limit_slopes, inquiry)) {
    storage.breakpoints.push_back({tangent.t, sign_of(first) * tangent.value});
    storage.points.push_back(point_of(plan));
  }
  return storage.points.empty() ? std::nullopt : std::optional(SweepStorage::sweep_of(std::move(storage)));
}

}  // namespace analysis

std::optional<Sweep> sweep(const Problem& first, const Problem& last, const AnalysisOptions& options) {
  if (!has_floors_or_legs(first) && !has_floors_or_legs(last)) {
    return analysis::sweep_between(first, last, options, false);
  }
  analysis::require_alike(first, last);
  const auto ends_of_leg = [](const Problem& problem) {
    return [&](const LegLimits& leg) { return problem.parts().terms[leg.term].axes; };
  };
  if (!std::ranges::equal(first.parts().legs, last.parts().legs, {}, ends_of_leg(first), ends_of_leg(last))) {
    throw InputError("the two problems must have limits on the same legs; give the other large capacities");
  }
  std::vector<Cell> floored;
  for (const Problem* problem : {&first, &last}) {
    for (PlanEntry& entry : floors_of(*problem)) floored.push_back(std::move(entry.cell));
  }
  const std::optional<Sweep> found =
      sweep(LimitsAsAxes(first, floored).restated(), LimitsAsAxes(last, floored).restated(), options);
  return found ? std::optional(SweepStorage::on_first_axes(*found, first.shape().size())) : std::nullopt;
}

}  // namespace axial
