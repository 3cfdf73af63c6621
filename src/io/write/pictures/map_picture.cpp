// A map of the flows. Degrees are drawn in the equirectangular projection that is true at the middle latitude.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "io/write/pictures/flow_picture.hpp"
#include "io/write/pictures/svg.hpp"

namespace axial::io {
namespace {

using Point = std::array<double, 2>;

/// The least and the greatest of one coordinate. There must be a point.
std::pair<double, double> extent(const std::vector<Point>& points, std::size_t coordinate) {
  const auto [least, most] = std::ranges::minmax(points, {}, [&](const Point& point) { return point[coordinate]; });
  return {least[coordinate], most[coordinate]};
}

double span_of(const std::vector<Point>& points, std::size_t coordinate) {
  const auto [least, most] = extent(points, coordinate);
  return most - least;
}

void project(std::vector<Point>& points) {
  constexpr double full_turn = 360;
  std::vector<Point> across_date_line = points;
  for (Point& point : across_date_line) point[0] += point[0] < 0 ? full_turn : 0;
  if (span_of(across_date_line, 0) < span_of(points, 0)) points = across_date_line;
  const auto [south, north] = extent(points, 1);
  for (Point& point : points) point[0] *= std::cos((south + north) * std::numbers::pi / full_turn);
}

class Map {
 public:
  Map(Output& out, const FlowGraph& graph, const Positions& positions)
      : out_(out), graph_(graph), points_(graph.places.size()) {
    std::vector<Point> points;
    for (std::size_t place = 0; place < graph.places.size(); ++place) {
      if (graph.places[place].amount > 0) shown_.push_back(place);
    }
    if (shown_.empty()) return;
    std::ranges::stable_sort(shown_, std::greater(),
                             [&](std::size_t place) -> const Rational& { return graph.places[place].amount; });
    for (const std::size_t place : shown_) points.push_back(positions.east_and_north.at(graph.places[place].label));
    if (positions.are_degrees) project(points);
    const double scale = side / std::max({span_of(points, 0), span_of(points, 1), 1e-200});
    size_ = {scale * span_of(points, 0), scale * span_of(points, 1)};
    const Point corner{extent(points, 0).first, extent(points, 1).second};
    for (std::size_t k = 0; k < points.size(); ++k) {
      points_[shown_[k]] = {margin + scale * (points[k][0] - corner[0]),
                            picture_top + 20 + scale * (corner[1] - points[k][1])};
    }
  }

  void draw(const std::string& title) {
    begin_svg(out_, std::max(size_[0], side / 2) + margin + 170, picture_top + size_[1] + 60, title);
    draw_legend();
    std::vector<FlowGraph::Edge> edges = graph_.edges;
    std::ranges::stable_sort(edges, std::greater(), &FlowGraph::Edge::amount);
    for (const FlowGraph::Edge& edge : edges) {
      constexpr double widest = 9;
      out_.print(
          R"(<line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" stroke="{}" stroke-width="{:.2f}" stroke-opacity="0.55" stroke-linecap="round">{}</line>)"
          "\n",
          points_[edge.from][0], points_[edge.from][1], points_[edge.to][0], points_[edge.to][1], colour_of(edge.from),
          0.6 + widest * Rational(edge.amount / edges[0].amount).get_d(), graph_.tooltip(edge));
    }
    for (const std::size_t place : shown_) {
      out_.print(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="{}" stroke="white"><title>{}: {}</title></circle>)"
                 "\n",
                 points_[place][0], points_[place][1], radius_of(place), colour_of(place),
                 escaped(graph_.places[place].label), short_number(graph_.places[place].amount));
    }
    draw_labels();
    out_.print("</svg>\n");
  }

 private:
  static constexpr double side = 820;
  static constexpr double margin = 40;

  [[nodiscard]] const char* colour_of(std::size_t place) const {
    return palette[graph_.places[place].layer % palette.size()];
  }
  [[nodiscard]] double radius_of(std::size_t place) const {
    return 2 + 10 * std::sqrt(Rational(graph_.places[place].amount / graph_.places[shown_[0]].amount).get_d());
  }

  void draw_legend() {
    double x = 16;
    for (std::size_t layer = 0; layer < graph_.layer_names.size(); ++layer) {
      const std::string& name = graph_.layer_names[layer];
      if (name.empty()) continue;
      write_box(out_, x, 40, 10, 10, palette[layer % palette.size()]);
      write_text(out_, x + 14, 49, escaped(name, 24), "");
      x += 30 + letter_width * static_cast<double>(std::min<std::size_t>(name.size(), 25));
    }
    write_text(out_, 16, 67, "A wider line carries more, and has the colour of the place that sends.",
               R"(fill="#666")");
  }

  /// The largest places get labels, each only if it covers no earlier one.
  void draw_labels() {
    constexpr std::size_t most_labels = 40;
    constexpr std::size_t most_letters = 20;
    std::vector<std::array<double, 3>> taken;  // left, right, and the baseline
    for (const std::size_t place : shown_) {
      const std::string& label = graph_.places[place].label;
      const double left = points_[place][0] + radius_of(place) + 3;
      const double right = left + letter_width * static_cast<double>(std::min(label.size(), most_letters + 1));
      const double baseline = points_[place][1] + 4;
      const auto is_covered = [&](const auto& other) {
        return left < other[1] && other[0] < right && std::abs(baseline - other[2]) < line_height;
      };
      if (taken.size() == most_labels) return;
      if (std::ranges::any_of(taken, is_covered)) continue;
      taken.push_back({left, right, baseline});
      write_text(out_, left, baseline, escaped(label, most_letters), R"(fill="white" stroke="white" stroke-width="3")");
      write_text(out_, left, baseline, escaped(label, most_letters), "");
    }
  }

  Output& out_;
  const FlowGraph& graph_;
  std::vector<std::size_t> shown_;  // the places that have a flow, the largest first
  std::vector<Point> points_;       // by place, on the page
  Point size_{};
};

}  // namespace

const FlowGraph::Place* place_without_position(const FlowGraph& graph, const Positions& positions) {
  const auto found = std::ranges::find_if(graph.places, [&](const FlowGraph::Place& place) {
    return place.amount > 0 && !positions.east_and_north.contains(place.label);
  });
  return found != graph.places.end() ? &*found : nullptr;
}

void write_map_svg(Output& out, const FlowGraph& graph, const Positions& positions, const std::string& title) {
  Map(out, graph, positions).draw(title);
}

}  // namespace axial::io
