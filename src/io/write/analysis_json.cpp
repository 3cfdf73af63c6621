#include "io/write/analysis_json.hpp"

#include <fmt/ranges.h>

#include <array>

#include "io/json/json_tree.hpp"
#include "model/names.hpp"

namespace axial::io {

std::string exact_json(const Limit& value) { return value ? '"' + value->get_str() + '"' : "null"; }

std::string interval_json(const Interval& range) {
  return fmt::format("[{}, {}]", exact_json(range.low), exact_json(range.high));
}

namespace {

/// Writes the start of the object, with the labels for all indices that follow.
void begin_answer(Output& out, std::string_view format, const Problem& problem) {
  out.print(R"({{"format": "{}", "version": 1, "sense": "{}",)"
            "\n \"axes\": [",
            format, problem.sense() == Sense::maximize ? "max" : "min");
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    out.print("{}\n  {{\"name\": {}, \"labels\": [", axis == 0 ? "" : ",", json_string(axis_name(problem, axis)));
    for (std::size_t index = 0; index < problem.shape()[axis]; ++index) {
      out.print("{}{}", index == 0 ? "" : ", ", json_string(label_of(problem, axis, index)));
    }
    out.write("]}");
  }
  out.write("]");
}

/// Writes the member `key` as a list with an entry on each line.
template <class Item, class Write>
void write_lines(Output& out, std::string_view key, const std::vector<Item>& items, Write write) {
  out.print(",\n \"{}\": [", key);
  for (const Item& item : items) {
    out.write(&item == items.data() ? "\n  {" : ",\n  {");
    write(item);
    out.write("}");
  }
  out.write("]");
}

template <class Item>
std::string cell_or_lane_json(const Item& item) {
  return item.term ? fmt::format(R"("term": {}, "entry": [{}])", *item.term, fmt::join(item.cell, ", "))
                   : fmt::format(R"("cell": [{}])", fmt::join(item.cell, ", "));
}

/// The members that say which limit this is, for a LimitChange or a Violation.
template <class Limited>
std::string place_json(const Limited& limited) {
  const std::string kind = fmt::format(R"("kind": "{}")", word_for(limited.kind));
  if (!limited.cell.empty()) return kind + ", " + cell_or_lane_json(limited);
  if (limited.kind == Limited::Kind::total) return fmt::format("{}", kind);
  return fmt::format(R"({}, "axis": {}, "index": {})", kind, limited.axis, limited.index);
}

std::string rate_json(const std::optional<Rate>& rate) {
  return rate ? fmt::format(R"({{"rate": {}, "reach": {}}})", exact_json(rate->value), exact_json(rate->reach))
              : "null";
}

void write_ranked(Output& out, const RankedPlan& ranked) {
  out.print(R"("objective": {}, "plan": )", exact_json(ranked.objective));
  write_plan_list(out, ranked.plan);
}

}  // namespace

std::string_view word_for(LimitChange::Kind kind) {
  return std::array{"amount", "min", "max", "capacity", "total", "floor", "capacity", "floor"}.at(
      static_cast<std::size_t>(kind));
}

std::string_view word_for(Violation::Kind kind) {
  constexpr std::array names{"amount",    "min",        "max",   "capacity", "total", "negative",
                             "forbidden", "fractional", "floor", "capacity", "floor"};
  return names.at(static_cast<std::size_t>(kind));
}

void write_plan_list(Output& out, const Plan& plan) {
  out.write("[");
  for (const PlanEntry& entry : plan) {
    out.print(R"({}{{"cell": [{}], "amount": {}}})", &entry == plan.data() ? "" : ", ", fmt::join(entry.cell, ", "),
              exact_json(entry.amount));
  }
  out.write("]");
}

