// What to tell a person about the questions after the optimum.
#pragma once

#include "axial/analysis.hpp"
#include "io/text/output.hpp"

namespace axial::report {

/// The limits that move along with one, so that the totals stay equal.
std::string partners_text(const Problem& problem, const ExplainedLimit& limit);

void print_explanation(io::Output& out, const Problem& problem, const Explanation& explanation);
/// `asked` is the number of plans that were asked for.
void print_ranking(io::Output& out, const Problem& problem, const std::vector<RankedPlan>& plans, std::size_t asked);
void print_sweep(io::Output& out, const Problem& first, const Sweep& sweep);
void print_certification(io::Output& out, const Problem& problem, const Certification& result);

}  // namespace axial::report
