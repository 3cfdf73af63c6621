#include "integer/groups/equal_points.hpp"

#include <algorithm>

#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/points.hpp"
#include "model/tree.hpp"

namespace axial::integer {
namespace {

std::vector<std::vector<std::vector<std::size_t>>> classes_of_equal_points(const Problem& problem) {
  const WholeCoordinates& coordinates = WholePoints::of(problem).coordinates();
  std::vector<std::vector<std::vector<std::size_t>>> classes(problem.shape().size());
  for (std::size_t axis = 0; axis < classes.size(); ++axis) {
    auto& own = classes[axis];
    for (const std::size_t index : coordinates.order(axis)) {
      if (own.empty() || !coordinates.are_equal(axis, own.back()[0], index)) own.emplace_back();
      own.back().push_back(index);
    }
  }
  return classes;
}

}  // namespace

EqualPoints::EqualPoints(const Problem& problem)
    : problem_(problem), classes_(classes_of_equal_points(problem)), merged_(merged_problem()) {}

Problem EqualPoints::merged_problem() const {
  const ProblemParts& given = problem_.parts();
  ProblemParts parts{.total = given.total, .sense = given.sense};
  std::vector<std::vector<std::size_t>> kept(classes_.size());
  for (std::size_t axis = 0; axis < classes_.size(); ++axis) {
    add_merged_axis(parts, problem_, axis, classes_[axis]);
    for (const std::vector<std::size_t>& equal : classes_[axis]) kept[axis].push_back(equal[0]);
  }
  parts.points = gathered(given.points.value(), kept);
  return Problem::from_parts(std::move(parts));
}

std::vector<Rational> EqualPoints::spread(const std::vector<Rational>& values, std::size_t axis) const {
  std::vector<Rational> result(problem_.shape()[axis]);
  for (std::size_t merged = 0; merged < values.size(); ++merged) {
    for (const std::size_t index : classes_[axis][merged]) result[index] = values[merged];
  }
  return result;
}

/// Replaces the plan's merged indices on one axis by given ones. Each of those takes its min, and the first ones of
/// each class take what is left of the class's amount.
Plan EqualPoints::split_on(const Plan& plan, std::size_t axis) const {
  const Classes& classes = classes_[axis];
  std::vector<Rational> spares(classes.size());
  for (const auto& [cell, amount] : plan) spares[cell[axis]] += amount;
  std::vector<Rational> dues = problem_.marginals()[axis];
  for (std::size_t merged = 0; merged < classes.size(); ++merged) {
    Rational& spare = spares[merged] -= merged_.marginals()[axis][merged];
    for (const std::size_t index : classes[merged]) {
      const Rational* most = max_of(problem_, axis, index);
      const Rational added = most != nullptr ? std::min<Rational>(spare, *most - dues[index]) : spare;
      dues[index] += added;
      spare -= added;
    }
  }
  Plan result;
  std::vector<std::size_t> served(classes.size());  // for each class, how many of its indices have their full amount
  for (auto [cell, amount] : plan) {
    const std::size_t merged = cell[axis];
    while (amount > 0) {
      const std::size_t index = cell[axis] = classes[merged][served[merged]];
      const Rational taken = std::min(amount, dues[index]);
      if (taken > 0) result.push_back({cell, taken});
      amount -= taken;
      if ((dues[index] -= taken) == 0) ++served[merged];
    }
  }
  return result;
}

Unfinished EqualPoints::restored(Unfinished claim) const {
  for (std::size_t axis = 0; axis < classes_.size(); ++axis) {
    claim.potentials[axis] = spread(claim.potentials[axis], axis);
    claim.plan = split_on(claim.plan, axis);
  }
  sort_by_cells(claim.plan);
  std::vector<PairPotentials> pairs = *TreeStorage::pairs_of(claim.tree);
  for (PairPotentials& pair : pairs) pair.potentials = spread(pair.potentials, pair.later_axis);
  claim.tree = TreeStorage::tree({}, std::move(pairs));
  return claim;
}

}  // namespace axial::integer