void write_explanation(Output& out, const Problem& problem, const Explanation& explanation) {
  begin_answer(out, "axial-explanation", problem);
  out.print(",\n \"objective\": {}, \"is_unique\": {},\n \"whole_plan\": ", exact_json(explanation.objective),
            explanation.is_unique);
  explanation.whole_plan ? write_plan_list(out, *explanation.whole_plan) : out.write("null");
  write_lines(out, "cells", explanation.cells, [&](const ExplainedCell& cell) {
    out.print(R"({}, "amount": {}, "cost": {}, "cost_range": {}, "amount_range": {})", cell_or_lane_json(cell),
              exact_json(cell.amount), exact_json(cell.cost), interval_json(cell.cost_range),
              interval_json(cell.amount_range));
  });
  write_lines(out, "limits", explanation.limits, [&](const ExplainedLimit& limit) {
    std::vector<std::string> partners;
    for (const LimitChange& partner : limit.partners) partners.push_back('{' + place_json(partner) + '}');
    out.print(R"({}, "value": {}, "used": {}, "partners": [{}], "rising": {}, "falling": {})", place_json(limit.limit),
              exact_json(limit.value), exact_json(limit.used), fmt::join(partners, ", "), rate_json(limit.rising),
              rate_json(limit.falling));
  });
  out.write("}\n");
}

void write_ranking(Output& out, const Problem& problem, const std::vector<RankedPlan>& plans) {
  begin_answer(out, "axial-best-plans", problem);
  write_lines(out, "plans", plans, [&](const RankedPlan& ranked) { write_ranked(out, ranked); });
  out.write("}\n");
}

void write_sweep(Output& out, const Problem& problem, const std::vector<Sweep::Breakpoint>& breakpoints,
                 bool moves_costs, const std::function<Plan(const Rational&)>& plan_at) {
  begin_answer(out, "axial-sweep", problem);
  out.print(",\n \"moves\": \"{}\"", moves_costs ? "costs" : "limits");
  write_lines(out, "breakpoints", breakpoints, [&](const Sweep::Breakpoint& point) {
    out.print(R"("t": {}, )", exact_json(point.t));
    write_ranked(out, {point.objective, plan_at(point.t)});
  });
  out.write("}\n");
}

void write_vertices(Output& out, const Problem& problem, const VertexOptions& options,
                    const std::vector<ListedVertex>* vertices, const VertexCensus& census, bool is_complete) {
  const auto counts = [](const auto& by_key) {
    std::vector<std::string> members;
    for (const auto& [key, count] : by_key) {
      members.push_back(fmt::format(R"("{}": {})", mpz_class(key).get_str(), count.get_str()));
    }
    return fmt::format("{{{}}}", fmt::join(members, ", "));
  };
  begin_answer(out, "axial-vertices", problem);
  out.print(",\n \"is_complete\": {}, \"count\": {}", is_complete, census.vertices.get_str());
  if (options.up_to_symmetry) out.print(R"(, "classes": {})", census.listed);
  if (options.edges && is_complete) out.print(R"(, "edges": {})", mpz_class(census.degrees / 2).get_str());
  if (problem.is_plain()) out.print(R"(, "degenerate": {})", census.degenerate.get_str());
  out.print(",\n \"by_cells\": {},\n \"by_denominator\": {}", counts(census.by_cells), counts(census.by_denominator));
  if (vertices == nullptr) return out.write("}\n");
  write_lines(out, "vertices", *vertices, [&](const ListedVertex& vertex) {
    out.write(R"("plan": )");
    write_plan_list(out, vertex.plan);
    if (options.up_to_symmetry) out.print(R"(, "copies": {})", vertex.copies.get_str());
    if (options.edges) out.print(R"(, "neighbours": [{}])", fmt::join(vertex.neighbours, ", "));
  });
  out.write("}\n");
}

void write_certification(Output& out, const Problem& problem, const Certification& result) {
  begin_answer(out, "axial-certification", problem);
  out.print(",\n \"is_feasible\": {}, \"is_optimal\": {}, \"objective\": {}, \"optimum\": {}, \"gap\": {}",
            result.is_feasible(), result.is_optimal(), exact_json(result.objective),
            exact_json(result.optimum ? Limit(result.optimum->objective) : std::nullopt), exact_json(result.gap));
  write_lines(out, "violations", result.violations, [&](const Violation& violation) {
    out.print(R"({}, "value": {}, "residual": {})", place_json(violation), exact_json(violation.value),
              exact_json(violation.residual));
  });
  if (!result.repaired) return out.write(",\n \"repaired\": null}\n");
  out.print(",\n \"repaired\": {{\"gap\": {}, ", exact_json(result.repaired_gap));
  write_ranked(out, *result.repaired);
  out.write("}}\n");
}

}  // namespace axial::io
