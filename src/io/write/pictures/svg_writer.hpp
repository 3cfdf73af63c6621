#pragma once

#include <vector>

#include "axial/certificate.hpp"
#include "io/text/output.hpp"

namespace axial::io {

struct PlotOptions {
  enum class Style { automatic, flows, heat, clouds, matching, map };
  Style style = Style::automatic;
  std::vector<std::size_t> axes;  // all, in order, if empty
  bool are_images = false;        // for points: the first coordinate runs down, and the second to the right
};

void write_svg(Output& out, const Problem& problem, const Optimal& answer, const PlotOptions& options);

}  // namespace axial::io
