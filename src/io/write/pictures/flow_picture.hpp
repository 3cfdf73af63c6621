// The two pictures of a FlowGraph. Each writes a whole SVG file.
#pragma once

#include "io/text/output.hpp"
#include "io/write/pictures/flow_graph.hpp"
#include "model/network.hpp"

namespace axial::io {

/// The layers as columns, and a band for each flow. Long layers are grouped.
void write_bands_svg(Output& out, const FlowGraph& graph, const std::string& title);

/// A place that has a flow and no position, or null if there is none.
const FlowGraph::Place* place_without_position(const FlowGraph& graph, const Positions& positions);
/// Each place where it lies, and a line for each flow.
void write_map_svg(Output& out, const FlowGraph& graph, const Positions& positions, const std::string& title);

}  // namespace axial::io
