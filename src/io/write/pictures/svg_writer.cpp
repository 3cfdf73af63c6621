// The plan as a picture: bands between neighbouring axes, or a heat map for each such pair.
#include "io/write/pictures/svg_writer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "axial/error.hpp"
#include "axial/multistage.hpp"
#include "io/write/pictures/cloud_picture.hpp"
#include "io/write/pictures/svg.hpp"
#include "model/base/shape.hpp"
#include "model/names.hpp"
#include "model/plans.hpp"
#include "model/storage/rationals.hpp"

namespace axial::io {
namespace {

constexpr double top = 76;  // below the title and the axes' names
constexpr double line_height = 14;
constexpr double letter_width = 7;

class Picture {
 public:
  Picture(Output& out, const Problem& problem, const Optimal& answer, std::vector<std::size_t> axes)
      : out_(out),
        problem_(problem),
        answer_(answer),
        axes_(std::move(axes)),
        sums_(axial_sums(answer.plan, problem.shape())),
        total_(sum_of(sums_[0])) {}

  void draw_flows() {
    constexpr double node_width = 14;
    constexpr double spacing = 260;
    const auto longest = static_cast<double>(std::ranges::max(sizes_of(axes_, problem_.shape())));
    const double mass_height = std::clamp(12 * longest, 240.0, 900.0);
    const double gap = std::min(line_height, 900 / longest);
    const double left = 24 + label_width(axes_.front(), true);
    const double height = mass_height + gap * (longest - 1);
    begin(left + spacing * static_cast<double>(axes_.size() - 1) + 38 + label_width(axes_.back(), true),
          top + height + 24);

    std::vector<std::vector<double>> node_tops;
    for (const std::size_t axis : axes_) {
      double y = top + gap * (longest - static_cast<double>(problem_.shape()[axis])) / 2;
      auto& tops = node_tops.emplace_back();
      for (const auto& amount : sums_[axis]) {
        tops.push_back(std::exchange(y, y + gap + mass_height * share(amount)));
      }
    }
    for (std::size_t k = 0; k + 1 < axes_.size(); ++k) {
      auto from = node_tops[k];
      auto to = node_tops[k + 1];
      const double start = left + spacing * static_cast<double>(k) + node_width;
      const double end = start + spacing - node_width;
      for (const Flow& flow : flows_between(answer_.plan, axes_[k], axes_[k + 1])) {
        const double size = mass_height * share(flow.amount);
        const double thickness = std::max(size, 0.4);
        out_.print(
            R"(<path d="M{0:.1f} {3:.1f}C{1:.1f} {3:.1f} {1:.1f} {4:.1f} {2:.1f} {4:.1f}v{5:.2f}C{1:.1f} {7:.1f} {1:.1f} {6:.1f} {0:.1f} {6:.1f}z" fill="{8}" fill-opacity="0.5">{9}</path>)"
            "\n",
            start, (start + end) / 2, end, from[flow.from], to[flow.to], thickness, from[flow.from] + thickness,
            to[flow.to] + thickness, palette[flow.from % palette.size()], tooltip(k, flow));
        from[flow.from] += size;
        to[flow.to] += size;
      }
    }
    for (std::size_t k = 0; k < axes_.size(); ++k) {
      const double x = left + spacing * static_cast<double>(k);
      text(x + node_width / 2, top - 18, escaped(axis_name(problem_, axes_[k]), 24),
           R"(text-anchor="middle" font-weight="bold")");
      double free_from = 0;
      for (std::size_t index = 0; index < node_tops[k].size(); ++index) {
        const Rational& amount = sums_[axes_[k]][index];
        const double size = mass_height * share(amount);
        box(x, node_tops[k][index], node_width, std::max(size, 0.5), "#333");
        const double middle = node_tops[k][index] + size / 2;
        if (middle < free_from) continue;
        free_from = middle + line_height - 1;
        text(k == 0 ? x - 6 : x + node_width + 6, middle + 4,
             label(axes_[k], index) + " (" + short_number(amount) + ")", k == 0 ? R"(text-anchor="end")" : "");
      }
    }
  }

