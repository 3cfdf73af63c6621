// The plan as a table for spreadsheets.
#pragma once

#include "axial/analysis.hpp"
#include "axial/barycenter.hpp"
#include "io/write/risk_writer.hpp"

namespace axial::io {

void write_plan_csv(Output& out, const Problem& problem, const Plan& plan);
/// The same for several plans, with the rank and the rounded objective before each row.
void write_ranking_csv(Output& out, const Problem& problem, const std::vector<RankedPlan>& plans);
/// A row for each point: its coordinates and its mass as decimals. Without names they are x, y and z, or numbered.
void write_cloud_csv(Output& out, const Cloud& cloud, const std::vector<std::string>& names);
/// A row for each scenario of each bound: its probability and the two ends of each loss, as decimals.
void write_dependence_csv(Output& out, const RiskAnswers& answers);

}  // namespace axial::io
