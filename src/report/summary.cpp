#include "report/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "axial/multistage.hpp"
#include "io/text/source.hpp"
#include "model/base/option_names.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/names.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "model/points.hpp"
#include "model/setting.hpp"
#include "model/storage/cost_storage.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"
#include "report/infeasibility.hpp"
#include "report/limits.hpp"
#include "report/text_table.hpp"

namespace axial::report {
namespace {

std::string plan_hint() { return fmt::format("; {} writes the whole plan", spelled(Option::write_plan)); }

/// One table for each term on two axes.
void print_flows(io::Output& out, const Problem& problem, const Plan& plan) {
  const std::size_t shown = problem.parts().terms.size() > 3 ? 4 : 12;
  for (const CostTerm& term : problem.parts().terms) {
    if (term.axes.size() != 2 || problem.shape().size() == 2 || plan.empty()) continue;
    const std::vector<Flow> flows = flows_between(plan, term.axes[0], term.axes[1]);
    Table rows{{axis_name(problem, term.axes[0]), axis_name(problem, term.axes[1]), "amount"}};
    for (const Flow& flow : std::span(flows).first(std::min(flows.size(), shown))) {
      rows.push_back({label_of(problem, term.axes[0], flow.from), label_of(problem, term.axes[1], flow.to),
                      amount_text(flow.amount)});
    }
    const auto number = static_cast<std::size_t>(&term - problem.parts().terms.data());
    const bool is_named = number < Setting::of(problem).tables.size();
    out.print("flows      {}\n", is_named ? io::printable(leg_name(problem, number))
                                          : fmt::format("axis {} to axis {}", term.axes[0], term.axes[1]));
    print_table(out, rows, flows.size(), plan_hint());
  }
}

/// Whether every index has the amount 1, which is what a table of costs alone gets; or with `normalized` 1/n on an axis
/// of size n. A surplus makes such an amount a max.
bool has_unit_amounts(const Problem& problem, bool normalized) {
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    const Rational unit = ratio(1, normalized ? problem.shape()[axis] : 1);
    for (std::size_t index = 0; index < problem.shape()[axis]; ++index) {
      const Rational* most = max_of(problem, axis, index);
      if (most == nullptr || *most != unit) return false;
    }
  }
  return true;
}

/// Says what the amounts are, where a user may have had others in mind.
void print_amounts(io::Output& out, const Problem& problem) {
  const char* bound = has_ranges(problem) ? "at most " : "";
  if (has_unit_amounts(problem, false)) {
    out.print("amounts    {}1 for every index, as in an assignment; {} gives others\n", bound,
              spelled(Option::marginals));
  } else if (has_unit_amounts(problem, true)) {
    out.print("amounts    {}1/n for every index of an axis of size n; {} gives others\n", bound,
              spelled(Option::marginals));
  }
  if (!problem.parts().points || has_ranges(problem)) return;
  const Rational total = sum_of(problem.marginals()[0]);
  const auto has_that_total = [&](const std::vector<Rational>& masses) { return sum_of(masses) == total; };
  if (total == 1 || sgn(total) == 0 || !std::ranges::all_of(problem.marginals(), has_that_total)) return;
  if (const std::string factor = price_text(total); factor != "~1") {
    out.print(
        "note       each cloud has the mass {0}, so the objective is {0} times the cost between distributions; {1} "
        "gives that\n",
        factor, spelled(Option::normalize));
  }
}

std::string parts_text(const Problem& problem) {
  std::vector<std::string> texts{shape_text(problem.shape()), exact_cell_count(problem.shape()).get_str() + " cells"};
  const ProblemParts& parts = problem.parts();
  if (parts.cells) texts.push_back(fmt::format("{} listed", parts.cells->size()));
  if (parts.points) {
    texts.push_back(fmt::format("points of dimension {}, {}", parts.points->dimension, name_of(parts.points->metric)));
    if (parts.points->resolution) texts.back() += " to multiples of " + price_text(*parts.points->resolution);
  } else if (parts.outcome) {
    texts.push_back(
        fmt::format("costs by the {} of the values", parts.outcome->of == OutcomeCosts::Of::sum ? "sum" : "largest"));
  } else if (!parts.cells && (parts.terms.size() > 1 || parts.terms[0].axes.size() < problem.shape().size())) {
    texts.push_back(fmt::format("cost terms: {}", parts.terms.size()));
  } else if (const std::size_t forbidden = CostStorage::of(flat_costs(problem)).forbidden_entries; forbidden > 0) {
    texts.push_back(fmt::format("{} forbidden", forbidden));
  }
  if (has_ranges(problem)) texts.emplace_back("ranges");
  if (parts.capacities) texts.emplace_back("capacities");
  if (parts.floors) texts.emplace_back("floors");
  if (std::ranges::any_of(parts.legs, [](const LegLimits& leg) { return leg.capacities || leg.floors; })) {
    texts.emplace_back("limits on lanes");
  }
  if (parts.total) texts.push_back("total " + amount_text(*parts.total));
  return fmt::format("{}", fmt::join(texts, ", "));
}

/// The decimal logarithm of a positive number, to within 2.
long magnitude(const Rational& value) {
  return static_cast<long>(mpz_sizeinbase(value.get_num_mpz_t(), 10)) -
         static_cast<long>(mpz_sizeinbase(value.get_den_mpz_t(), 10));
}

/// For Euclidean distances, the interval that holds the optimum of the unrounded ones. The problem's own optimum lies
/// from `least` to `most`. The ends are moved outward to short decimals.
void print_unrounded(io::Output& out, const Problem& problem, const Rational& least, const Rational& most) {
  const auto& points = problem.parts().points;
  if (!points || points->metric != Metric::euclidean) return;
  const std::optional<Rational> allowance = rounding_allowance(problem);
  if (!allowance) return out.print("unrounded  with unrounded distances there may be no optimum\n");
  if (*allowance == 0) return;
  const Rational high = most + *allowance;
  const Rational low = std::max<Rational>(least - *allowance, 0);
  // The last digit that is shown is about a hundredth of the interval's width, if that takes few enough digits.
  constexpr long most_digits = 30;
  const Rational step = power_of_ten(std::max(magnitude(high - low) - 2, magnitude(high) + 2 - most_digits));
  out.print("unrounded  with unrounded distances the optimum is between {} and {}\n",
            decimal_text(floor_of(low / step) * step, most_digits + 2),
            decimal_text(ceiling_of(high / step) * step, most_digits + 2));
}

/// As `value_text`, but a long fraction is left out.
std::string short_value_text(const Rational& value) {
  constexpr std::size_t longest_fraction = 60;
  return value.get_str().size() <= longest_fraction ? value_text(value) : '~' + decimal_text(value);
}

void print_method(io::Output& out, const SolveOptions& options, const Solution& solution) {
  const Statistics& counts = solution.statistics;
  if (solution.method == Method::guided) {
    return out.print("method     guided: {} pricing rounds, {} pivots, {} exact repairs\n", counts.rounds,
                     counts.pivots, counts.exact_repairs);
  }
  const auto [epsilon, kind] = options.epsilon.value_or(Epsilon::symbolic());
  out.print(
      "method     paper, {}: {} master pivots, {} at all levels, {} degenerate, {} ties broken lexicographically\n",
      kind == Epsilon::Kind::generic ? "generic perturbation"
      : kind == Epsilon::Kind::safe  ? "a safe ε"
      : !epsilon                     ? "symbolic ε"
      : *epsilon == 0                ? "no perturbation"
                                     : "ε = " + epsilon->get_str(),
      counts.master_pivots, counts.pivots, counts.degenerate_pivots, counts.lexicographic_ties);
}

}  // namespace

