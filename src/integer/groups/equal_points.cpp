#include "integer/groups/equal_points.hpp"

#include "model/plans.hpp"
#include "model/points.hpp"
#include "model/tree.hpp"

namespace axial::integer {
namespace {

std::vector<MergedIndices::Classes> classes_of_equal_points(const Problem& problem) {
  const WholeCoordinates& coordinates = WholePoints::of(problem).coordinates();
  std::vector<MergedIndices::Classes> classes(problem.shape().size());
  for (std::size_t axis = 0; axis < classes.size(); ++axis) {
    auto& own = classes[axis];
    for (const std::size_t index : coordinates.order(axis)) {
      if (own.empty() || !coordinates.are_equal(axis, own.back()[0], index)) own.emplace_back();
      own.back().push_back(index);
    }
  }
  return classes;
}

Problem with_merged_points(const Problem& problem, const MergedIndices& merger) {
  ProblemParts parts = merger.limits();
  parts.points = gathered(problem.parts().points.value(), merger.representatives());
  return Problem::from_parts(std::move(parts));
}

}  // namespace

EqualPoints::EqualPoints(const Problem& problem)
    : merger_(problem, classes_of_equal_points(problem)), merged_(with_merged_points(problem, merger_)) {}

Unfinished EqualPoints::restored(Unfinished claim) const {
  claim.potentials = merger_.spread(claim.potentials);
  claim.plan = merger_.split(std::move(claim.plan));
  sort_by_cells(claim.plan);
  std::vector<PairPotentials> pairs = *TreeStorage::pairs_of(claim.tree);
  for (PairPotentials& pair : pairs) pair.potentials = merger_.spread(pair.potentials, pair.later_axis);
  claim.tree = TreeStorage::tree({}, std::move(pairs));
  return claim;
}

}  // namespace axial::integer
