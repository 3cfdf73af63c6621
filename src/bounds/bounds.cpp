#include "axial/bounds.hpp"

#include <fmt/format.h>

#include "axial/error.hpp"
#include "bounds/question.hpp"
#include "bounds/risks.hpp"
#include "model/base/limits.hpp"
#include "model/plans.hpp"
#include "model/storage/rationals.hpp"

namespace axial {
namespace {

constexpr std::size_t most_parts_in_all = 50'000;

bounds::Finding finding_for(RiskMeasure::Kind kind, const bounds::Question& question) {
  using enum RiskMeasure::Kind;
  if (kind == tail_probability) return bounds::tail_probability(question);
  if (kind == stop_loss) return bounds::stop_loss(question);
  if (kind == expected_maximum) return bounds::expected_maximum(question);
  if (kind == variance) return bounds::variance(question);
  if (sgn(question.level) <= 0 || question.level >= 1) {
    throw InputError(fmt::format("the level of a value at risk must lie between 0 and 1, as 0.99 does, but is {}",
                                 decimal_text(question.level)));
  }
  return bounds::value_at_risk(question);
}

}  // namespace

RiskBound risk_bound(const std::vector<Risk>& risks, const RiskMeasure& measure, Sense sense, std::size_t parts,
                     const AnalysisOptions& options) {
  if (risks.size() < 2 || risks.size() > limits::axes) {
    throw InputError(fmt::format("there must be from 2 to {} risks, not {}", limits::axes, risks.size()));
  }
  if (parts > most_parts_in_all / risks.size()) {
    throw InputError(fmt::format("{} parts for each of {} risks are past the limit of {} in all", parts, risks.size(),
                                 most_parts_in_all));
  }
  analysis::Inquiry inquiry(options, "bounds");
  for (std::size_t k = 0; k < risks.size(); ++k, inquiry.run.heartbeat()) bounds::require_valid(risks[k], k);
  bounds::Finding finding = finding_for(measure.kind, {risks, measure.level, sense, parts, inquiry});
  RiskBound bound{std::move(finding.value), {}, std::move(finding.dependence)};
  sort_by_cells(bound.dependence);
  for (std::size_t k = 0; k < risks.size(); ++k) {
    bound.risks.push_back({bounds::cut_into(risks[k], finding.probabilities[k]).stretches, risks[k].name});
  }
  return bound;
}

}  // namespace axial
