#include "fuzz/judges/forgery.hpp"

#include <algorithm>
#include <array>

#include "axial/io.hpp"
#include "fuzz/problems/wider_transforms.hpp"
#include "lab/brute_force.hpp"
#include "model/base/shape.hpp"
#include "model/storage/rationals.hpp"
#include "model/tree.hpp"
#include "model/whole.hpp"
#include "paper/perturbation.hpp"

namespace axial::fuzz {
namespace {

Rational nudge(Random& random) {
  static const std::array<Rational, 5> sizes{parse_rational("1e-400"), parse_rational("1e-14"), Rational(1, 3), 1,
                                             parse_rational("1e20")};
  const int sign = random.below(2) == 0 ? 1 : -1;
  return sign * sizes[random.below(sizes.size())];
}

template <class Items>
auto& pick(Items& items, Random& random) {
  return items[random.below(items.size())];
}

void forge_potentials(Potentials& potentials, const Marginals& marginals, Random& random) {
  const std::size_t axis = random.below(potentials.size());
  const std::size_t first = random.below(potentials[axis].size());
  const std::size_t second = random.below(potentials[axis].size());
  const Rational step = nudge(random);
  switch (random.below(8)) {
    case 0:
      potentials[axis].pop_back();
      break;
    case 1:  // every cell's sum stays
      for (auto& potential : potentials[0]) potential += step;
      for (auto& potential : potentials.back()) potential -= step;
      break;
    case 2:
      for (auto& values : potentials) std::ranges::fill(values, 0);
      break;
    case 3:
    case 4:
      potentials[axis][first] += step;
      break;
    default:  // the weight stays
      potentials[axis][first] += step * marginals[axis][second];
      potentials[axis][second] -= step * marginals[axis][first];
  }
}

template <class Entry>
void forge_plan(std::vector<Entry>& plan, const Shape& shape, Random& random) {
  if (plan.empty()) return plan.push_back({Cell(shape.size()), nudge(random)});
  Entry& entry = pick(plan, random);
  const std::size_t axis = random.below(shape.size());
  switch (random.below(8)) {
    case 0:
      plan.erase(plan.begin() + (&entry - plan.data()));
      break;
    case 1:
      plan.push_back(Entry(entry));
      break;
    case 2:
      entry.cell[axis] = random.below(shape[axis] + 1);
      break;
    case 3:
      std::swap(entry.cell[axis], pick(plan, random).cell[axis]);
      break;
    case 4:  // cells that hold nothing
      for (const Cell& cell : lab::all_cells(shape)) {
        if (plan.size() <= basis_size(shape) && std::ranges::count(plan, cell, &Entry::cell) == 0) {
          plan.push_back({cell});
        }
      }
      break;
    case 5:
      if constexpr (std::is_same_v<Entry, PerturbedEntry>) {
        entry.epsilon += nudge(random);
        break;
      }
      [[fallthrough]];
    default:
      entry.amount += nudge(random);
  }
}

void forge_lanes(LegPotentials& lanes, Random& random) {
  LegPotential& lane = pick(lanes, random);
  const std::size_t part = random.below(6);
  if (part == 0) lane.term = random.below(3);
  if (part == 1) pick(lane.entry, random) = random.below(4);
  if (part == 2) lane.potential *= random.between(-1, 0);
  if (part == 3 || part == 4) lane.potential += nudge(random);
  if (part == 5) lanes.push_back(LegPotential(lane));
}

void forge_step(RowPotentials& potentials, Random& random) {
  std::vector<mpz_class> wholes = potentials.unpacked();
  const std::size_t part = random.below(6);
  if (part == 0) potentials.scale = std::make_shared<const Rational>(*potentials.scale * (1 + nudge(random)));
  if (part == 1 || wholes.empty()) wholes.emplace_back(0);
  if (part == 2) wholes.pop_back();
  if (part == 3) pick(wholes, random) *= random.between(-1, 2);
  if (part > 3) pick(wholes, random) += ceiling_of(nudge(random));
  potentials.wholes = RowPotentials::packed(std::move(wholes));
}

void forge_step(BoundStep& step, Random& random) {
  if (random.below(5) > 0) return forge_step(step.potentials, random);
  step.with_costs = !step.with_costs;
}

void forge_step(BranchStep& step, Random& random) {
  const std::size_t part = random.below(6);
  if (part < 2) step.least += part == 0 ? 1 : -1;
  if (part == 2) step.is_high_first = !step.is_high_first;
  if (part == 3) step.cell.push_back(0);
  if (part > 3) pick(step.cell, random) = random.below(4);
}

void forge_step(PartsStep& step, Random& random) {
  const std::size_t part = random.below(5);
  if (part == 0 || step.parts.empty()) return forge_step(step.potentials, random);
  PartsStep::Part& own = pick(step.parts, random);
  if (part <= 2 || own.rows.empty()) own.bound += nudge(random);
  if (part == 3 && !own.rows.empty()) pick(own.rows, random) = random.below(2 * own.rows.size() + 2);
  if (part == 4 && !own.rows.empty()) std::swap(own.rows[0], pick(own.rows, random));
}

/// Losing a step that narrows, or moving it, leaves later leaves to lean on cells that were dropped elsewhere.
Tree forged_tree(const Tree& tree, Random& random) {
  Steps steps = TreeStorage::of(tree);
  const auto place = [&] { return steps.begin() + static_cast<std::ptrdiff_t>(random.below(steps.size())); };
  const std::size_t part = random.below(10);
  if (part < 2) steps.erase(place());
  if (part == 2) {
    const auto first = place();
    std::iter_swap(first, place());
  }
  if (part == 3) {
    const TreeStep copy = pick(steps, random);
    steps.insert(place(), copy);
  }
  if (part > 3) std::visit([&](auto& step) { forge_step(step, random); }, pick(steps, random));
  return TreeStorage::tree(std::move(steps));
}

}  // namespace

Certificate forged(Certificate certificate, const Problem& problem, Random& random) {
  if (Tree& tree = std::visit([](auto& claim) -> Tree& { return claim.tree; }, certificate);
      tree.steps() > 0 && random.below(4) > 0) {
    tree = forged_tree(tree, random);
    return certificate;
  }
  if (LegPotentials& lanes =
          std::visit([](auto& claim) -> LegPotentials& { return claim.leg_potentials; }, certificate);
      !lanes.empty() && random.below(2) == 0) {
    forge_lanes(lanes, random);
    return certificate;
  }
  const std::size_t part = random.below(12);
  auto* answer = std::get_if<Optimal>(&certificate);
  if (random.below(problem.is_plain() ? 20 : 5) == 0) {
    const Rational step = nudge(random);
    const bool keeps_sums = random.below(2) == 0;
    const auto forge_total_potential = [&](auto& claim) {
      claim.total_potential = claim.total_potential.value_or(0) + step;
      for (auto& potential : claim.potentials[0]) potential -= keeps_sums ? step : 0;
    };
    std::visit(forge_total_potential, certificate);
  } else if (answer == nullptr || part < 4) {
    std::visit([&](auto& claim) { forge_potentials(claim.potentials, problem.marginals(), random); }, certificate);
  } else if (part == 4) {
    return Infeasible{answer->potentials, answer->total_potential, answer->tree, answer->leg_potentials};
  } else if (part == 5) {
    answer->objective += nudge(random);
  } else if (part == 6 && !problem.is_plain() && random.below(3) == 0) {
    answer->perturbed_plan.emplace();
  } else if (part == 11 && answer->perturbed_plan && random.below(2) == 0) {
    Marginals gains = answer->perturbation.value_or(paper::perturbation(problem.shape()));
    if (random.below(4) > 0) forge_potentials(gains, problem.marginals(), random);
    answer->perturbation = random.below(4) > 0 ? std::optional(std::move(gains)) : std::nullopt;
  } else if (part >= 9 && answer->perturbed_plan) {
    forge_plan(*answer->perturbed_plan, problem.shape(), random);
  } else {
    forge_plan(answer->plan, problem.shape(), random);
  }
  return certificate;
}

Problem forged(const Problem& problem, Random& random) {
  ProblemParts parts = problem.parts();
  const auto nudged = [&](const Limit& limit, const Rational& least) {
    return random.below(4) == 0 ? Limit() : std::max<Rational>(limit.value_or(1) + nudge(random), least);
  };
  const std::size_t axis = random.below(parts.marginals.size());
  const std::size_t index = random.below(parts.marginals[axis].size());
  Rational& least = parts.marginals[axis][index];
  const std::size_t part = random.below(5);
  if (part == 0 && parts.capacities && parts.capacities->size() > 0) {
    std::vector<Limit> capacities = entries_of(*parts.capacities);
    Limit& capacity = pick(capacities, random);
    capacity = nudged(capacity, 0);
    parts.capacities = CostTable(capacities);
  } else if (part == 1 && parts.costs && parts.costs->size() > 0) {
    std::vector<Cost> costs = entries_of(*parts.costs);
    Cost& cost = pick(costs, random);
    cost = nudged(cost, -1000);
    parts.costs = CostTable(costs);
  } else if (part == 2) {
    parts.total = nudged(parts.total, 0);
  } else if (part == 3 && !parts.maxima[axis].empty()) {
    parts.maxima[axis][index] = nudged(parts.maxima[axis][index], least);
  } else {
    least = nudged(least, 0).value_or(0);
    if (!parts.maxima[axis].empty()) least = std::min(least, parts.maxima[axis][index].value_or(least));
  }
  return bounded(std::move(parts));
}

}  // namespace axial::fuzz
