// The answers of an analysis as JSON. Every number is a string that holds it exactly, and an end that is infinite is
// null.
#pragma once

#include "axial/vertices.hpp"
#include "io/text/output.hpp"

namespace axial::io {

/// A fraction in quotes, or null; and a list of two of those.
std::string exact_json(const Limit& value);
std::string interval_json(const Interval& range);

/// These are the words for the kinds, in JSON and in reports.
std::string_view word_for(LimitChange::Kind kind);
std::string_view word_for(Violation::Kind kind);

void write_explanation(Output& out, const Problem& problem, const Explanation& explanation);
void write_ranking(Output& out, const Problem& problem, const std::vector<RankedPlan>& plans);
/// `plan_at` gives the plan for a breakpoint's t.
void write_sweep(Output& out, const Problem& problem, const std::vector<Sweep::Breakpoint>& breakpoints,
                 bool moves_costs, const std::function<Plan(const Rational&)>& plan_at);
void write_certification(Output& out, const Problem& problem, const Certification& result);
/// Without `vertices` it writes only the counts.
void write_vertices(Output& out, const Problem& problem, const VertexOptions& options,
                    const std::vector<ListedVertex>* vertices, const VertexCensus& census, bool is_complete);

/// A plan as a list on one line.
void write_plan_list(Output& out, const Plan& plan);

}  // namespace axial::io