Table plan_table(const Problem& problem, const Plan& plan, std::size_t most) {
  Table rows(1);
  if (transshipment_of(problem) != nullptr) {
    rows[0] = route_header(problem);
    for (const auto& [lane, flow] : used_lanes(problem, plan)) {
      if (rows.size() <= most) {
        rows.emplace_back(route_labels(problem, cell_at_place(problem, lane))).push_back(amount_text(flow));
      }
    }
  } else {
    for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) rows[0].push_back(axis_name(problem, axis));
    for (const auto& [cell, amount] : std::span(plan).first(std::min(plan.size(), most))) {
      rows.emplace_back(route_labels(problem, cell)).push_back(amount_text(amount));
    }
  }
  rows[0].emplace_back("amount");
  return rows;
}

void print_plan(io::Output& out, const Problem& problem, const Plan& plan) {
  if (transshipment_of(problem) != nullptr) {
    const std::size_t lanes = used_lanes(problem, plan).size();
    out.print("flows      {} lanes are used\n", lanes);
    if (lanes > 0) print_table(out, plan_table(problem, plan, most_rows), lanes, plan_hint());
    return;
  }
  out.print("plan       {} positive cells", plan.size());
  if (problem.is_plain()) {
    out.print("; Theorem 4 allows {}\n", basis_size(problem.shape()));
  } else {
    out.print(", which move {}\n", amount_text(sum_of(axial_sums(plan, {problem.shape()[0]})[0])));
  }
  if (!plan.empty()) print_table(out, plan_table(problem, plan, most_rows), plan.size(), plan_hint());
  const auto is_whole = [](const Rational& amount) { return amount.get_den() == 1; };
  if (problem.is_plain() &&
      std::ranges::all_of(problem.marginals(),
                          [&](const auto& marginal) { return std::ranges::all_of(marginal, is_whole); }) &&
      !std::ranges::all_of(plan, is_whole, &PlanEntry::amount)) {
    out.print("note       the plan is fractional, so it is not an assignment; {} finds the best whole one\n",
              spelled(Option::integer));
  }
}

