// The workbook of results: the plan, each leg's flows, the use of each limit, the report of `explain`, and a summary.
#pragma once

#include "axial/analysis.hpp"
#include "io/text/output.hpp"

namespace axial::report {

struct Results {
  const Plan& plan;
  const Optimal* optimum = nullptr;  // the checked answer that has this plan, if there is one
  Limit bound = {};                  // that of a search which was stopped
  std::optional<Explanation> explanation = {};
};

/// The report for a workbook. Empty if the problem is large, or if the report takes long.
std::optional<Explanation> explanation_for_workbook(const Problem& problem, const Optimal& answer,
                                                    const AnalysisOptions& options);

void write_workbook(io::Output& out, const Problem& problem, const Results& results);

}  // namespace axial::report
