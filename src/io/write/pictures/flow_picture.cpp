#include "io/write/pictures/flow_picture.hpp"

#include <algorithm>
#include <map>

#include "io/write/pictures/svg.hpp"

namespace axial::io {
namespace {

/// Gives a flow that skips a layer room of its own there, so that no band runs across another place.
FlowGraph with_crossings(FlowGraph graph) {
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> crossings;  // by the flow's start, and the layer
  for (auto [from, to, amount] : std::exchange(graph.edges, {})) {
    const std::size_t start = from;
    for (std::size_t layer = graph.places[start].layer + 1; layer < graph.places[to].layer; ++layer) {
      const auto [crossing, is_new] = crossings.try_emplace({start, layer}, graph.places.size());
      if (is_new) graph.places.push_back({graph.places[start].label, layer, 0, 0});
      graph.edges.push_back({std::exchange(from, crossing->second), crossing->second, amount});
    }
    graph.edges.push_back({from, to, amount});
  }
  graph.settle();
  return graph;
}

class Bands {
 public:
  Bands(Output& out, FlowGraph graph) : out_(out), graph_(std::move(graph)), layers_(graph_.layer_names.size()) {
    std::vector<Rational> totals(layers_.size());
    for (std::size_t place = 0; place < graph_.places.size(); ++place) {
      const FlowGraph::Place& own = graph_.places[place];
      // A crossing has the colour of the place from which its flows come.
      const auto start = std::ranges::find(graph_.places, own.label, &FlowGraph::Place::label) - graph_.places.begin();
      colours_.push_back(own.count == 0 ? colours_[static_cast<std::size_t>(start)]
                                        : palette[layers_[own.layer].size() % palette.size()]);
      layers_[own.layer].push_back(place);
      totals[own.layer] += own.amount;
      longest_ = std::max(longest_, static_cast<double>(layers_[own.layer].size()));
    }
    total_ = std::ranges::max(totals);
    mass_height_ = std::clamp(12 * longest_, 240.0, 900.0);
    left_ = 24 + label_width(0);
    tops_.resize(graph_.places.size());
    for (const std::vector<std::size_t>& layer : layers_) {
      double y = picture_top + line_height * (longest_ - static_cast<double>(layer.size())) / 2;
      for (const std::size_t place : layer) {
        tops_[place] = std::exchange(y, y + line_height + height_of(graph_.places[place].amount));
      }
    }
  }

  void draw(const std::string& title) {
    begin_svg(out_, x_of(layers_.size() - 1) + 38 + label_width(layers_.size() - 1),
              picture_top + mass_height_ + line_height * (longest_ - 1) + 24, title);
    std::vector<double> leaving = tops_;
    std::vector<double> arriving = tops_;
    for (const FlowGraph::Edge& edge : graph_.edges) {
      draw_edge(edge, leaving[edge.from], arriving[edge.to]);
      leaving[edge.from] += height_of(edge.amount);
      arriving[edge.to] += height_of(edge.amount);
    }
    for (std::size_t layer = 0; layer < layers_.size(); ++layer) {
      write_text(out_, x_of(layer) + node_width / 2, picture_top - 18, escaped(graph_.layer_names[layer], 24),
                 R"(text-anchor="middle" font-weight="bold")");
      for (const std::size_t place : layers_[layer]) draw_place(place);
    }
    out_.print("</svg>\n");
  }

 private:
  static constexpr double node_width = 14;
  static constexpr double spacing = 260;

  [[nodiscard]] double x_of(std::size_t layer) const { return left_ + spacing * static_cast<double>(layer); }
  [[nodiscard]] double height_of(const Rational& amount) const {
    return total_ == 0 ? 0 : mass_height_ * Rational(amount / total_).get_d();
  }
  [[nodiscard]] static std::size_t most_letters(const FlowGraph::Place& place) { return place.count > 1 ? 30 : 20; }

  [[nodiscard]] double label_width(std::size_t layer) const {
    std::size_t letters = std::min<std::size_t>(graph_.layer_names[layer].size(), 24) / 2;
    for (const std::size_t place : layers_[layer]) {
      const FlowGraph::Place& own = graph_.places[place];
      letters =
          std::max(letters, std::min(own.label.size(), most_letters(own) + 1) + 3 + short_number(own.amount).size());
    }
    return letter_width * static_cast<double>(letters);
  }

  /// A flow that does not lead to the next layer closes a cycle, and is a dashed line.
  void draw_edge(const FlowGraph::Edge& edge, double from, double to) {
    const double start = x_of(graph_.places[edge.from].layer) + node_width;
    const double end = x_of(graph_.places[edge.to].layer);
    const double thickness = std::max(height_of(edge.amount), 0.4);
    if (end < start) {
      constexpr double swing = 90;
      out_.print(
          R"(<path d="M{:.1f} {:.1f}C{:.1f} {:.1f} {:.1f} {:.1f} {:.1f} {:.1f}" fill="none" stroke="{}" stroke-width="1.5" stroke-dasharray="4 3">{}</path>)"
          "\n",
          start, from + thickness / 2, start + swing, from + swing, end - swing, to + swing, end, to + thickness / 2,
          colours_[edge.from], graph_.tooltip(edge));
      return;
    }
    out_.print(
        R"(<path d="M{0:.1f} {3:.1f}C{1:.1f} {3:.1f} {1:.1f} {4:.1f} {2:.1f} {4:.1f}v{5:.2f}C{1:.1f} {7:.1f} {1:.1f} {6:.1f} {0:.1f} {6:.1f}z" fill="{8}" fill-opacity="0.5">{9}</path>)"
        "\n",
        start, (start + end) / 2, end, from, to, thickness, from + thickness, to + thickness, colours_[edge.from],
        graph_.tooltip(edge));
  }

  void draw_place(std::size_t place) {
    const FlowGraph::Place& own = graph_.places[place];
    const double x = x_of(own.layer);
    const double height = height_of(own.amount);
    if (own.count == 0) {
      return write_box(out_, x, tops_[place], node_width, height, fmt::format("{}80", colours_[place]));
    }
    write_box(out_, x, tops_[place], node_width, std::max(height, 0.5), own.count > 1 ? "#888" : "#333");
    write_text(out_, own.layer == 0 ? x - 6 : x + node_width + 6, tops_[place] + height / 2 + 4,
               fmt::format("{} ({})", escaped(own.label, most_letters(own)), short_number(own.amount)),
               own.layer == 0 ? R"(text-anchor="end")" : "");
  }

  Output& out_;
  FlowGraph graph_;
  std::vector<std::vector<std::size_t>> layers_;
  std::vector<std::string_view> colours_;
  std::vector<double> tops_;
  Rational total_;      // of the fullest layer
  double longest_ = 1;  // the most places in a layer
  double mass_height_;
  double left_;
};

}  // namespace

void write_bands_svg(Output& out, const FlowGraph& graph, const std::string& title) {
  Bands(out, with_crossings(grouped(graph))).draw(title);
}

}  // namespace axial::io
