#include "io/write/risk_writer.hpp"

#include <fmt/ranges.h>

#include <array>
#include <cmath>

#include "io/json/json_tree.hpp"
#include "io/text/number_text.hpp"
#include "io/write/analysis_json.hpp"
#include "model/storage/rationals.hpp"
#include "model/whole.hpp"

namespace axial::io {
namespace {

constexpr int shown_risk_digits = 7;

struct MeasureWords {
  std::string_view key;
  std::string_view text;  // the level follows it
  bool has_level;
};

MeasureWords words_for(RiskMeasure::Kind kind) {
  constexpr std::array words{MeasureWords{"tail_probability", "probability that the sum is above", true},
                             MeasureWords{"value_at_risk", "value at risk at", true},
                             MeasureWords{"variance", "variance of the sum", false},
                             MeasureWords{"stop_loss", "stop-loss premium above", true},
                             MeasureWords{"expected_maximum", "expected maximum", false}};
  return words.at(static_cast<std::size_t>(kind));
}

std::string outward_text(const Rational& value, bool is_upper) {
  if (value == 0) return "0";
  Rational unit = power_of_ten(static_cast<long>(mpz_sizeinbase(value.get_num_mpz_t(), 10)) -
                               static_cast<long>(mpz_sizeinbase(value.get_den_mpz_t(), 10)) - shown_risk_digits - 2);
  while (abs(value) >= unit * power_of_ten(shown_risk_digits)) unit *= 10;
  return decimal_text(unit * (is_upper ? ceiling_of(value / unit) : floor_of(value / unit)));
}

}  // namespace

std::string measure_text(const RiskMeasure& measure) {
  const MeasureWords words = words_for(measure.kind);
  return words.has_level ? fmt::format("{} {}", words.text, decimal_text(measure.level)) : std::string(words.text);
}

std::string risk_name(const RiskBound& bound, std::size_t number) {
  return bound.risks[number].name.empty() ? fmt::format("risk {}", number) : bound.risks[number].name;
}

std::string interval_text(const Interval& value) {
  const auto& [low, high] = value;
  if (low && low == high) {
    constexpr std::size_t longest_fraction = 24;
    if (is_short_decimal(*low, 15)) return decimal_text(*low);
    if (low->get_str().size() <= longest_fraction) {
      return fmt::format("{} (about {})", low->get_str(), decimal_text(*low, shown_risk_digits));
    }
  }
  if (low && high) return fmt::format("from {} to {}", outward_text(*low, false), outward_text(*high, true));
  return low ? "at least " + outward_text(*low, false) : high ? "at most " + outward_text(*high, true) : "not known";
}

void write_risk_json(Output& out, const RiskAnswers& answers) {
  const MeasureWords words = words_for(answers.measure.kind);
  out.print(R"({{"format": "axial-bounds", "version": 1, "measure": "{}")", words.key);
  if (words.has_level) out.print(R"(, "level": {})", exact_json(answers.measure.level));
  for (const auto& [sense, bound] : answers.bounds) {
    out.print(",\n \"{}\": {{\"value\": {},\n  \"risks\": [", bound_word(sense), interval_json(bound.value));
    for (std::size_t k = 0; k < bound.risks.size(); ++k) {
      out.print("{}\n   {{\"name\": {}, \"stretches\": [", k == 0 ? "" : ",", json_string(risk_name(bound, k)));
      for (std::string_view comma; const Stretch& stretch : bound.risks[k].stretches) {
        out.print("{}{}", std::exchange(comma, ", "), interval_json({stretch.low, stretch.high}));
      }
      out.write("]}");
    }
    out.write("],\n  \"dependence\": [");
    for (std::string_view comma; const auto& [cell, amount] : bound.dependence) {
      out.print("{}\n   {{\"stretches\": [{}], \"probability\": {}}}", std::exchange(comma, ","), fmt::join(cell, ", "),
                exact_json(amount));
    }
    out.write("]}");
  }
  out.write("}\n");
}

}  // namespace axial::io