std::string problem_text(const Problem& problem) {
  const Transshipment* reduced = transshipment_of(problem);
  return fmt::format("{}{}, {}",
                     reduced != nullptr ? fmt::format("a network of {} places and {} lanes",
                                                      reduced->network.places.size(), reduced->network.lanes.size())
                                        : parts_text(problem),
                     problem.parts().integer ? ", whole numbers" : "",
                     problem.sense() == Sense::maximize ? "maximize" : "minimize");
}

void print_problem(io::Output& out, const Problem& problem) {
  out.print("problem    {}\n", problem_text(problem));
  if (transshipment_of(problem) == nullptr) print_amounts(out, problem);
}

std::string value_text(const Rational& value) {
  return value.get_str() + (value.get_den() == 1 ? "" : " (~" + decimal_text(value) + ")");
}

void print_answer(io::Output& out, const Problem& problem, const Optimal& answer) {
  print_problem(out, problem);
  out.print("objective  {}\n", value_text(answer.objective));
  print_unrounded(out, problem, answer.objective, answer.objective);
  print_plan(out, problem, answer.plan);
  print_flows(out, problem, answer.plan);
  print_limits(out, problem, answer);
}

std::string bound_text(const Problem& problem, const Unfinished& best) {
  const std::string bound =
      fmt::format("no plan is {} {}", problem.sense() == Sense::maximize ? "above" : "below", value_text(best.bound));
  if (!best.objective) return "there is no plan yet; " + bound;
  return fmt::format("the best plan so far has {}, and is not proved optimal; {}", value_text(*best.objective), bound);
}

void print_unfinished(io::Output& out, const Problem& problem, const Unfinished& best) {
  print_problem(out, problem);
  out.print("stopped    {}\n", bound_text(problem, best));
  if (best.objective) {
    print_unrounded(out, problem, std::min(best.bound, *best.objective), std::max(best.bound, *best.objective));
    const Rational gap = abs(*best.objective - best.bound);
    const Rational size = std::max<Rational>(abs(*best.objective), abs(best.bound));
    out.print("gap        {}, or {}%\n", value_text(gap), decimal_text(size == 0 ? size : 100 * gap / size, 3));
    print_plan(out, problem, best.plan);
    print_flows(out, problem, best.plan);
  }
  out.print("check      the bound {}accepted by the independent checker\n", best.objective ? "and the plan " : "");
}

void print_distance(io::Output& out, const Problem& problem, const Rational& objective) {
  if (problem.parts().points.value().metric == Metric::sqeuclidean) {
    // The root of p / q is the root of p q, over q. It gets 64 more bits, and is exact if it is rational.
    constexpr mp_bitcnt_t more_bits = 64;
    const Rational root = ratio(sqrt(mpz_class(objective.get_num() * objective.get_den()) << 2 * more_bits),
                                objective.get_den() << more_bits);
    out.print("W_2        {}\n", root * root == objective ? short_value_text(root) : '~' + decimal_text(root));
    out.print("squared    {}\n", short_value_text(objective));
  } else {
    out.print("W_1        {}\n", short_value_text(objective));
    print_unrounded(out, problem, objective, objective);
  }
  out.print("check      certificate accepted by the independent checker\n");
}

void print_barycenter(io::Output& out, const Rational& cost, const Cloud& barycenter, bool is_unwritten) {
  out.print("cost       {}\n", short_value_text(cost));
  out.print("barycenter {} points{}\n", barycenter.masses.size(),
            is_unwritten ? "; -o writes them, and --plot draws them" : "");
  out.print("check      certificate accepted by the independent checker\n");
}

void print_summary(io::Output& out, const Problem& problem, const SolveOptions& options, const Solution& solution,
                   const Shortage& shortage) {
  if (const auto* answer = std::get_if<Optimal>(&solution.certificate)) {
    print_answer(out, problem, *answer);
  } else {
    print_problem(out, problem);
    print_infeasibility(out, problem, std::get<Infeasible>(solution.certificate), shortage);
  }
  print_method(out, options, solution);
  out.print("route      {}\n", fmt::join(solution.statistics.route, ", "));
  if (problem.parts().integer) {
    const std::size_t steps = std::visit([](const auto& claim) { return claim.tree.steps(); }, solution.certificate);
    out.print("search     {}\n", steps == 0 ? "the potentials need no tree"
                                            : fmt::format("{} nodes, and a tree of {} steps as the proof",
                                                          solution.statistics.nodes, steps));
  }
  const bool is_on_network = transshipment_of(problem) != nullptr &&
                             (std::holds_alternative<Optimal>(solution.certificate) || !problem.parts().integer);
  out.print("check      certificate accepted by the independent checker{}\n",
            is_on_network ? ", also on the network itself" : "");
}

}  // namespace axial::report
