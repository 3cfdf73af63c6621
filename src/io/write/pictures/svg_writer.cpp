// Chooses the picture for a plan, and draws the heat maps: one for each pair of neighbouring axes.
#include "io/write/pictures/svg_writer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "axial/error.hpp"
#include "axial/multistage.hpp"
#include "io/text/source.hpp"
#include "io/write/pictures/cloud_picture.hpp"
#include "io/write/pictures/flow_picture.hpp"
#include "io/write/pictures/svg.hpp"
#include "model/base/shape.hpp"
#include "model/legs.hpp"
#include "model/names.hpp"
#include "model/plans.hpp"
#include "model/setting.hpp"
#include "model/storage/rationals.hpp"

namespace axial::io {
namespace {

class HeatMaps {
 public:
  HeatMaps(Output& out, const Problem& problem, const Optimal& answer, std::vector<std::size_t> axes)
      : out_(out),
        problem_(problem),
        answer_(answer),
        axes_(std::move(axes)),
        sums_(axial_sums(answer.plan, problem.shape())),
        total_(sum_of(sums_[0])) {}

  void draw(const std::string& title) {
    double margin = 0;
    for (const std::size_t axis : axes_) margin = std::max(margin, 40 + label_width(axis));
    const double panel = margin + side + bar + 30;
    const std::size_t pairs = axes_.size() - 1;
    const std::size_t across = std::min<std::size_t>(pairs, pairs == 4 ? 2 : 3);
    const std::size_t down = (pairs + across - 1) / across;
    begin_svg(out_, panel * static_cast<double>(across), picture_top + (panel + 10) * static_cast<double>(down), title);
    for (std::size_t k = 0; k < pairs; ++k) {
      const std::size_t row = k / across;
      out_.print("<g transform=\"translate({:.1f} {:.1f})\">\n", panel * static_cast<double>(k % across) + margin,
                 picture_top + (panel + 10) * static_cast<double>(row) + bar);
      draw_heat_map(k, margin);
      out_.print("</g>\n");
    }
    out_.print("</svg>\n");
  }

 private:
  static constexpr double side = 440;  // of a heat map
  static constexpr double bar = 44;    // the longest bar of a marginal

