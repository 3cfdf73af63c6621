#include "engines/line.hpp"

#include "model/corner_rule.hpp"
#include "model/points.hpp"
#include "model/storage/rationals.hpp"
#include "number/integer.hpp"

namespace axial::guided {
namespace {

constexpr std::size_t cells_per_heartbeat = 1024;

/// The amounts in the given order, each times the common denominator.
std::vector<Integer> whole_in_order(const std::vector<Rational>& amounts, const std::vector<std::uint32_t>& order,
                                    const CommonDenominator& scale) {
  std::vector<Integer> whole;
  whole.reserve(order.size());
  for (const std::uint32_t index : order) whole.emplace_back(scale.numerator_of(amounts[index]));
  return whole;
}

}  // namespace

// Each step of the corner rule brings one new index. Its potential is that of the index before it, plus the change of
// the cost, which keeps each cell of the rule tight.
Answer solve_by_sorting(const Problem& problem, Run& run) {
  const WholePoints& points = WholePoints::of(problem);
  const std::size_t axes = problem.shape().size();
  std::vector<std::vector<std::uint32_t>> orders(axes);
  std::vector<std::vector<Integer>> masses(axes);
  const CommonDenominator scale(problem.marginals());
  run.parallel_for(axes, [&](std::size_t axis) {
    orders[axis] = points.coordinates().order(axis);
    masses[axis] = whole_in_order(problem.marginals()[axis], orders[axis], scale);
  });

  Optimal answer;
  Cell cell;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    answer.potentials.emplace_back(orders[axis].size());
    cell.push_back(orders[axis][0]);
  }
  std::vector<mpz_class> numerators(axes);  // of the potentials of the present cell
  points.numerator(cell, numerators[0]);
  answer.potentials[0][cell[0]] = ratio(numerators[0], points.denominator());
  mpz_class cost;
  std::size_t count = 0;
  for_each_corner_cell(std::move(masses),
                       [&](const Cell& places, const Integer& amount, std::optional<std::size_t> next_axis) {
                         if (++count % cells_per_heartbeat == 0) run.heartbeat();
                         if (!amount.is_zero()) answer.plan.push_back({cell, ratio(amount.to_mpz(), scale.value())});
                         if (!next_axis) return;
                         const std::size_t axis = *next_axis;
                         points.numerator_at_axis(axis, cell, cost);
                         numerators[axis] -= cost;
                         cell[axis] = orders[axis][places[axis] + 1];
                         points.numerator_at_axis(axis, cell, cost);
                         numerators[axis] += cost;
                         answer.potentials[axis][cell[axis]] = ratio(numerators[axis], points.denominator());
                       });
  return {std::move(answer)};
}

LineProof solve_by_sorting(const LinePair& pair, Run& run) {
  const WholeCoordinates coordinates(pair.coordinates, 1);
  LineProof proof;
  std::vector<std::vector<Integer>> masses(2);
  std::array<Integer, 2> totals;
  const auto sort_cloud = [&](std::size_t axis) {
    const std::vector<std::uint32_t>& order = proof.orders[axis] = coordinates.order(axis);
    const std::vector<Rational>& given = pair.masses[axis];
    masses[axis] = given.empty() ? std::vector<Integer>(order.size(), 1)
                                 : whole_in_order(given, order, CommonDenominator({given}));
    for (const Integer& mass : masses[axis]) totals[axis] += mass;
  };
  run.side_by_side(
      coordinates.points(0), [&] { sort_cloud(0); }, [&] { sort_cloud(1); });
  // Each cloud's masses are multiplied by the total of the other, which makes the totals equal.
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (Integer& mass : masses[axis]) mass *= totals[1 - axis];
  }

  mpz_class sum;
  mpz_class cost;
  mpz_class mass;
  for_each_corner_cell(std::move(masses), [&](const Cell& places, const Integer& amount,
                                              std::optional<std::size_t> next_axis) {
    if (proof.steps.size() % cells_per_heartbeat == 0) run.heartbeat();
    coordinates.sum_differences({0, proof.orders[0][places[0]]}, {1, proof.orders[1][places[1]]}, pair.squares, cost);
    fmpz_get_mpz(mass.get_mpz_t(), amount.raw());
    mpz_addmul(sum.get_mpz_t(), mass.get_mpz_t(), cost.get_mpz_t());
    if (next_axis) proof.steps.push_back(static_cast<std::uint8_t>(*next_axis));
  });
  const mpz_class& unit = coordinates.denominator();
  proof.objective = ratio(sum, (totals[0] * totals[1]).to_mpz() * (pair.squares ? mpz_class(unit * unit) : unit));
  return proof;
}

}  // namespace axial::guided
