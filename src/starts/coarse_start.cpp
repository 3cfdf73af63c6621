// Neighbouring points are merged into their mean, and that smaller problem is solved in floating point, starting from a
// yet smaller one (Mérigot, and Schmitzer, go from scale to scale in this way). The smallest is a table of doubles. So
// is one in many dimensions, where points have no near neighbours.
#include "starts/coarse_start.hpp"

#include "costs/points/point_tree.hpp"
#include "model/base/shape.hpp"
#include "model/parts.hpp"

namespace axial::guided {
namespace {

/// This many neighbours become one point of the coarser problem.
constexpr std::size_t merged_points = 4;
/// In many dimensions the table may have this many times `Tuning::coarse_cells`, which is 128 MB.
constexpr std::size_t far_table_factor = 1024;
/// This many of the best cells of each index join the first pool.
constexpr std::size_t first_partners = 4;
/// The unit is this many times their median reduced cost.
constexpr double point_unit_factor = 3;

/// A point is far if its sum of differences from the origin is this many times the median one.
constexpr double far_reach = 1000;

/// For each index of the coarse problem, the indices of the fine problem that were merged into it.
using Groups = std::vector<std::vector<std::size_t>>;

Groups groups_of(const FloatPoints& points, std::size_t axis, std::size_t size) {
  const std::vector<std::uint32_t> order = compact_order(points.coordinates[axis], points.dimension, size);
  Groups groups((order.size() + size - 1) / size);
  for (std::size_t k = 0; k < order.size(); ++k) groups[k / size].push_back(order[k]);
  return groups;
}

std::vector<double> means_of(const FloatPoints& points, std::size_t axis, const Groups& groups) {
  std::vector<double> means;
  for (const std::vector<std::size_t>& group : groups) {
    for (std::size_t j = 0; j < points.dimension; ++j) {
      double sum = 0;
      for (const std::size_t index : group) sum += points.point(axis, index)[j];
      means.push_back(sum / static_cast<double>(group.size()));
    }
  }
  return means;
}

/// Drops the spare indices from the potentials of a problem of this shape, and shifts the others so that the spare
/// cells of neither axis add anything.
std::vector<double> real_potentials(std::vector<double> potentials, const Shape& shape) {
  if (potentials.size() == index_count(shape)) return potentials;
  const double shift = potentials.back();
  potentials.pop_back();
  potentials.erase(potentials.begin() + static_cast<std::ptrdiff_t>(shape[0]));
  for (std::size_t k = 0; k < potentials.size(); ++k) potentials[k] += k < shape[0] ? shift : -shift;
  return potentials;
}

/// What a smaller or rougher problem tells, in the units of FloatPoints.
struct Guess {
  std::vector<Cell> cells;
  std::vector<double> potentials;  // of the shorter axis
};

std::size_t shorter_axis(const Shape& shape) { return shape[0] < shape[1] ? 0 : 1; }

/// The cells of a suggested basis that are not spare.
std::vector<Cell> real_cells(const Suggestion& suggestion, const Shape& shape) {
  std::vector<Cell> cells;
  for (const Column& column : suggestion.basis.columns) {
    if (std::ranges::equal(column.cell, shape, std::less())) cells.push_back(column.cell);
  }
  return cells;
}

std::span<const double> potentials_on(std::size_t axis, const std::vector<double>& potentials, const Shape& shape) {
  return std::span(potentials).subspan(axis * shape[0], shape[axis]);
}

Guess guess_from_table(const StartInputs& inputs, PointOracle& oracle, const Suggester& suggest) {
  const ProblemParts& given = oracle.problem().parts();
  const Shape& shape = inputs.shape();
  const Suggestion suggestion = suggest(Problem::from_parts({.marginals = given.marginals,
                                                             .maxima = given.maxima,
                                                             .total = given.total,
                                                             .costs = CostTable(oracle.partners().rough_distances()),
                                                             .sense = given.sense}));
  const std::vector<double> potentials = real_potentials(suggestion.potentials, shape);
  const std::size_t shorter = shorter_axis(shape);
  return {real_cells(suggestion, shape),
          fitting_potentials(oracle.partners(), shorter, potentials_on(1 - shorter, potentials, shape), inputs.run)};
}

/// Gives the far points of an axis the lowest of its potentials, so that a c-transform ignores them. Their costs differ
/// so much between neighbours that their potentials from a coarse problem would spoil those of their partners.
std::vector<double> without_far_points(const FloatPoints& points, std::size_t axis,
                                       std::span<const double> potentials) {
  const std::vector<double> origin(points.dimension);
  std::vector<double> reaches(points.size(axis));
  for (std::size_t index = 0; index < reaches.size(); ++index) {
    reaches[index] = points.sum_of_differences(points.point(axis, index), origin.data());
  }
  const double bar = far_reach * median_size(reaches);
  const double lowest = std::ranges::min(potentials);
  std::vector<double> kept(potentials.begin(), potentials.end());
  for (std::size_t index = 0; bar > 0 && index < kept.size(); ++index) {
    if (reaches[index] > bar) kept[index] = lowest;
  }
  return kept;
}

Guess guess_from_merged_points(const StartInputs& inputs, const PointOracle& oracle, const Suggester& suggest) {
  const FloatPoints& points = oracle.points();
  const ProblemParts& given = oracle.problem().parts();
  const Shape& shape = inputs.shape();
  const std::size_t shorter = shorter_axis(shape);
  ProblemParts parts{.total = given.total, .sense = given.sense};
  FloatPoints merged = points;
  std::array<Groups, 2> groups;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    groups[axis] = groups_of(points, axis, shape[axis] * merged_points > shape[1 - shorter] ? merged_points : 1);
    add_merged_axis(parts, oracle.problem(), axis, groups[axis]);
    merged.coordinates[axis] = means_of(points, axis, groups[axis]);
  }
  parts.points = {
      points.dimension, {CostTable(merged.coordinates[0]), CostTable(merged.coordinates[1])}, points.metric};
  const Problem coarse = Problem::from_parts(std::move(parts));
  const Suggestion suggestion = suggest(coarse);
  Guess guess;
  for (const Cell& cell : real_cells(suggestion, coarse.shape())) {
    for (const std::size_t row : groups[0][cell[0]]) {
      for (const std::size_t column : groups[1][cell[1]]) guess.cells.push_back({row, column});
    }
  }
  // The c-transform leads from the merged points of the longer axis to the true points of the shorter one.
  const std::vector<double> potentials = real_potentials(suggestion.potentials, coarse.shape());
  merged.coordinates[shorter] = points.coordinates[shorter];
  guess.potentials = fitting_potentials(
      *make_partner_search(merged, inputs.tuning, inputs.run), shorter,
      without_far_points(merged, 1 - shorter, potentials_on(1 - shorter, potentials, coarse.shape())), inputs.run);
  return guess;
}

}  // namespace

