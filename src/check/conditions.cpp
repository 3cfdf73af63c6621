#include "check/conditions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>

#include "axial/error.hpp"
#include "check/points/line.hpp"
#include "check/points/points.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/points.hpp"

namespace axial::checker {
namespace {

AllCells on_negative_cells(std::span<const Cell> cells, const Inequality& inequality) {
  std::vector<std::vector<Fraction>> losses(1);
  losses[0].reserve(cells.size());
  for (const Cell& cell : cells) {
    if (!inequality.rebates.empty()) return {fmt::format("cell {} is violated", cell_text(cell))};
    const Fraction slack = inequality.slack(cell).value();
    const auto capacity = capacity_of(inequality.problem, cell);
    if (!capacity) return {fmt::format("cell {} is violated by {}", cell_text(cell), text_of(Fraction() - slack))};
    losses[0].push_back({slack.numerator * capacity->numerator, slack.denominator * capacity->denominator});
  }
  return {std::nullopt, sum_of_list(scaled(losses))};
}

}  // namespace

std::pair<Cells, Scaled> split(const Plan& plan) {
  Cells cells;
  std::vector<std::vector<Fraction>> amounts(1);
  cells.reserve(plan.size());
  amounts[0].reserve(plan.size());
  for (const auto& [cell, amount] : plan) {
    cells.push_back(cell);
    amounts[0].push_back(fraction_of(amount));
  }
  return {std::move(cells), scaled(amounts)};
}

bool note(Verdict& verdict, std::string name, const Failure& failure) {
  verdict.conditions.push_back({std::move(name), !failure, failure.value_or("")});
  return !failure;
}

Failure differs(const std::string& what, const Fraction& value, const Fraction& expected) {
  const Fraction difference = value - expected;
  if (difference.numerator == 0) return std::nullopt;
  return fmt::format("{} is {}, not {}: off by {}", what, text_of(value), text_of(expected), text_of(difference));
}

Failure fits_problem(const Potentials& potentials, const Limit& total_potential, const Problem& problem) {
  if (total_potential && sgn(*total_potential) != 0 && !problem.parts().total) {
    return "there is a potential for a total, but the problem has none";
  }
  if (shape_of(potentials) == problem.shape()) return std::nullopt;
  return fmt::format("their shape is {}, not {}", shape_text(shape_of(potentials)), shape_text(problem.shape()));
}

Failure distinct_allowed_cells(const Cells& cells, const Problem& problem, std::vector<Fraction>& costs, Run* run) {
  const bool is_rising = std::ranges::adjacent_find(cells, std::greater_equal()) == cells.end();
  std::set<Cell> seen;
  for (const Cell& cell : cells) {
    if (!std::ranges::equal(cell, problem.shape(), std::less())) return "cell " + cell_text(cell) + " is out of range";
    if (!is_rising && !seen.insert(cell).second) return "cell " + cell_text(cell) + " is listed twice";
  }
  std::vector<std::optional<Fraction>> found(cells.size());
  const auto find = [&](std::size_t first, std::size_t last) {
    for (std::size_t k = first; k < last; ++k) found[k] = cost_of(problem, cells[k]);
  };
  constexpr std::size_t numbers_per_task = 1 << 12;
  const auto& points = problem.parts().points;
  const std::size_t numbers_per_cell = points ? points->dimension : 1;
  run != nullptr ? run->parallel_ranges(cells.size(), 1 + numbers_per_task / numbers_per_cell, find)
                 : find(0, cells.size());
  costs.reserve(cells.size());
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (!found[k]) return "cell " + cell_text(cells[k]) + " is forbidden";
    costs.push_back(std::move(found[k].value()));
  }
  return std::nullopt;
}

Failure positive(const Cells& cells, const Scaled& amounts) {
  const auto& parts = amounts.numerators;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const bool by_epsilon = parts[0][k] == 0 && parts.size() > 1;
    const Int& leading = parts[by_epsilon ? 1 : 0][k];
    if (leading > 0) continue;
    return fmt::format("cell {} holds {}{}", cell_text(cells[k]), text_of({leading, amounts.denominator}),
                       by_epsilon ? " ε" : "");
  }
  return std::nullopt;
}

Fraction sum_of_list(const Scaled& values) {
  Fraction sum{0, values.denominator};
  for (const Int& numerator : values.numerators[0]) sum.numerator += numerator;
  return sum;
}

Fraction inner_product(const Scaled& left, const Scaled& right, std::size_t first, std::size_t last) {
  Fraction sum{0, left.denominator * right.denominator};
  for (std::size_t list = first; list < last; ++list) {
    for (std::size_t k = 0; k < left.numerators[list].size(); ++k) {
      sum.numerator += left.numerators[list][k] * right.numerators[list][k];
    }
  }
  return sum;
}

