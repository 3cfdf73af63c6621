// Bounds for risks.
#include "axial/bounds.hpp"

#include "binding/asking.hpp"
#include "io/write/pictures/risk_picture.hpp"

namespace axial::python {
namespace {

using SharedRisk = std::shared_ptr<const Risk>;
struct HeldRisk {
  SharedRisk value;
};
struct HeldBound {
  [[nodiscard]] const RiskBound& bound() const { return value->bounds[0].second; }
  std::shared_ptr<const io::RiskAnswers> value;
};

/// `reaches` has the mean reach and the mean square reach of the lowest stretch, and then of the highest.
HeldRisk of_quantiles(const CostTable& levels, const CostTable& values, const CostTable& reaches) {
  Risk risk = risk_from_quantiles(finite_values(levels, "levels"), finite_values(values, "quantiles"));
  for (std::size_t place = 0; Stretch * stretch : {&risk.stretches.front(), &risk.stretches.back()}) {
    if (!stretch->low || !stretch->high) {
      std::tie(stretch->mean_reach, stretch->mean_square_reach) = std::pair(reaches.at(place), reaches.at(place + 1));
    }
    place += 2;
  }
  return {std::make_shared<const Risk>(std::move(risk))};
}

HeldBound bound_of(const std::vector<HeldRisk>& held, const std::vector<std::string>& names, RiskMeasure::Kind kind,
                   const CostTable& level, bool is_greatest, std::size_t parts, const Asking& asking) {
  const RiskMeasure measure{kind, finite_values(level, "the level").at(0)};
  const Sense sense = is_greatest ? Sense::maximize : Sense::minimize;
  return asked(asking, [=](const AnalysisOptions& options) {
    std::vector<Risk> risks;
    for (std::size_t k = 0; k < held.size(); ++k) risks.push_back({held[k].value->stretches, names.at(k)});
    auto answers = std::make_shared<io::RiskAnswers>(io::RiskAnswers{measure, {}});
    answers->bounds.emplace_back(sense, risk_bound(risks, measure, sense, parts, options));
    return HeldBound{std::move(answers)};
  });
}

}  // namespace

void bind_bounds(nb::module_& module) {
  using enum RiskMeasure::Kind;
  nb::enum_<RiskMeasure::Kind>(module, "Measure")
      .value("tail_probability", tail_probability)
      .value("value_at_risk", value_at_risk)
      .value("variance", variance)
      .value("stop_loss", stop_loss)
      .value("expected_maximum", expected_maximum);
  nb::class_<HeldRisk>(module, "Risk")
      .def_static("of_samples",
                  [](const CostTable& samples) {
                    return HeldRisk{std::make_shared<const Risk>(risk_from_samples(finite_values(samples, "samples")))};
                  })
      .def_static("of_quantiles", of_quantiles);
  using Self = const HeldBound&;
  nb::class_<HeldBound>(module, "RiskBound")
      .def("value", [](Self self) { return ends_of(self.bound().value); })
      .def("stretches",
           [](Self self, std::size_t risk) {
             const std::vector<Stretch>& stretches = self.bound().risks.at(risk).stretches;
             return fractions(stretches.size(), [&](std::size_t k) {
               return ends_of({stretches[k].low, stretches[k].high});
             });
           })
      .def("cells",
           [](Self self) {
             std::vector<std::uint32_t> indices;
             for (const PlanEntry& scenario : self.bound().dependence) {
               indices.insert(indices.end(), scenario.cell.begin(), scenario.cell.end());
             }
             return array_of(indices, {self.bound().dependence.size(), self.bound().risks.size()});
           })
      .def("probabilities",
           [](Self self) {
             const Plan& plan = self.bound().dependence;
             return fractions(plan.size(), [&](std::size_t k) { return fraction(plan[k].amount); });
           })
      .def("text", [](Self self, const std::string& format) {
        return printed([self, format](io::Output& out) {
          if (format == "json") io::write_risk_json(out, *self.value);
          if (format == "svg") io::write_risk_svg(out, *self.value);
          if (format != "text") return;
          out.print("{} {}: {}", io::bound_word(self.value->bounds[0].first), io::measure_text(self.value->measure),
                    io::interval_text(self.bound().value));
        });
      });
  module.def("risk_bound", bound_of);
}

}  // namespace axial::python
