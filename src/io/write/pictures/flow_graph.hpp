// A plan as flows between places that stand in layers. The pictures of flows and the map draw this.
#pragma once

#include "axial/certificate.hpp"

namespace axial::io {

struct FlowGraph {
  struct Place {
    std::string label;
    std::size_t layer;
    Rational amount = 0;    // the greater of what arrives and what leaves
    std::size_t count = 1;  // more for a group of places; 0 where flows only cross a layer
  };
  struct Edge {
    std::size_t from;
    std::size_t to;
    Rational amount;
  };

  std::vector<std::string> layer_names;
  std::vector<Place> places;  // within a layer, from the top down
  std::vector<Edge> edges;

  /// Adds up the edges that have the same ends, sorts them by their ends, and gives the places their amounts.
  void settle();
  /// The edge as a tooltip of SVG.
  [[nodiscard]] std::string tooltip(const Edge& edge) const;
};

/// A layer for each of the axes.
FlowGraph flows_along(const Problem& problem, const Plan& plan, const std::vector<std::size_t>& axes);
/// For a problem that was read from a network. A place's layer is the number of lanes on the longest way to it.
FlowGraph flows_of_network(const Problem& problem, const Plan& plan);

/// The most places that a layer shows.
inline constexpr std::size_t readable_places = 30;
/// In each layer that has more, the largest places stay, and the others are grouped by their main partners.
FlowGraph grouped(const FlowGraph& graph);

}  // namespace axial::io
