// Pictures as their files hold them, with no correction of gamma or of colours.
#pragma once

#include <cstdint>
#include <vector>

#include "io/text/source.hpp"

namespace axial::io {

struct Raster {
  /// Throws InputError if the picture has no pixel, or is past the limit.
  Raster(const Source& source, std::size_t height, std::size_t width);

  std::size_t rows;
  std::size_t columns;
  std::size_t colours = 1;  // 1 for grey, or 3 for red, green and blue
  bool has_opacity = false;
  std::uint32_t brightest = 0;  // the value of white, and of an opaque pixel
  /// Pixel after pixel, row by row from the top: the colours, and then any opacity.
  std::vector<std::uint16_t> samples;
};

/// Reads a PNG file, or a PGM or PPM file in text or in binary. Returns nothing if the file is no picture, and throws
/// InputError if it is one of another format.
std::optional<Raster> read_raster(const Source& source);

Raster read_png(const Source& source);

}  // namespace axial::io
