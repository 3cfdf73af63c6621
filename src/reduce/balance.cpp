#include "reduce/balance.hpp"

#include <algorithm>

#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/storage/rationals.hpp"

namespace axial {

std::optional<Infeasible> conflict_of_totals(const Problem& problem) {
  // A given `total` is treated as one more axis, with a single index.
  const std::size_t axes = problem.shape().size();
  std::vector<Rational> least;
  std::vector<Limit> most;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    least.push_back(sum_of(problem.marginals()[axis]));
    most.push_back(has_ranges(problem, axis) ? total_of_maxima(problem, axis) : least.back());
  }
  least.push_back(problem.parts().total.value_or(0));
  most.push_back(problem.parts().total);
  const auto heavy = static_cast<std::size_t>(std::ranges::max_element(least) - least.begin());
  for (std::size_t light = 0; light <= axes; ++light) {
    if (most[light].value_or(least[heavy]) >= least[heavy]) continue;
    // Potentials of +1 on the heavier axis and -1 on the lighter one sum to 0 on every cell, but give a positive bound.
    const auto potential = [&](std::size_t axis) { return Rational(axis == heavy ? 1 : axis == light ? -1 : 0); };
    Infeasible proof{.total_potential = potential(axes)};
    for (std::size_t axis = 0; axis < axes; ++axis) {
      proof.potentials.emplace_back(problem.shape()[axis], potential(axis));
    }
    return proof;
  }
  return std::nullopt;
}

Balance::Balance(const Problem& problem, bool always_spare)
    : problem_(problem),
      shape_(problem.shape()),
      known_total_(problem.parts().total),
      has_capacities_(problem.parts().capacities.has_value()) {
  Limit most = known_total_;
  for (std::size_t axis = 0; axis < shape_.size() && !known_total_; ++axis) {
    const Limit own = total_of_maxima(problem, axis);
    if (!has_ranges(problem, axis)) known_total_ = own;
    if (!own || (most && *most < *own)) continue;
    most = own;
    bounding_axis_ = axis;
  }
  most_total_ = most.value();
  if (always_spare || has_ranges(problem)) add_spares();
}

void Balance::add_spares() {
  const Rational far = far_max();
  std::vector<Rational> totals;
  for (std::size_t axis = 0; axis < shape_.size(); ++axis) {
    auto& marginal = marginals_.emplace_back();
    marginal.reserve(shape_[axis] + 1);
    for (std::size_t index = 0; index < shape_[axis]; ++index) {
      const Rational* most = max_of(problem_, axis, index);
      marginal.push_back(most != nullptr && *most < far ? *most : far);
      const Rational& least = problem_.marginals()[axis][index];
      has_capacities_ |= least > 0 && least < marginal.back();
    }
    totals.push_back(sum_of(marginal));
    ++shape_[axis];
  }
  // If the problem gives no total, the spare marginals are made so large that the cell of spare indices is never empty.
  // That cell is then tight, which makes the total's potential 0.
  const Limit& total = problem_.parts().total;
  const Rational whole = sum_of(totals) + (total ? Rational(*total - *total * shape_.size()) : far);
  for (std::size_t axis = 0; axis < shape_.size(); ++axis) marginals_[axis].emplace_back(whole - totals[axis]);
}

std::size_t Balance::real_indices(const Cell& cell) const {
  std::size_t count = 0;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) count += cell[axis] < problem_.shape()[axis];
  return count;
}

Cell Balance::spare_cell(std::size_t axis, std::size_t index) const {
  Cell cell = all_spare();
  cell[axis] = index;
  return cell;
}

std::vector<Cell> Balance::spare_cells() const {
  std::vector<Cell> cells;
  if (!has_spares()) return cells;
  if (!problem_.parts().total) cells.push_back(all_spare());
  for (std::size_t axis = 0; axis < shape_.size(); ++axis) {
    for (std::size_t index = 0; has_ranges(problem_, axis) && index + 1 < shape_[axis]; ++index) {
      if (problem_.marginals()[axis][index] < marginals_[axis][index]) cells.push_back(spare_cell(axis, index));
    }
  }
  return cells;
}

Cost Balance::cost(const Cell& cell) const {
  return is_real(cell) ? problem_.cost(cell) : is_spare(cell) ? Cost(0) : std::nullopt;
}

Limit Balance::capacity(const Cell& cell) const {
  if (is_real(cell)) return problem_.capacity(cell);
  if (!is_spare(cell)) return std::nullopt;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    if (cell[axis] == problem_.shape()[axis]) continue;
    const Rational& least = problem_.marginals()[axis][cell[axis]];
    const Rational& most = marginals_[axis][cell[axis]];
    return least == 0 && most > 0 ? std::nullopt : Limit(most - least);
  }
  return problem_.parts().total ? Limit(0) : std::nullopt;
}

// A real index's potential is minus the reduced cost of its spare cell, so its sign tells which end of its range binds.
Certificate Balance::restored(Certificate certificate) const {
  if (!has_spares()) return certificate;
  const auto restore = [&](auto& claim) {
    Rational spare_sum;
    for (const auto& potentials : claim.potentials) spare_sum += potentials.back();
    for (auto& potentials : claim.potentials) {
      const Rational shift = spare_sum - potentials.back();
      potentials.pop_back();
      if (shift != 0) std::ranges::for_each(potentials, [&](Rational& potential) { potential += shift; });
    }
    claim.total_potential = problem_.parts().total ? Rational(spare_sum - spare_sum * shape_.size()) : 0;
  };
  std::visit(restore, certificate);
  if (auto* answer = std::get_if<Optimal>(&certificate)) {
    std::erase_if(answer->plan, [&](const PlanEntry& entry) { return !is_real(entry.cell); });
    drop_perturbed_plan(*answer);
  } else {
    drop_cut_limits(std::get<Infeasible>(certificate));
  }
  return certificate;
}

// The negative potential of an index whose max was cut is moved to what bounds the total. That lowers no slack, and the
// bound loses at most half of what it gains.
void Balance::drop_cut_limits(Infeasible& proof, Rational moved) const {
  for (std::size_t axis = 0; axis < shape_.size(); ++axis) {
    for (std::size_t index = 0; index < problem_.shape()[axis]; ++index) {
      const Rational* most = max_of(problem_, axis, index);
      Rational& potential = proof.potentials[axis][index];
      if (potential < 0 && (most == nullptr || *most != marginals()[axis][index])) moved += std::exchange(potential, 0);
    }
  }
  if (!bounding_axis_) {
    proof.total_potential = proof.total_potential.value_or(0) + moved;
    return;
  }
  for (Rational& potential : proof.potentials[*bounding_axis_]) potential += moved;
}

}  // namespace axial
