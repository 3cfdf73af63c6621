#include "io/write/plan_csv.hpp"

#include <algorithm>
#include <array>

#include "axial/multistage.hpp"
#include "io/text/number_text.hpp"
#include "io/text/source.hpp"
#include "model/names.hpp"
#include "model/setting.hpp"
#include "model/storage/rationals.hpp"

namespace axial::io {
namespace {

/// A spreadsheet runs such a field as a formula, in quotes too. Some take the full-width signs for the plain ones.
bool starts_a_formula(std::string_view text) {
  return std::ranges::any_of(std::array{"=", "+", "-", "@", "＝", "＋", "－", "＠"},
                             [&](const char* sign) { return trimmed(text).starts_with(sign); });
}

/// A leading apostrophe makes a spreadsheet take a formula as text. A file keeps a label whole, but a terminal must not
/// get its control characters.
std::string text_field(const Output& out, std::string text) {
  if (out.is_in_place()) text = printable(text);
  const bool is_plain_number = is_number(text) && text.find('/') == std::string::npos;
  if (!is_plain_number && (starts_a_formula(text) || text.find_first_of("\t\r") == 0)) {
    text.insert(0, 1, '\'');
  }
  if (text.find_first_of(",;\"\r\n\t") == std::string::npos) return text;
  std::string field = "\"";
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
  return field + '"';
}

bool has_only_ascii(const std::string& text) {
  return std::ranges::all_of(text, [](unsigned char letter) { return letter < 128; });
}

/// `first_columns` stand before those of a plan.
void write_plan_header(Output& out, const Problem& problem, std::string_view first_columns) {
  const Transshipment* reduced = transshipment_of(problem);
  const bool has_carriers = reduced != nullptr && !reduced->network.carriers.empty();
  if ((has_carriers && !std::ranges::all_of(reduced->network.carriers, has_only_ascii)) ||
      !std::ranges::all_of(problem.axes(), [&](const Axis& axis) {
        return has_only_ascii(axis.name) && std::ranges::all_of(axis.labels, has_only_ascii);
      })) {
    out.print("\xef\xbb\xbf");  // or Excel would assume a code page
  }
  out.write(first_columns);
  for (std::size_t axis = 0; axis < problem.shape().size(); ++axis) {
    out.print("{},", text_field(out, axis_name(problem, axis)));
  }
  out.print("{}amount,decimal\n", has_carriers ? "carrier," : "");
}

void write_plan_rows(Output& out, const Problem& problem, const Plan& plan, std::string_view first_fields) {
  if (transshipment_of(problem) != nullptr) {
    for (const NetworkFlow& flow : network_flows(problem, plan)) {
      out.print("{}{},{},{}{},{}\n", first_fields, text_field(out, flow.from), text_field(out, flow.to),
                flow.carrier.empty() ? "" : text_field(out, flow.carrier) + ',', flow.amount.get_str(),
                decimal_text(flow.amount, 17));
    }
    return;
  }
  for (const auto& [cell, amount] : plan) {
    out.write(first_fields);
    for (std::size_t axis = 0; axis < cell.size(); ++axis) {
      out.print("{},", text_field(out, label_of(problem, axis, cell[axis])));
    }
    out.print("{},{}\n", amount.get_str(), decimal_text(amount, 17));
  }
}

}  // namespace

void write_plan_csv(Output& out, const Problem& problem, const Plan& plan) {
  write_plan_header(out, problem, "");
  write_plan_rows(out, problem, plan, "");
}

void write_ranking_csv(Output& out, const Problem& problem, const std::vector<RankedPlan>& plans) {
  write_plan_header(out, problem, "rank,objective,");
  for (std::size_t k = 0; k < plans.size(); ++k) {
    write_plan_rows(out, problem, plans[k].plan, fmt::format("{},{},", k + 1, decimal_text(plans[k].objective, 17)));
  }
}

void write_cloud_csv(Output& out, const Cloud& cloud, const std::vector<std::string>& names) {
  for (std::size_t j = 0; j < cloud.dimension; ++j) {
    out.print("{},", !names.empty()         ? text_field(out, names[j])
                     : cloud.dimension <= 3 ? std::string(1, "xyz"[j])
                                            : fmt::format("x{}", j));
  }
  out.print("mass\n");
  for (std::size_t k = 0; k < cloud.masses.size(); ++k) {
    for (std::size_t j = 0; j < cloud.dimension; ++j) {
      out.print("{},", decimal_text(cloud.coordinates.at(k * cloud.dimension + j).value(), 17));
    }
    out.print("{}\n", decimal_text(cloud.masses[k], 17));
  }
}

void write_dependence_csv(Output& out, const RiskAnswers& answers) {
  const RiskBound& first = answers.bounds.at(0).second;
  std::string header = "bound,probability";
  for (std::size_t k = 0; k < first.risks.size(); ++k) {
    for (const char* end : {" from", " to"}) header += ',' + text_field(out, risk_name(first, k) + end);
  }
  out.print("{}{}\n", has_only_ascii(header) ? "" : "\xef\xbb\xbf", header);
  const auto field = [](const Limit& end) { return end ? decimal_text(*end) : ""; };
  for (const auto& [sense, bound] : answers.bounds) {
    for (const auto& [cell, probability] : bound.dependence) {
      out.print("{},{}", bound_word(sense), decimal_text(probability));
      for (std::size_t k = 0; k < cell.size(); ++k) {
        const Stretch& stretch = bound.risks[k].stretches[cell[k]];
        out.print(",{},{}", field(stretch.low), field(stretch.high));
      }
      out.write("\n");
    }
  }
}

}  // namespace axial::io