Route route_for_terms(const Problem& problem) {
  const bool has_tensor = problem.parts().terms[0].axes.size() == problem.shape().size();
  if (has_tensor && !has_legs(problem)) return Route::scan;
  constexpr double step_in_cells = 8;  // an exact step takes as long as filtering this many cells
  const Elimination plan = plan_elimination(problem);
  const std::uint64_t cells = cell_count(problem.shape());
  const bool can_eliminate = plan.steps <= limits::checked_steps && plan.table_entries <= limits::checked_entries;
  if (has_legs(problem)) {
    if (can_eliminate) return Route::elimination;
    throw InputError(fmt::format("legs with limits may have about {:.0f} lanes in all, and these have more",
                                 limits::checked_entries));
  }
  const bool can_scan =
      cells <= limits::scanned_cells ||
      std::ranges::any_of(problem.parts().terms, [&](const auto& term) { return term.costs.size() == cells; });
  if (can_scan && (!can_eliminate || static_cast<double>(cells) <= step_in_cells * plan.steps)) return Route::scan;
  if (can_eliminate) return Route::elimination;
  throw InputError(
      fmt::format("the cost terms are too entangled: eliminating the axes takes at least {:.2g} steps and {:.2g} table "
                  "entries (the limits are {:.0g} and {:.0g}), and {} cells are past the limit of {} for a scan",
                  plan.steps, plan.table_entries, limits::checked_steps, limits::checked_entries,
                  exact_cell_count(problem.shape()).get_str(), limits::scanned_cells));
}

Route route_in_space(const Problem& problem) {
  const bool is_pair = problem.shape().size() == 2;
  if (is_pair && problem.parts().points.value().dimension <= limits::searched_dimension) return Route::groups;
  if (is_barycentric(problem)) return Route::boxes;
  if (problem.parts().integer && has_too_many_cells(problem)) return Route::partners;
  const std::uint64_t limit = is_pair ? limits::scanned_pairs : limits::scanned_cells;
  if (cell_count(problem.shape()) <= limit) return scanning_route(problem);
  throw InputError(fmt::format(
      "{} cells are past the limit of {} for a scan; in up to {} dimensions, two clouds need no scan, and neither do "
      "squared distances that are minimized",
      exact_cell_count(problem.shape()).get_str(), limit, limits::searched_dimension));
}

std::vector<Cell> negative_cells(const Inequality& inequality, Route route, Run& run) {
  const Problem& problem = inequality.problem;
  if (problem.parts().outcome) return negative_by_outcome(inequality, run);
  if (route == Route::cheapest || route == Route::list || route == Route::outcome || problem.parts().cells ||
      problem.parts().capacities || has_legs(problem)) {
    route = cheapest_route(problem);
  }
  if (route == Route::list) return negative_by_list(inequality, run);
  if (route == Route::sorted) {
    if (auto found = negative_among_sorted(inequality, run)) return std::move(*found);
    route = problem.parts().points ? route_in_space(problem) : route_for_terms(problem);
  }
  if (route == Route::staircase) {
    if (auto found = inequality.weight >= 0 ? negative_by_staircase(inequality, run) : std::nullopt) {
      return std::move(*found);
    }
    route = route_in_space(problem);
  }
  if (route == Route::boxes) {
    // A scan takes over where the boxes would take longer.
    constexpr std::uint64_t few_cells = 1 << 16;
    constexpr std::uint64_t steps_per_cell = 256;  // of those few, where the boxes' own work counts
    const std::uint64_t cells = cell_count(problem.shape());
    const bool can_scan = cells <= limits::scanned_cells;
    auto found = negative_by_boxes(
        inequality, can_scan ? cells + steps_per_cell * std::min(cells, few_cells) : limits::box_steps, run);
    if (found) return std::move(*found);
    if (!can_scan) throw InputError(too_many_ties());
    route = scanning_route(problem);
  }
  if (route == Route::partners) return negative_by_partners(inequality, run);
  if (route == Route::groups) return negative_by_groups(inequality, run);
  if (route == Route::distances) return negative_by_distances(inequality, run);
  if (problem.parts().points) {
    const Problem paired = with_pair_terms(problem, run);
    return negative_cells({paired, inequality.weight, inequality.potentials, inequality.enough}, route, run);
  }
  if (route == Route::scan) return negative_by_scan(inequality, run);
  const Elimination plan = plan_elimination(problem);
  if (plan.order.size() < problem.shape().size()) throw InputError("the cost terms are too entangled to eliminate");
  return negative_by_elimination(inequality, plan, run);
}

// They are the cells that violate the inequality once the first axis's potentials have risen by `gap`.
std::vector<Cell> cells_within(const Fraction& gap, Inequality inequality, Route route, Run& run) {
  Scaled& potentials = inequality.potentials;
  const Int rise = gap.numerator * potentials.denominator;
  potentials.denominator *= gap.denominator;
  for (auto& axis : potentials.numerators) {
    for (Int& numerator : axis) numerator *= gap.denominator;
  }
  for (Int& numerator : potentials.numerators[0]) numerator += rise;
  inequality.enough = limits::searched_cells + 1;
  std::vector<Cell> cells = negative_cells(inequality, route, run);
  if (cells.size() <= limits::searched_cells) return cells;
  throw InputError(
      fmt::format("the cells that the potentials leave to a search are past the limit of {}", limits::searched_cells));
}

AllCells on_every_cell(const Inequality& inequality, Route route, Run& run) {
  constexpr std::size_t cells_per_task = 1 << 11;
  const std::vector<Cell> cells = negative_cells(inequality, route, run);
  std::vector<AllCells> parts(cells.size() / cells_per_task + 1);
  run.parallel_ranges(cells.size(), cells_per_task, [&](std::size_t first, std::size_t last) {
    parts[first / cells_per_task] = on_negative_cells(std::span(cells).subspan(first, last - first), inequality);
  });
  std::vector<std::vector<Fraction>> losses(1);
  for (AllCells& part : parts) {
    if (part.failure) return std::move(part);
    losses[0].push_back(std::move(part.loss));
  }
  return {std::nullopt, sum_of_list(scaled(losses))};
}

}  // namespace axial::checker
