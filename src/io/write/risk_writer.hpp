// The answers of `risk_bound`, for programs and spreadsheets, and the words that all their outputs share.
#pragma once

#include "axial/bounds.hpp"
#include "io/text/output.hpp"

namespace axial::io {

/// One or both bounds of a measure.
struct RiskAnswers {
  RiskMeasure measure;
  std::vector<std::pair<Sense, RiskBound>> bounds;
};

/// Such as "value at risk at 0.99".
std::string measure_text(const RiskMeasure& measure);
inline std::string_view bound_word(Sense sense) { return sense == Sense::maximize ? "greatest" : "least"; }
/// Its name, or else "risk 0" and so on.
std::string risk_name(const RiskBound& bound, std::size_t number);
/// The interval in decimals, rounded outward to 7 digits; or its one value, if the ends are equal.
std::string interval_text(const Interval& value);

void write_risk_json(Output& out, const RiskAnswers& answers);

}  // namespace axial::io
