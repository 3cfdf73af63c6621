#include "cli/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "axial/multistage.hpp"
#include "io/text/source.hpp"
#include "model/cost_storage.hpp"
#include "model/names.hpp"
#include "model/rationals.hpp"
#include "model/shape.hpp"
#include "paper/feasibility.hpp"

namespace axial::cli {
namespace {

constexpr std::size_t most_rows = 20;
using Table = std::vector<std::vector<std::string>>;

/// The first row is the header. A label must not be able to steer the terminal.
void print_table(io::Output& out, Table rows, std::size_t count) {
  const auto letters = [](const std::string& text) {
    return static_cast<std::size_t>(
        std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xc0) != 0x80; }));
  };
  std::vector<std::size_t> widths(rows[0].size());
  for (auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      row[k] = io::printable(row[k]);
      widths[k] = std::max(widths[k], letters(row[k]));
    }
  }
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      out.print("  {}{}", row[k], k + 1 < row.size() ? std::string(widths[k] - letters(row[k]), ' ') : "\n");
    }
  }
  if (count >= rows.size()) out.print("  ... and {} more; --plan writes the whole plan\n", count + 1 - rows.size());
}

std::string amount_text(const Rational& amount) {
  return amount.get_str().size() <= 40 ? amount.get_str() : "~" + decimal_text(amount);
}

void print_plan(io::Output& out, const Problem& problem, const Plan& plan) {
  out.print("plan       {} positive cells; Theorem 4 allows {}\n", plan.size(), basis_size(problem.shape()));
  Table rows(1 + std::min(plan.size(), most_rows));
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
      rows[row].push_back(row == 0 ? axis_name(problem, axis) : label_of(problem, axis, plan[row - 1].cell[axis]));
    }
    rows[row].push_back(row == 0 ? "amount" : amount_text(plan[row - 1].amount));
  }
  if (!plan.empty()) print_table(out, rows, plan.size());
  const auto is_whole = [](const Rational& amount) { return amount.get_den() == 1; };
  if (std::ranges::all_of(problem.marginals(),
                          [&](const auto& marginal) { return std::ranges::all_of(marginal, is_whole); }) &&
      !std::ranges::all_of(plan, is_whole, &PlanEntry::amount)) {
    out.print(
        "note       the plan is fractional, so it is not an assignment; no whole-number plan is better than it\n");
  }
}

/// One table for each term on two axes.
void print_flows(io::Output& out, const Problem& problem, const Plan& plan) {
  const std::size_t shown = problem.terms().size() > 3 ? 4 : 12;
  for (const CostTerm& term : problem.terms()) {
    if (term.axes.size() != 2 || problem.shape().size() == 2 || plan.empty()) continue;
    const std::vector<Flow> flows = flows_between(plan, term.axes[0], term.axes[1]);
    Table rows{{axis_name(problem, term.axes[0]), axis_name(problem, term.axes[1]), "amount"}};
    for (const Flow& flow : std::span(flows).first(std::min(flows.size(), shown))) {
      rows.push_back({label_of(problem, term.axes[0], flow.from), label_of(problem, term.axes[1], flow.to),
                      amount_text(flow.amount)});
    }
    out.print("flows      axis {} to axis {}\n", term.axes[0], term.axes[1]);
    print_table(out, rows, flows.size());
  }
}

void print_problem(io::Output& out, const Problem& problem) {
  out.print("problem    {}, {} cells", shape_text(problem.shape()), exact_cell_count(problem.shape()).get_str());
  const CostTerm& first = problem.terms()[0];
  if (problem.terms().size() > 1 || first.axes.size() < problem.shape().size()) {
    out.print(", cost terms: {}", problem.terms().size());
  } else if (const std::size_t forbidden = CostStorage::of(first.costs).forbidden_entries; forbidden > 0) {
    out.print(", {} forbidden", forbidden);
  }
  out.print(", {}\n", problem.sense() == Sense::maximize ? "maximize" : "minimize");
}

void print_method(io::Output& out, const SolveOptions& options, const Solution& solution) {
  const Statistics& counts = solution.statistics;
  if (solution.method == Method::guided) {
    return out.print("method     guided: {} pricing rounds, {} pivots, {} exact repairs\n", counts.rounds,
                     counts.pivots, counts.exact_repairs);
  }
  const auto epsilon = options.epsilon.value_or(Epsilon::symbolic()).value;
  out.print(
      "method     paper, {}: {} master pivots, {} at all levels, {} degenerate, {} ties broken lexicographically\n",
      !epsilon        ? "symbolic ε"
      : *epsilon == 0 ? "no perturbation"
                      : "ε = " + epsilon->get_str(),
      counts.master_pivots, counts.pivots, counts.degenerate_pivots, counts.lexicographic_ties);
}

void print_proof(io::Output& out, const Problem& problem, const Infeasible& proof) {
  out.print("infeasible {}\n", infeasibility_text(problem));
  out.print("proof      these potentials sum to at most 0 on each allowed cell, but the marginals weigh them to {}\n",
            total_weight(proof.potentials, problem.marginals()).get_str());
  Table rows;
  for (std::size_t axis = 0; axis < proof.potentials.size(); ++axis) {
    const auto& potentials = proof.potentials[axis];
    std::string values;
    for (const auto& value : std::span(potentials).first(std::min(potentials.size(), most_rows))) {
      values += amount_text(value) + " ";
    }
    rows.push_back({axis_name(problem, axis), values + (potentials.size() > most_rows ? "..." : "")});
  }
  print_table(out, rows, 0);
}

}  // namespace

std::string infeasibility_text(const Problem& problem) {
  if (!paper::unequal_totals(problem.marginals())) return "the forbidden cells leave no plan";
  std::vector<std::string> totals;
  for (const auto& marginal : problem.marginals()) {
    const Rational total = sum_of(marginal);
    totals.push_back(total.get_den() == 1 ? total.get_str()
                                          : fmt::format("{} (~{})", total.get_str(), decimal_text(total, 20)));
  }
  const bool has_unit_marginals = std::ranges::all_of(problem.marginals(), [](const auto& marginal) {
    return std::ranges::count(marginal, 1) == std::ssize(marginal);
  });
  return fmt::format(
      "the totals differ (Theorem 1): {}; {}", fmt::join(totals, ", "),
      has_unit_marginals
          ? "each index has the amount 1, and a rectangular assignment needs dummy indices to be square (--normalize "
            "would solve another problem); --marginals gives other amounts"
          : "if the marginals are weights, use --normalize; if the surplus is real, add a dummy index that takes it");
}

void print_summary(io::Output& out, const Problem& problem, const SolveOptions& options, const Solution& solution) {
  print_problem(out, problem);
  if (const auto* answer = std::get_if<Optimal>(&solution.certificate)) {
    const Rational& objective = answer->objective;
    out.print("objective  {}{}\n", objective.get_str(),
              objective.get_den() == 1 ? "" : " (~" + decimal_text(objective) + ")");
    print_plan(out, problem, answer->plan);
    print_flows(out, problem, answer->plan);
  } else {
    print_proof(out, problem, std::get<Infeasible>(solution.certificate));
  }
  print_method(out, options, solution);
  out.print("check      certificate accepted by the independent checker\n");
}

}  // namespace axial::cli