Start coarse_start(const StartInputs& inputs, PointOracle& oracle, const Suggester& suggest) {
  const FloatPoints& points = oracle.points();
  const Shape& shape = inputs.shape();
  const bool has_neighbours = points.dimension <= inputs.tuning.tree_dimension;
  const bool is_table = cell_count(shape) <= (has_neighbours ? 1 : far_table_factor) * inputs.tuning.coarse_cells;
  Guess guess =
      is_table ? guess_from_table(inputs, oracle, suggest) : guess_from_merged_points(inputs, oracle, suggest);

  const std::size_t shorter = shorter_axis(shape);
  std::array<std::vector<double>, 2> fine;
  fine[1 - shorter] = fitting_potentials(oracle.partners(), 1 - shorter, guess.potentials, inputs.run);
  // A merged point that hides a far one gives some of its partners far too low a potential, which this raises again.
  fine[shorter] = is_table ? std::move(guess.potentials)
                           : fitting_potentials(oracle.partners(), shorter, fine[1 - shorter], inputs.run);
  Start start{.cells = std::move(guess.cells)};
  for (const std::vector<double>& own : fine) {
    for (const double potential : own) start.potentials.push_back(points.unit * potential);
  }
  inputs.targets.level(start.potentials);

  std::vector<double> reduced;
  for (Cell& cell : inputs.oracle().offer(start.potentials, first_partners, infinity).cells) {
    reduced.push_back(oracle.cost(cell) - start.potentials[cell[0]] - start.potentials[shape[0] + cell[1]]);
    start.cells.push_back(std::move(cell));
  }
  std::erase_if(reduced, [&](double value) { return value < points.least_reduced_cost(); });
  start.unit = std::max(point_unit_factor * median_size(reduced), points.least_reduced_cost());
  start.cap = points.above_all_costs();
  return start;
}

}  // namespace axial::guided
