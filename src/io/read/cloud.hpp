// Points with masses, from a table in text or a NumPy array.
#pragma once

#include "axial/barycenter.hpp"
#include "io/text/source.hpp"

namespace axial::io {

enum class CloudLayout {
  detect,
  points,    // a row of coordinates for each
  weighted,  // and last its mass
  image,     // an array of greys
};

struct ReadCloud {
  Cloud cloud;
  std::vector<std::string> names;  // of the coordinates, if the file has them
  bool is_image = false;
  std::string reading;  // for people
};

/// Of the options, only the encoding, the decimal mark and the notices count.
ReadCloud read_cloud(const Source& source, CloudLayout layout, const ReadOptions& options);

}  // namespace axial::io
