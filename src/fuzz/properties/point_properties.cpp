#include "fuzz/properties/point_properties.hpp"

#include <algorithm>

#include "axial/io.hpp"
#include "check/conditions.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "lab/brute_force.hpp"
#include "model/base/shape.hpp"
#include "model/points.hpp"

namespace axial::fuzz {
namespace {

/// The least multiple d of the resolution r with (d + r / 2)^2 above the square, found by bisection.
Rational rounded_root(const Rational& square, const Rational& resolution) {
  const auto is_above = [&](const mpz_class& multiple) {
    const Rational end = (multiple + Rational(1, 2)) * resolution;
    return end * end > square;
  };
  mpz_class low = -1;
  mpz_class high = 1;
  while (!is_above(high)) high *= high + 1;
  while (low + 1 < high) {
    const mpz_class middle = (low + high) / 2;
    (is_above(middle) ? high : low) = middle;
  }
  return high * resolution;
}

Rational cost_by_definition(const Points& points, const Cell& cell) {
  Rational cost;
  for (std::size_t k = 0; k < cell.size(); ++k) {
    for (std::size_t l = k + 1; l < cell.size(); ++l) {
      Rational sum;
      for (std::size_t j = 0; j < points.dimension; ++j) {
        const Rational step = points.coordinates[k].at(cell[k] * points.dimension + j).value() -
                              points.coordinates[l].at(cell[l] * points.dimension + j).value();
        sum += abs(step) * (points.metric == Metric::cityblock ? 1 : Rational(abs(step)));
      }
      cost += points.weights[k] * points.weights[l] * (points.resolution ? rounded_root(sum, *points.resolution) : sum);
    }
  }
  return cost;
}

/// The optimal potentials, signed as for a minimum, and moved so that some cells are violated: barely, by about one
/// cost, or by far more.
Potentials moved_potentials(Trial& trial, const Rational& size) {
  Potentials potentials = std::visit([](const auto& claim) { return claim.potentials; }, trial.reference.certificate);
  for (auto& axis : potentials) {
    for (Rational& potential : axis) potential *= trial.problem.sense() == Sense::maximize ? -1 : 1;
  }
  const std::array<Rational, 5> steps{0, parse_rational("1e-500"), size / 1000, size / 3,
                                      size * parse_rational("1e40")};
  for (int count = 0; count < 2; ++count) {
    std::vector<Rational>& own = potentials[trial.random.below(potentials.size())];
    const Rational step = steps[trial.random.below(steps.size())] * (trial.random.below(4) == 0 ? -1 : 1);
    const std::size_t first = trial.random.below(own.size());
    for (std::size_t index = first; index < (count == 0 ? first + 1 : own.size()); ++index) own[index] += step;
  }
  return potentials;
}

}  // namespace

void expanded_points_agree(Trial& trial) {
  const Problem& problem = trial.problem;
  const Problem table = as_table(problem);
  for (int count = 0; count < 4; ++count) {
    const Cell cell = cell_at(trial.random.below(cell_count(problem.shape())), problem.shape());
    require(table.cost(cell) == cost_by_definition(problem.parts().points.value(), cell), "a cost is wrong");
  }
  require_optimum(optimum_of(trial.reference), optimum_of(solved(table, {.method = Method::guided})),
                  "against their tensor, the solver on points");
  require(check(table, trial.reference.certificate, 1).accepted(), "the certificate does not hold for the tensor");
  if (cell_count(problem.shape()) <= 27) {
    require_agreement(trial, solved(problem, {.method = Method::paper}), "the paper's method");
  }
}

void routes_list_every_negative_cell(Trial& trial) {
  const Problem& problem = trial.problem;
  const std::vector<Cell> cells = lab::all_cells(problem.shape());
  const Potentials potentials = moved_potentials(trial, problem.cost(cells[trial.random.below(cells.size())]).value());
  const int weight = trial.random.below(10) == 0 ? 0 : problem.sense() == Sense::maximize ? -1 : 1;
  std::vector<Cell> expected;
  for (const Cell& cell : cells) {
    Rational slack = weight * problem.cost(cell).value();
    for (std::size_t axis = 0; axis < cell.size(); ++axis) slack -= potentials[axis][cell[axis]];
    if (slack < 0) expected.push_back(cell);
  }
  Run run({.threads = 1});
  for (const checker::Route route : {checker::Route::cheapest, checker::scanning_route(problem)}) {
    checker::Inequality inequality{problem, weight, checker::scaled(potentials)};
    require(checker::negative_cells(inequality, route, run).empty() == expected.empty(),
            "the checker is wrong about whether a cell is violated");
    inequality.enough = cells.size() + 1;
    std::vector<Cell> found = checker::negative_cells(inequality, route, run);
    std::ranges::sort(found);
    require(found == expected, "the checker's list of violated cells is wrong");
  }
}

}  // namespace axial::fuzz
