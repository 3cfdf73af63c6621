#include "fuzz/properties/point_properties.hpp"

#include <algorithm>

#include "axial/io.hpp"
#include "check/conditions.hpp"
#include "check/points/line.hpp"
#include "engines/line.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "lab/brute_force.hpp"
#include "model/base/shape.hpp"
#include "model/points.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/tables.hpp"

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

/// For some pairs of axes, a multiple of the potentials on the later one.
std::vector<PairPotentials> random_pairs(const Potentials& potentials, Random& random) {
  std::vector<PairPotentials> pairs;
  for (std::size_t later = 1; later < potentials.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      if (random.below(3) == 0) continue;
      const Rational factor = Rational(random.between(-4, 4)) / 2;
      pairs.push_back({earlier, later, potentials[later]});
      for (Rational& potential : pairs.back().potentials) potential *= factor;
    }
  }
  return pairs;
}

LinePair first_coordinates(const Problem& problem, Random& random) {
  const Points& points = problem.parts().points.value();
  LinePair pair{.squares = random.below(2) == 0};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    std::vector<std::uint32_t> positions(problem.shape()[axis]);
    for (std::size_t k = 0; k < positions.size(); ++k) positions[k] = static_cast<std::uint32_t>(k * points.dimension);
    pair.coordinates.push_back(gathered(points.coordinates[axis], positions));
    if (sum_of(problem.marginals()[axis]) > 0 && random.below(4) != 0) pair.masses[axis] = problem.marginals()[axis];
  }
  return pair;
}

Marginals shares_of(const LinePair& pair) {
  Marginals masses(pair.masses.begin(), pair.masses.end());
  for (std::size_t axis = 0; axis < 2; ++axis) masses[axis].resize(pair.coordinates[axis].size(), 1);
  return normalized(std::move(masses));
}

Rational cost_on_line(const LinePair& pair, std::size_t row, std::size_t column) {
  const Rational step = abs(pair.coordinates[0].at(row).value() - pair.coordinates[1].at(column).value());
  return pair.squares ? step * step : step;
}

/// Exchanges two steps, or two points of one order. It then claims the objective that the checker would compute for
/// that staircase, so that only the conditions on the orders and the masses can reject it.
LineProof forged_staircase(LineProof proof, const LinePair& pair, Random& random) {
  const auto exchange_two = [&](auto& list) {
    if (!list.empty()) std::swap(list[random.below(list.size())], list[random.below(list.size())]);
  };
  random.below(2) == 0 ? exchange_two(proof.steps) : exchange_two(proof.orders[random.below(2)]);
  const Marginals shares = shares_of(pair);
  std::array<std::size_t, 2> places{};
  std::array<Rational, 2> rests{1, 1};
  const auto cost = [&] { return cost_on_line(pair, proof.orders[0][places[0]], proof.orders[1][places[1]]); };
  proof.objective = cost();
  for (const std::size_t axis : proof.steps) {
    const Rational earlier_cost = cost();
    rests[axis] -= shares[axis][proof.orders[axis][places[axis]++]];
    proof.objective += rests[axis] * (cost() - earlier_cost);
  }
  return proof;
}

}  // namespace

void distances_on_a_line_agree(Trial& trial) {
  const LinePair pair = first_coordinates(trial.problem, trial.random);
  const Marginals shares = shares_of(pair);
  std::vector<Cost> costs;
  for_each_cell(shape_of(shares), [&](const Cell& cell) { costs.emplace_back(cost_on_line(pair, cell[0], cell[1])); });
  const Cost optimum = optimum_of(solved(Problem(shares, CostTable(costs)), {}));
  Run run({.threads = 1});
  LineProof proof = guided::solve_by_sorting(pair, run);
  require_optimum(proof.objective, optimum, "sorting");
  require(checker::accepts(pair, proof), "the checker rejects a true distance on a line");
  for (int count = 0; count < 4; ++count) {
    const LineProof forgery = forged_staircase(proof, pair, trial.random);
    require(!checker::accepts(pair, forgery) || forgery.objective == optimum, "the checker accepts a false staircase");
  }
  proof.objective += parse_rational(trial.random.below(2) == 0 ? "1e-900" : "-1e-900");
  require(!checker::accepts(pair, proof), "the checker accepts a false distance on a line");
}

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
  const std::vector<PairPotentials> pairs = random_pairs(potentials, trial.random);
  Run run({.threads = 1});
  for (const checker::Route route :
       {checker::Route::cheapest, checker::scanning_route(problem), checker::Route::partners}) {
    checker::Inequality inequality{
        .problem = problem, .weight = weight, .potentials = checker::scaled(potentials), .pairs = pairs};
    require(checker::negative_cells(inequality, route, run).empty() == expected.empty(),
            "the checker is wrong about whether a cell is violated");
    inequality.enough = cells.size() + 1;
    std::vector<Cell> found = checker::negative_cells(inequality, route, run);
    std::ranges::sort(found);
    require(found == expected, "the checker's list of violated cells is wrong");
  }
}

}  // namespace axial::fuzz
