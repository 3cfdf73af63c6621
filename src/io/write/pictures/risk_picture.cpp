#include "io/write/pictures/risk_picture.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/write/pictures/svg.hpp"
#include "model/storage/rationals.hpp"
#include "model/storage/rounding.hpp"

namespace axial::io {
namespace {

constexpr double panel_left = 90;
constexpr double panel_width = 600;
constexpr double panel_height = 220;
constexpr double panel_pitch = panel_height + 84;
constexpr double first_panel_top = 68;
constexpr std::size_t shown_scenarios = 200;
constexpr int panel_steps = 4;

class RiskPanel {
 public:
  RiskPanel(const RiskMeasure& measure, Sense sense, const RiskBound& bound, double top)
      : measure_(measure), sense_(sense), bound_(bound), top_(top) {
    // The value at risk depends only on the scenarios on one side of its level.
    if (measure.kind == RiskMeasure::Kind::value_at_risk) {
      (sense == Sense::maximize ? from_ : to_) = measure.level.get_d();
    }
    pick_scenarios();
    set_scale();
  }

  void write(Output& out) const {
    write_text(out, panel_left, top_ - 12,
               escaped(fmt::format("The {}: {}", bound_word(sense_), interval_text(bound_.value))), "");
    for (int step = 0; step <= panel_steps; ++step) {
      const double share = static_cast<double>(step) / panel_steps;
      const double value = std::lerp(low_, high_, share);
      out.print("<path d=\"M{} {:.2f}h{}\" stroke=\"#dddddd\"/>\n", panel_left, y_of(value), panel_width);
      write_text(out, panel_left - 8, y_of(value) + 4, fmt::format("{:.4g}", value), R"(text-anchor="end")");
      write_text(out, panel_left + share * panel_width, top_ + panel_height + 18,
                 fmt::format("{:.6g}", std::lerp(from_, to_, share)), R"(text-anchor="middle")");
    }
    write_text(out, panel_left + panel_width / 2, top_ + panel_height + 38,
               is_stacked() ? "the probability of a lower sum" : "the probability of a lower maximum",
               R"(text-anchor="middle")");
    write_losses(out);
    if (const Limit level = marked_level()) {
      out.print("<path d=\"M{} {:.2f}h{}\" stroke=\"black\" stroke-dasharray=\"5 4\"/>\n", panel_left,
                y_of(approximate(*level)), panel_width);
    }
  }

 private:
  static constexpr double column_width = panel_width / shown_scenarios;

  [[nodiscard]] bool is_stacked() const { return measure_.kind != RiskMeasure::Kind::expected_maximum; }
  [[nodiscard]] double outcome_of(const std::vector<double>& losses) const {
    return is_stacked() ? std::reduce(losses.begin(), losses.end()) : std::ranges::max(losses);
  }
  [[nodiscard]] Limit marked_level() const {
    using enum RiskMeasure::Kind;
    if (measure_.kind == value_at_risk) return sense_ == Sense::maximize ? bound_.value.low : bound_.value.high;
    return measure_.kind == tail_probability || measure_.kind == stop_loss ? Limit(measure_.level) : std::nullopt;
  }
  [[nodiscard]] double y_of(double value) const {
    return top_ + panel_height * (high_ - std::clamp(value, low_, high_)) / (high_ - low_);
  }

  /// Each column of the picture shows the scenario at its quantile. A loss is drawn at the end of its stretch that the
  /// bound relies on.
  void pick_scenarios() {
    std::vector<std::vector<double>> ends;
    for (const Risk& risk : bound_.risks) {
      std::vector<double>& own = ends.emplace_back();
      for (const Stretch& stretch : risk.stretches) {
        const Limit& end = (sense_ == Sense::maximize && stretch.low) || !stretch.high ? stretch.low : stretch.high;
        own.push_back(approximate(end.value()));
      }
    }
    const auto losses_of = [&](const PlanEntry& scenario) {
      std::vector<double> losses;
      for (std::size_t k = 0; k < ends.size(); ++k) losses.push_back(ends[k][scenario.cell[k]]);
      return losses;
    };
    std::vector<std::pair<double, const PlanEntry*>> order;
    for (const PlanEntry& scenario : bound_.dependence) {
      std::vector<double> losses = losses_of(scenario);
      order.emplace_back(outcome_of(losses), &scenario);
    }
    std::ranges::sort(order);
    double below = 0;
    for (const auto& [outcome, scenario] : order) {
      below += scenario->amount.get_d();
      const bool is_last = scenario == order.back().second;
      while (
          columns_.size() < shown_scenarios &&
          (is_last || std::lerp(from_, to_, (static_cast<double>(columns_.size()) + 0.5) / shown_scenarios) < below)) {
        columns_.push_back(losses_of(*scenario));
      }
    }
  }

