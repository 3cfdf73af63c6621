#include "fuzz/problems/further_limits.hpp"

#include "axial/error.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"

namespace axial::fuzz {
namespace {

/// Up to three times `usual`. In whole numbers it is mostly whole, as rounding would else leave few plans.
Rational drawn_limit(const Rational& usual, bool is_integer, Random& random) {
  const Rational limit = usual * ratio(random.between(0, 6), 2);
  return is_integer && random.below(6) > 0 ? Rational(ceiling_of(limit)) : limit;
}

/// If nothing bounds the total, no cost pays, so that the problem has an optimum.
std::vector<Cost> drawn_costs(const Problem& problem, std::size_t count, Random& random) {
  std::vector<Cost> costs;
  while (costs.size() < count) {
    const Rational cost =
        sign_of(problem) * ratio(random.between(has_bounded_total(problem) ? -4 : 0, 9), random.between(1, 2));
    costs.push_back(random.below(12) == 0 ? Cost() : cost);
  }
  return costs;
}

LegLimits drawn_leg(std::size_t term, const std::vector<Cost>& costs, const Rational& scale, bool is_integer,
                    Random& random) {
  const Rational usual = scale / costs.size();
  std::vector<Limit> capacities;
  std::vector<Limit> floors;
  for (const Cost& cost : costs) {
    floors.push_back(cost && random.below(costs.size()) == 0 ? Limit(drawn_limit(usual / 2, is_integer, random))
                                                             : std::nullopt);
    capacities.push_back(random.below(2) == 0
                             ? Limit(floors.back().value_or(0) + drawn_limit(usual, is_integer, random))
                             : std::nullopt);
  }
  LegLimits leg{term};
  const std::size_t kind = random.below(4);
  if (kind != 0) leg.capacities = CostTable(capacities);
  if (kind != 1) leg.floors = CostTable(floors);
  return leg;
}

void forge_entry(std::optional<CostTable>& table, Random& random) {
  if (!table || table->size() == 0) return;
  std::vector<Limit> entries = entries_of(*table);
  Limit& entry = entries[random.below(entries.size())];
  entry = random.below(4) == 0 ? Limit() : Rational(entry.value_or(1) * ratio(random.between(0, 4), 2));
  table = CostTable(entries);
}

}  // namespace

Problem with_drawn_floors(const Problem& problem, const Rational& scale, Random& random) {
  if (has_floors_or_legs(problem)) return problem;
  const Problem flat = problem.parts().cells ? problem : as_table(problem);
  const std::size_t count = place_count(flat);
  std::vector<Limit> floors(count);
  for (std::size_t place = 0; place < count; ++place) {
    const Cell cell = cell_at_place(flat, place);
    if (!flat.cost(cell) || random.below(count) >= 2) continue;
    const Rational floor = drawn_limit(scale / count, problem.parts().integer, random);
    floors[place] = std::min(floor, flat.capacity(cell).value_or(floor));
  }
  ProblemParts parts = flat.parts();
  parts.floors = CostTable(floors);
  return Problem::from_parts(std::move(parts));
}

Problem with_drawn_legs(const Problem& problem, const Rational& scale, Random& random) {
  if (has_floors_or_legs(problem)) return problem;
  const ProblemParts& given = problem.parts();
  const Shape& shape = problem.shape();
  ProblemParts parts{.marginals = given.marginals,
                     .maxima = given.maxima,
                     .total = given.total,
                     .sense = given.sense,
                     .integer = given.integer};
  const std::vector<std::size_t> order = random.permutation(shape.size());
  const bool is_chain = random.below(2) == 0;
  for (std::size_t k = 1; k < order.size(); ++k) {
    if (k > 1 && random.below(8) == 0) continue;
    std::vector<std::size_t> axes{order[is_chain ? k - 1 : random.below(k)], order[k]};
    if (random.below(3) == 0) std::swap(axes[0], axes[1]);
    const std::vector<Cost> costs = drawn_costs(problem, shape[axes[0]] * shape[axes[1]], random);
    if (parts.legs.empty() || random.below(3) > 0) {
      parts.legs.push_back(drawn_leg(parts.terms.size(), costs, scale, given.integer, random));
    }
    parts.terms.push_back({std::move(axes), CostTable(costs)});
  }
  if (const std::size_t axis = random.below(3 * shape.size()); axis < shape.size()) {
    parts.terms.push_back({{axis}, CostTable(drawn_costs(problem, shape[axis], random))});
  }
  return Problem::from_parts(std::move(parts));
}

Problem with_forged_limit(const Problem& problem, Random& random) {
  ProblemParts parts = problem.parts();
  if (has_legs(problem)) {
    LegLimits& leg = parts.legs[random.below(parts.legs.size())];
    forge_entry(random.below(2) == 0 ? leg.capacities : leg.floors, random);
  } else {
    forge_entry(parts.floors, random);
  }
  try {
    return Problem::from_parts(std::move(parts));
  } catch (const InputError&) {
    return problem;  // The floor has come to lie above the capacity, or on a closed route.
  }
}

}  // namespace axial::fuzz
