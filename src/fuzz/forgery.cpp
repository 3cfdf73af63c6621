#include "fuzz/forgery.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "axial/io.hpp"
#include "lab/brute_force.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"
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

class Opinion {
 public:
  explicit Opinion(const Problem& problem) : problem_(problem), shape_(problem.shape()) {}

  void operator()(const Optimal& claim) {
    if (plan_conditions(claim.plan,
                        std::ranges::all_of(claim.plan, [](const PlanEntry& entry) { return entry.amount > 0; }))) {
      note(plan_cost(claim.plan, problem_) == claim.objective);
    }
    if (!note(shape_of(claim.potentials) == shape_)) return;
    const Rational last = dot(claim.potentials.back(), problem_.marginals().back());
    note(weight(claim.potentials) == last);
    note(last == claim.objective);
    const auto slack = [&](const Cell& cell) {
      return Rational(problem_.cost(cell).value() - sum_at(claim.potentials, cell));
    };
    note(std::ranges::all_of(lab::allowed_cells(problem_), [&](const Cell& cell) {
      return problem_.sense() == Sense::maximize ? slack(cell) <= 0 : slack(cell) >= 0;
    }));
    if (!claim.perturbed_plan) return;

    Plan constants;
    Plan slopes;
    bool positive = true;
    for (const auto& [cell, amount, epsilon] : *claim.perturbed_plan) {
      constants.push_back({cell, amount});
      slopes.push_back({cell, epsilon});
      positive = positive && (amount == 0 ? epsilon : amount) > 0;
    }
    if (!plan_conditions(constants, positive)) return;
    note(axial_sums(slopes, shape_) == paper::perturbation(shape_));
    note(std::ranges::all_of(lab::cells_of(slopes), [&](const Cell& cell) { return slack(cell) == 0; }));
  }

  void operator()(const Infeasible& claim) {
    if (!note(shape_of(claim.potentials) == shape_)) return;
    note(std::ranges::all_of(lab::allowed_cells(problem_),
                             [&](const Cell& cell) { return sum_at(claim.potentials, cell) <= 0; }));
    note(weight(claim.potentials) > 0);
  }

  std::vector<bool> conditions;

 private:
  bool note(bool holds) {
    conditions.push_back(holds);
    return holds;
  }

  bool plan_conditions(const Plan& plan, bool positive) {
    const std::vector<Cell> allowed = lab::allowed_cells(problem_);
    std::set<Cell> unused(allowed.begin(), allowed.end());
    if (!note(std::ranges::all_of(plan, [&](const PlanEntry& entry) { return unused.erase(entry.cell) == 1; }))) {
      return false;
    }
    note(positive);
    note(axial_sums(plan, shape_) == problem_.marginals());
    note(plan.size() + shape_.size() <= index_count(shape_) + 1);
    return true;
  }

  static Rational sum_at(const Potentials& potentials, const Cell& cell) {
    Rational sum;
    for (std::size_t axis = 0; axis < cell.size(); ++axis) sum += potentials[axis][cell[axis]];
    return sum;
  }

  [[nodiscard]] Rational weight(const Potentials& potentials) const {
    return total_weight(potentials, problem_.marginals());
  }

  const Problem& problem_;
  const Shape& shape_;
};

}  // namespace

Certificate forged(Certificate certificate, const Problem& problem, Random& random) {
  const std::size_t part = random.below(12);
  auto* answer = std::get_if<Optimal>(&certificate);
  if (answer == nullptr || part < 4) {
    std::visit([&](auto& claim) { forge_potentials(claim.potentials, problem.marginals(), random); }, certificate);
  } else if (part == 4) {
    return Infeasible{answer->potentials};
  } else if (part == 5) {
    answer->objective += nudge(random);
  } else if (part >= 9 && answer->perturbed_plan) {
    forge_plan(*answer->perturbed_plan, problem.shape(), random);
  } else {
    forge_plan(answer->plan, problem.shape(), random);
  }
  return certificate;
}

std::vector<bool> expected_conditions(const Problem& problem, const Certificate& certificate) {
  Opinion opinion(problem);
  std::visit(opinion, certificate);
  return opinion.conditions;
}

}  // namespace axial::fuzz
