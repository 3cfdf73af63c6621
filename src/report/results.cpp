#include "report/results.hpp"

#include <algorithm>
#include <chrono>

#include "axial/error.hpp"
#include "axial/solve.hpp"
#include "io/write/analysis_json.hpp"
#include "model/base/limits.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/parts.hpp"
#include "model/plans.hpp"
#include "report/analysis.hpp"
#include "report/limit_use.hpp"
#include "report/plan_sheets.hpp"
#include "report/summary.hpp"

namespace axial::report {
namespace {

/// The lanes of a problem with limits on legs, or else its cells.
double route_count(const Problem& problem) {
  if (!has_legs(problem)) return static_cast<double>(place_count(problem));
  double lanes = 0;
  for (const CostTerm& term : problem.parts().terms) lanes += static_cast<double>(term.costs.size());
  return lanes;
}

Workbook::Value end_of_range(const Limit& end) { return end ? Workbook::Value(*end) : Workbook::Value("no limit"); }

void add_limits(Workbook& book, const Problem& problem, const Results& results) {
  std::optional<Prices> prices;
  // Whole numbers have no prices.
  if (results.optimum != nullptr && !problem.parts().integer) prices.emplace(*results.optimum);
  std::vector<std::string> header{"limit", "of", "is", "used", "to spare", "binding"};
  if (prices) header.emplace_back("price");
  book.add_sheet("Limits", std::move(header));
  const Listed listed = route_count(problem) < limits::sheet_rows ? Listed::all : Listed::used;
  for_each_limit(problem, results.plan, prices ? &*prices : nullptr, listed, [&](const LimitUse& use) {
    using enum LimitChange::Kind;
    const bool is_from_below = use.limit.kind == min || use.limit.kind == floor || use.limit.kind == leg_floor;
    Workbook::Row row{std::string(io::word_for(use.limit.kind)),
                      place_text(problem, use.limit),
                      use.value,
                      use.used,
                      Rational(is_from_below ? use.used - use.value : use.value - use.used),
                      use.is_binding ? "yes" : ""};
    if (prices) row.emplace_back(use.price);
    book.add_row(row);
  });
}

void add_cost_ranges(Workbook& book, const Problem& problem, const Explanation& explanation) {
  std::vector<std::string> header = route_header(problem);
  header.insert(header.end(), {"amount", "unit cost", "optimal from cost", "up to cost", "least in any optimum",
                               "most in any optimum"});
  book.add_sheet("Cost ranges", std::move(header));
  for (const ExplainedCell& cell : explanation.cells) {
    const std::vector<std::string> labels = route_labels(problem, cell.cell, cell.term);
    Workbook::Row row(labels.begin(), labels.end());
    row.insert(row.end(),
               {cell.amount, cell.cost, end_of_range(cell.cost_range.low), end_of_range(cell.cost_range.high),
                end_of_range(cell.amount_range.low), end_of_range(cell.amount_range.high)});
    book.add_row(row);
  }
}

void add_rates(Workbook& book, const Problem& problem, const Explanation& explanation) {
  book.add_sheet("Rates", {"limit", "of", "is", "used", "each unit more", "for up to", "each unit less", "for up to",
                           "together with"});
  for (const ExplainedLimit& limit : explanation.limits) {
    Workbook::Row row{std::string(io::word_for(limit.limit.kind)), place_text(problem, limit.limit), limit.value,
                      limit.used};
    for (const std::optional<Rate>& rate : {limit.rising, limit.falling}) {
      row.insert(row.end(), {rate ? Workbook::Value(rate->value) : "no plan",
                             rate ? end_of_range(rate->reach) : Workbook::Value()});
    }
    row.emplace_back(partners_text(problem, limit));
    book.add_row(row);
  }
}

void add_summary(Workbook& book, const Problem& problem, const Results& results) {
  book.add_sheet("Summary", {"item", "value"});
  book.add_row({"problem", problem_text(problem)});
  book.add_row({"status", results.optimum != nullptr ? "optimal, and accepted by the independent checker"
                          : results.bound            ? "the best plan of a search that was stopped"
                                                     : "a plan that comes with no proof"});
  if (std::ranges::all_of(results.plan, [&](const PlanEntry& entry) { return problem.cost(entry.cell).has_value(); })) {
    const Rational objective = plan_cost(results.plan, problem);
    book.add_row({"objective", objective});
    if (objective.get_den() != 1 || !objective.get_num().fits_sint_p()) book.add_row({"exactly", objective.get_str()});
  }
  if (results.bound) book.add_row({"proved bound", *results.bound});
  if (results.explanation) {
    book.add_row({"ties", results.explanation->is_unique ? "no other plan is optimal" : "other plans are optimal too"});
  }
  if (results.optimum != nullptr && !results.explanation) {
    book.add_row({"cost ranges and rates", "left out, as they take long here; axial explain finds them"});
  }
  book.add_row({"written by", fmt::format("Axial {}", version())});
}

}  // namespace

std::optional<Explanation> explanation_for_workbook(const Problem& problem, const Optimal& answer,
                                                    const AnalysisOptions& options) {
  // In whole numbers, each cell takes searches of its own.
  const double routes = route_count(problem);
  const bool is_small = problem.parts().integer ? routes <= limits::whole_cells_in_workbook
                                                : routes * static_cast<double>(index_count(problem.shape())) <=
                                                      limits::explained_in_workbook;
  if (!is_small) return std::nullopt;
  // The size does not tell how many ties there are, and those may take far longer than all else.
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(limits::report_seconds_in_workbook);
  bool is_late = false;
  AnalysisOptions limited = options;
  limited.on_progress = [&](const Progress& progress) {
    if (options.on_progress && !options.on_progress(progress)) return false;
    is_late = std::chrono::steady_clock::now() > deadline;
    return !is_late;
  };
  try {
    return Analysis(problem, answer).explain(false, limited);
  } catch (const Stopped&) {
    if (!is_late) throw;
    return std::nullopt;
  }
}

void write_workbook(io::Output& out, const Problem& problem, const Results& results) {
  Workbook book;
  add_plan_sheets(book, problem, results.plan);
  add_limits(book, problem, results);
  if (results.explanation) add_cost_ranges(book, problem, *results.explanation);
  if (results.explanation && !results.explanation->limits.empty()) add_rates(book, problem, *results.explanation);
  add_summary(book, problem, results);
  book.write(out);
}

}  // namespace axial::report