  /// The few highest stacks may run off the top, so that a heavy tail does not flatten all others.
  void set_scale() {
    std::vector<double> tops;
    for (const std::vector<double>& losses : columns_) {
      double up = 0;
      double down = 0;
      for (const double loss : losses) {
        up = is_stacked() ? up + std::max(loss, 0.0) : std::max(up, loss);
        down = is_stacked() ? down + std::min(loss, 0.0) : std::min(down, loss);
      }
      tops.push_back(up);
      low_ = std::min(low_, down);
    }
    std::ranges::sort(tops);
    high_ = std::max(std::min(tops.back(), 1.5 * tops[shown_scenarios * 9 / 10]),
                     1.1 * approximate(marked_level().value_or(0)));
    if (!(high_ > low_)) high_ = std::max(tops.back(), low_ + 1);
    // The lines of the grid stand at round numbers.
    const double decade = std::pow(10, std::floor(std::log10((high_ - low_) / panel_steps)));
    for (const double factor : {1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 15.0, 20.0}) {
      const double step = factor * decade;
      const double bottom = step * std::floor(low_ / step);
      if (bottom + panel_steps * step < high_) continue;
      low_ = bottom;
      high_ = bottom + panel_steps * step;
      return;
    }
  }

  void write_losses(Output& out) const {
    std::vector<std::array<double, 2>> stacks(shown_scenarios);  // how far each column reaches down and up
    for (std::size_t k = 0; k < bound_.risks.size(); ++k) {
      out.print("<path fill=\"{}\" d=\"", palette[k % palette.size()]);
      for (std::size_t column = 0; column < shown_scenarios; ++column) {
        const double loss = columns_[column][k];
        double& reach = stacks[column][loss < 0 ? 0 : 1];
        const double start = is_stacked() ? y_of(std::exchange(reach, reach + loss)) : y_of(loss) - column_width / 2;
        const double end = is_stacked() ? y_of(reach) : start + column_width;
        out.print("M{0:.0f} {1:.1f}h{2:.0f}V{3:.1f}h-{2:.0f}z", panel_left + column_width * static_cast<double>(column),
                  start, column_width, end);
      }
      out.print("\"><title>{}</title></path>\n", escaped(risk_name(bound_, k)));
    }
    out.write(R"(<polyline fill="none" stroke="black" points=")");
    for (std::size_t column = 0; column < shown_scenarios; ++column) {
      out.print("{:.1f},{:.1f} ", panel_left + column_width * (static_cast<double>(column) + 0.5),
                y_of(outcome_of(columns_[column])));
    }
    out.write("\"/>\n");
  }

  const RiskMeasure& measure_;
  Sense sense_;
  const RiskBound& bound_;
  double top_;
  // The probabilities and the values that the panel spans:
  double from_ = 0;
  double to_ = 1;
  double low_ = 0;
  double high_ = 1;
  std::vector<std::vector<double>> columns_;  // the losses of each
};

}  // namespace

void write_risk_svg(Output& out, const RiskAnswers& answers) {
  constexpr double legend_width = 170;
  constexpr std::size_t legend_letters = 18;
  const RiskBound& first = answers.bounds.at(0).second;
  begin_svg(out, panel_left + panel_width + legend_width,
            first_panel_top + panel_pitch * static_cast<double>(answers.bounds.size()) - 30,
            fmt::format("The {}, for {} risks", measure_text(answers.measure), first.risks.size()));
  for (double top = first_panel_top; const auto& [sense, bound] : answers.bounds) {
    RiskPanel(answers.measure, sense, bound, std::exchange(top, top + panel_pitch)).write(out);
  }
  // More risks than colours get no legend, but each still has its name as a tooltip.
  for (std::size_t k = 0; k < first.risks.size() && first.risks.size() <= palette.size(); ++k) {
    const double y = first_panel_top + 1.5 * line_height * static_cast<double>(k);
    write_box(out, panel_left + panel_width + 16, y, 10, 10, palette[k]);
    write_text(out, panel_left + panel_width + 32, y + 10, escaped(risk_name(first, k), legend_letters), "");
  }
  out.write("</svg>\n");
}

}  // namespace axial::io