  void draw_heat_maps() {
    double margin = 0;
    for (const std::size_t axis : axes_) margin = std::max(margin, 40 + label_width(axis, false));
    const double panel = margin + side + bar + 30;
    const std::size_t pairs = axes_.size() - 1;
    const std::size_t across = std::min<std::size_t>(pairs, pairs == 4 ? 2 : 3);
    const std::size_t down = (pairs + across - 1) / across;
    begin(panel * static_cast<double>(across), top + (panel + 10) * static_cast<double>(down));
    for (std::size_t k = 0; k < pairs; ++k) {
      const std::size_t row = k / across;
      out_.print("<g transform=\"translate({:.1f} {:.1f})\">\n", panel * static_cast<double>(k % across) + margin,
                 top + (panel + 10) * static_cast<double>(row) + bar);
      draw_heat_map(k, margin);
      out_.print("</g>\n");
    }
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
    text(0, -bar - 8,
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
        box(side + 4, at + inset, scale * sums[k], size - 2 * inset, "#999");
      } else {
        box(at + inset, -4 - scale * sums[k], size - 2 * inset, scale * sums[k], "#999");
      }
      if (k % every != 0) continue;
      text(is_rows ? -6 : -side - 6, at + size / 2 + 4, label(axis, k * merged),
           is_rows ? R"(text-anchor="end")" : R"x(text-anchor="end" transform="rotate(-90)")x");
    }
    text(is_rows ? -side / 2 : side / 2, is_rows ? 20 - margin : side + margin - 12,
         escaped(axis_name(problem_, axis), 40),
         std::string(R"(text-anchor="middle" font-weight="bold")") + (is_rows ? R"x( transform="rotate(-90)")x" : ""));
  }

  void begin(double width, double height) {
    begin_svg(
        out_, width, height,
        fmt::format("Optimal plan: {} cells, objective {}", answer_.plan.size(), short_number(answer_.objective)));
  }

  void box(double x, double y, double width, double height, std::string_view colour) {
    out_.print(R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" fill="{}"/>)"
               "\n",
               x, y, width, height, colour);
  }

  void text(double x, double y, const std::string& content, const std::string& attributes) {
    out_.print("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes, content);
  }

  [[nodiscard]] double share(const Rational& amount) const {
    return total_ == 0 ? 0 : Rational(amount / total_).get_d();
  }
  [[nodiscard]] std::string label(std::size_t axis, std::size_t index) const {
    return escaped(label_of(problem_, axis, index), 20);
  }

  [[nodiscard]] double label_width(std::size_t axis, bool with_amounts) const {
    std::size_t letters = with_amounts ? std::min<std::size_t>(axis_name(problem_, axis).size(), 24) / 2 : 0;
    for (std::size_t index = 0; index < problem_.shape()[axis]; ++index) {
      const std::size_t amount = with_amounts ? 3 + short_number(sums_[axis][index]).size() : 0;
      letters = std::max(letters, std::min<std::size_t>(label_of(problem_, axis, index).size(), 21) + amount);
    }
    return letter_width * static_cast<double>(letters);
  }

  [[nodiscard]] std::string tooltip(std::size_t k, const Flow& flow) const {
    return fmt::format("<title>{} → {}: {}</title>", escaped(label_of(problem_, axes_[k], flow.from)),
                       escaped(label_of(problem_, axes_[k + 1], flow.to)), short_number(flow.amount));
  }

  Output& out_;
  const Problem& problem_;
  const Optimal& answer_;
  std::vector<std::size_t> axes_;
  Marginals sums_;
  Rational total_;
};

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
  const std::vector<std::size_t> axes = options.axes.empty() ? all_axes(count) : options.axes;
  if (axes.size() < 2 || std::ranges::max(axes) >= count) {
    throw InputError(fmt::format("a plot needs at least two of the axes 0 to {}", count - 1));
  }
  const bool few = std::ranges::max(sizes_of(axes, problem.shape())) <= 30;
  Picture picture(out, problem, answer, axes);
  if (options.style == PlotOptions::Style::flows || (options.style == PlotOptions::Style::automatic && few)) {
    picture.draw_flows();
  } else {
    picture.draw_heat_maps();
  }
  out.print("</svg>\n");
}

}  // namespace axial::io
