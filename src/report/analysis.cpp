#include "report/analysis.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "io/write/analysis_json.hpp"
#include "model/names.hpp"
#include "model/parts.hpp"
#include "model/setting.hpp"
#include "model/storage/rationals.hpp"
#include "report/limit_use.hpp"
#include "report/summary.hpp"
#include "report/text_table.hpp"

namespace axial::report {
namespace {

using Line = std::vector<std::string>;

Line joined(Line line, const Line& others) {
  line.insert(line.end(), others.begin(), others.end());
  return line;
}

void print_whole_table(io::Output& out, Table rows) {
  const std::size_t count = rows.size() - 1;
  print_table(out, std::move(rows), count);
}

std::string end_text(const Limit& end, const char* infinite) { return end ? price_text(*end) : infinite; }
std::string signed_text(const Rational& value) { return fmt::format("{}{}", value > 0 ? "+" : "", price_text(value)); }
/// Exact if that is short enough to read.
std::string result_text(const Rational& value) {
  const std::string text = amount_text(value);
  return text.starts_with('~') ? text : value_text(value);
}

void print_cost_ranges(io::Output& out, const Problem& problem, const Explanation& explanation, bool are_used) {
  Table rows{joined(route_header(problem), {"amount", "cost", "lowest", "highest"})};
  for (const ExplainedCell& cell : explanation.cells) {
    if ((cell.amount > 0) != are_used) continue;
    rows.push_back(joined(route_labels(problem, cell.cell, cell.term),
                          {price_text(cell.amount), price_text(cell.cost), end_text(cell.cost_range.low, "-inf"),
                           end_text(cell.cost_range.high, "inf")}));
  }
  if (rows.size() == 1) return;
  out.write(are_used ? "cells      the plan is optimal just while one cell's cost is from its lowest to its highest\n"
                     : "unused     the same for the cells that the plan leaves empty\n");
  print_whole_table(out, std::move(rows));
}

void print_ties(io::Output& out, const Problem& problem, const Explanation& explanation) {
  if (explanation.is_unique) return out.write("ties       none: no other plan is optimal\n");
  out.write("ties       other plans are optimal too; over all of them, these cells hold from the least to the most\n");
  Table rows{joined(route_header(problem), {"amount", "least", "most"})};
  for (const ExplainedCell& cell : explanation.cells) {
    const auto& [least, most] = cell.amount_range;
    if (least != most) {
      rows.push_back(joined(route_labels(problem, cell.cell, cell.term),
                            {price_text(cell.amount), end_text(least, ""), end_text(most, "inf")}));
    }
  }
  print_whole_table(out, std::move(rows));
  if (!explanation.whole_plan) return;
  out.write("whole      the plan above is fractional, but this one in whole numbers is as good\n");
  print_whole_table(out, plan_table(problem, *explanation.whole_plan, explanation.whole_plan->size()));
}

void print_rates(io::Output& out, const Problem& problem, const Explanation& explanation) {
  if (problem.parts().integer) return out.write("limits     whole numbers have no rates, as their optimum jumps\n");
  const bool has_partners =
      std::ranges::any_of(explanation.limits, [](const auto& limit) { return !limit.partners.empty(); });
  out.write("limits     what each unit more or less does to the objective, and for how many units that holds\n");
  Table rows{{"limit", "of", "is", "used", "more", "for", "less", "for"}};
  if (has_partners) rows[0].emplace_back("together with");
  for (const ExplainedLimit& limit : explanation.limits) {
    Line& row = rows.emplace_back(Line{std::string(io::word_for(limit.limit.kind)), place_text(problem, limit.limit),
                                       price_text(limit.value), price_text(limit.used)});
    for (const std::optional<Rate>& rate : {limit.rising, limit.falling}) {
      row.insert(row.end(), {rate ? signed_text(rate->value) : "no plan", rate ? end_text(rate->reach, "inf") : "-"});
    }
    if (!limit.partners.empty()) row.push_back(partners_text(problem, limit));
  }
  print_whole_table(out, std::move(rows));
}

/// How a plan differs from another, for a few cells.
std::string changes_text(const Problem& problem, const Plan& from, const Plan& to) {
  constexpr std::size_t most_changes = 8;
  std::map<Cell, Rational> changes;
  for (const auto& [cell, amount] : to) changes[cell] = amount;
  for (const auto& [cell, amount] : from) changes[cell] -= amount;
  Line texts;
  for (const auto& [cell, change] : changes) {
    if (change != 0 && is_a_route(problem, cell)) {
      texts.push_back(fmt::format("{} ({})", signed_text(change), labels_of(problem, cell)));
    }
  }
  if (texts.size() > most_changes) {
    texts[most_changes - 1] = fmt::format("and {} more", texts.size() + 1 - most_changes);
    texts.resize(most_changes);
  }
  return fmt::format("{}", fmt::join(texts, " "));
}

void print_violations(io::Output& out, const Problem& problem, const std::vector<Violation>& violations) {
  out.print("feasible   no: it misses {} {}, by up to {}\n", violations.size(),
            violations.size() == 1 ? "limit" : "limits", price_text(abs(violations[0].residual)));
  Table rows{{"limit", "of", "the plan has", "off by"}};
  for (Violation each : std::span(violations).first(std::min(violations.size(), most_rows))) {
    // In a network, a place's sum has a buffer in it, and an idle cell falls below 0 by what exceeds the place's
    // capacity.
    const Transshipment* reduced = transshipment_of(problem);
    if (reduced != nullptr && each.cell.empty()) each.value -= reduced->indices[each.axis][each.index].buffer;
    if (reduced != nullptr && each.kind == Violation::Kind::negative && !is_a_route(problem, each.cell)) {
      each = {Violation::Kind::capacity,
              reduced->indices[0][each.cell[0]].buffer - each.value,
              -each.residual,
              0,
              0,
              each.cell};
    }
    rows.push_back({std::string(io::word_for(each.kind)), place_text(problem, each), price_text(each.value),
                    signed_text(each.residual)});
  }
  print_table(out, std::move(rows), violations.size());
}

}  // namespace

std::string partners_text(const Problem& problem, const ExplainedLimit& limit) {
  Line partners;
  for (const LimitChange& partner : limit.partners) {
    partners.push_back(partner.kind == LimitChange::Kind::total ? "the total" : place_text(problem, partner));
  }
  return fmt::format("{}", fmt::join(partners, "; "));
}

void print_explanation(io::Output& out, const Problem& problem, const Explanation& explanation) {
  print_problem(out, problem);
  out.print("objective  {}\n", value_text(explanation.objective));
  print_cost_ranges(out, problem, explanation, true);
  print_rates(out, problem, explanation);
  print_ties(out, problem, explanation);
  print_cost_ranges(out, problem, explanation, false);
}

void print_ranking(io::Output& out, const Problem& problem, const std::vector<RankedPlan>& plans, std::size_t asked) {
  print_problem(out, problem);
  out.print("objective  {}\n", value_text(plans.at(0).objective));
  print_plan(out, problem, plans[0].plan);
  out.print("best       {} {} in whole numbers; {}\n", plans.size(), plans.size() == 1 ? "plan" : "plans",
            plans.size() < asked ? "there is no other" : "no other is better than the last");
  Table rows{{"rank", "objective", "changes from the plan above"}};
  for (const RankedPlan& ranked : plans) {
    const bool is_first = rows.size() == 1;
    rows.push_back({std::to_string(rows.size()), price_text(ranked.objective),
                    is_first ? "none" : changes_text(problem, plans[0].plan, ranked.plan)});
  }
  print_whole_table(out, std::move(rows));
}

void print_sweep(io::Output& out, const Problem& first, const Sweep& sweep) {
  const std::vector<Sweep::Breakpoint>& points = sweep.breakpoints();
  print_problem(out, first);
  out.print("sweep      as the {} move from t = 0 to 1, the optimum has {} {}\n",
            sweep.moves_costs() ? "costs" : "limits", points.size() - 1, points.size() == 2 ? "piece" : "pieces");
  // Past this many pieces, the changes would be too many to read.
  const bool shows_changes = points.size() <= 5 * most_rows;
  Table rows{{"t", "objective", "slope"}};
  if (shows_changes) rows[0].emplace_back(sweep.moves_costs() ? "the plan changes here by" : "the plan has changed by");
  for (std::size_t k = 0; k < points.size(); ++k) {
    const auto& [t, objective] = points[k];
    Line& row = rows.emplace_back(Line{price_text(t), price_text(objective)});
    row.push_back(k + 1 < points.size() ? signed_text((points[k + 1].objective - objective) / (points[k + 1].t - t))
                                        : "-");
    if (!shows_changes || k == 0) continue;
    std::string changes = changes_text(first, sweep.plan_at(points[k - 1].t), sweep.plan_at(t));
    if (!changes.empty()) row.push_back(std::move(changes));
  }
  print_whole_table(out, std::move(rows));
}

void print_certification(io::Output& out, const Problem& problem, const Certification& result) {
  print_problem(out, problem);
  result.is_feasible() ? out.write("feasible   yes\n") : print_violations(out, problem, result.violations);
  out.print("objective  {}\n",
            result.objective ? result_text(*result.objective) : "none, as the plan uses a forbidden cell");
  if (!result.optimum) return out.write("optimum    none: the problem has no plan\n");
  out.print("optimum    {}\n", result_text(result.optimum->objective));
  if (result.gap) out.print("gap        {}\n", result_text(*result.gap));
  if (result.is_feasible()) {
    return out.print("verdict    {}\n", result.is_optimal() ? "optimal" : "feasible, but not optimal");
  }
  out.print("verdict    not feasible; {}\n",
            !result.repaired_gap ? "no exact plan uses only its cells"
            : *result.repaired_gap == 0
                ? "an exact plan on its cells is optimal"
                : "the best exact plan on its cells has the gap " + result_text(*result.repaired_gap));
}

}  // namespace axial::report