  /// Long axes share pixels, and what falls on one pixel is added up.
  void draw_heat_map(std::size_t k, double margin) {
    constexpr std::size_t most_bins = 220;
    const std::array axes{axes_[k], axes_[k + 1]};
    std::array<std::size_t, 2> merged{};
    std::array<double, 2> size{};
    for (std::size_t d = 0; d < 2; ++d) {
      const std::size_t count = problem_.shape()[axes[d]];
      merged[d] = (count + most_bins - 1) / most_bins;
      const std::size_t bins = (count + merged[d] - 1) / merged[d];
      size[d] = side / static_cast<double>(bins);
      draw_border(axes[d], d == 0, merged[d], size[d], margin);
    }
    std::map<std::pair<std::size_t, std::size_t>, Flow> bins;
    Rational largest;
    for (const Flow& flow : flows_between(answer_.plan, axes[0], axes[1])) {
      Flow& bin =
          bins.try_emplace({flow.from / merged[0], flow.to / merged[1]}, Flow{flow.from, flow.to, 0}).first->second;
      largest = std::max(largest, bin.amount += flow.amount);
    }
    out_.print(R"(<rect width="{0}" height="{0}" fill="none" stroke="#bbb"/>)"
               "\n",
               side);
    for (const auto& [place, bin] : bins) {
      out_.print(
          R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" fill="#08306b" fill-opacity="{:.2f}">{}</rect>)"
          "\n",
          size[1] * static_cast<double>(place.second), size[0] * static_cast<double>(place.first), size[1], size[0],
          0.25 + 0.75 * Rational(bin.amount / largest).get_d(), merged[0] * merged[1] == 1 ? tooltip(k, bin) : "");
    }
    write_text(out_, 0, -bar - 8,
               fmt::format("darkest: {}{}; the bars are the marginals", short_number(largest),
                           merged[0] * merged[1] == 1 ? "" : fmt::format(" in a block of {}×{}", merged[0], merged[1])),
               R"(fill="#666")");
  }

  /// An axis's name, labels and marginal, along the rows or the columns.
  void draw_border(std::size_t axis, bool is_rows, std::size_t merged, double size, double margin) {
    const auto& marginal = sums_[axis];
    std::vector<double> sums((marginal.size() + merged - 1) / merged);
    for (std::size_t index = 0; index < marginal.size(); ++index) sums[index / merged] += share(marginal[index]);
    const double scale = (bar - 4) / std::max(std::ranges::max(sums), 1e-300);
    const auto every = static_cast<std::size_t>(std::ceil((line_height + 4) / size));
    for (std::size_t k = 0; k < sums.size(); ++k) {
      const double at = size * static_cast<double>(k);
      const double inset = size > 6 ? 1 : 0;
      if (is_rows) {
        write_box(out_, side + 4, at + inset, scale * sums[k], size - 2 * inset, "#999");
      } else {
        write_box(out_, at + inset, -4 - scale * sums[k], size - 2 * inset, scale * sums[k], "#999");
      }
      if (k % every != 0) continue;
      write_text(out_, is_rows ? -6 : -side - 6, at + size / 2 + 4, label(axis, k * merged),
                 is_rows ? R"(text-anchor="end")" : R"x(text-anchor="end" transform="rotate(-90)")x");
    }
    write_text(
        out_, is_rows ? -side / 2 : side / 2, is_rows ? 20 - margin : side + margin - 12,
        escaped(axis_name(problem_, axis), 40),
        std::string(R"(text-anchor="middle" font-weight="bold")") + (is_rows ? R"x( transform="rotate(-90)")x" : ""));
  }

  [[nodiscard]] double share(const Rational& amount) const {
    return total_ == 0 ? 0 : Rational(amount / total_).get_d();
  }
  [[nodiscard]] std::string label(std::size_t axis, std::size_t index) const {
    return escaped(label_of(problem_, axis, index), 20);
  }

  [[nodiscard]] double label_width(std::size_t axis) const {
    std::size_t letters = 0;
    for (std::size_t index = 0; index < problem_.shape()[axis]; ++index) {
      letters = std::max(letters, std::min<std::size_t>(label_of(problem_, axis, index).size(), 21));
    }
    return letter_width * static_cast<double>(letters);
  }

  [[nodiscard]] std::string tooltip(std::size_t k, const Flow& flow) const {
    return flow_tooltip(label_of(problem_, axes_[k], flow.from), label_of(problem_, axes_[k + 1], flow.to),
                        flow.amount);
  }

  Output& out_;
  const Problem& problem_;
  const Optimal& answer_;
  std::vector<std::size_t> axes_;
  Marginals sums_;
  Rational total_;
};

/// The axes that a picture shows unasked. An axis that only tells parallel lanes apart has no places.
std::vector<std::size_t> axes_of_places(const Problem& problem) {
  return all_axes(problem.shape().size() - (Setting::of(problem).has_axis_of_carriers ? 1 : 0));
}

void draw_flows(Output& out, const Problem& problem, const FlowGraph& graph, PlotOptions::Style style,
                const std::string& title) {
  const Positions& positions = Setting::of(problem).positions;
  const FlowGraph::Place* lacking = place_without_position(graph, positions);
  if (style == PlotOptions::Style::map && lacking != nullptr) {
    throw InputError(
        fmt::format("a map needs the position of {}; give it in columns lat and lon, or x and y, beside the amounts",
                    excerpt(lacking->label)));
  }
  const bool is_map = style != PlotOptions::Style::flows && lacking == nullptr && !positions.east_and_north.empty();
  is_map ? write_map_svg(out, graph, positions, title) : write_bands_svg(out, graph, title);
}

}  // namespace

void write_svg(Output& out, const Problem& problem, const Optimal& answer, const PlotOptions& options) {
  const auto& points = problem.parts().points;
  if (options.style == PlotOptions::Style::matching ||
      (options.style == PlotOptions::Style::automatic && options.axes.empty() && points &&
       problem.shape().size() == 2)) {
    return write_matching_svg(out, problem, answer, options.are_images);
  }
  const bool has_barycenter = points && points->metric == Metric::sqeuclidean && problem.sense() == Sense::minimize &&
                              sum_of(points->weights) > 0;
  if (options.style == PlotOptions::Style::clouds ||
      (options.style == PlotOptions::Style::automatic && options.axes.empty() && has_barycenter)) {
    return write_clouds_svg(out, problem, answer, options.are_images);
  }
  const std::size_t count = problem.shape().size();
  const std::vector<std::size_t> axes = options.axes.empty() ? axes_of_places(problem) : options.axes;
  if (axes.size() < 2 || std::ranges::max(axes) >= count) {
    throw InputError(fmt::format("a plot needs at least two of the axes 0 to {}", count - 1));
  }
  const bool is_network = transshipment_of(problem) != nullptr;
  if (is_network && (options.style == PlotOptions::Style::heat || !options.axes.empty())) {
    throw InputError("a network has no axes to choose, and is drawn as flows or as a map");
  }
  const std::string title = fmt::format("Optimal plan: {} {}, objective {}",
                                        is_network ? used_lanes(problem, answer.plan).size() : answer.plan.size(),
                                        is_network ? "lanes" : "cells", short_number(answer.objective));
  if (is_network) return draw_flows(out, problem, flows_of_network(problem, answer.plan), options.style, title);
  // Places can be grouped by their partners only if some axis has few of them, or if the axes are stages.
  const bool suits_flows = std::ranges::min(sizes_of(axes, problem.shape())) <= readable_places || has_legs(problem) ||
                           !Setting::of(problem).positions.east_and_north.empty();
  if (options.style == PlotOptions::Style::heat || (options.style == PlotOptions::Style::automatic && !suits_flows)) {
    return HeatMaps(out, problem, answer, axes).draw(title);
  }
  draw_flows(out, problem, flows_along(problem, answer.plan, axes), options.style, title);
}

}  // namespace axial::io
