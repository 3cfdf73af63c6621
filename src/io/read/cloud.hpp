// Points with masses, from a table in text, a NumPy array, a picture, a scan or a mesh.
#pragma once

#include "axial/barycenter.hpp"
#include "io/text/source.hpp"

namespace axial::io {

enum class CloudLayout {
  detect,
  points,    // each row has the coordinates of one point
  weighted,  // each row has a point's coordinates, and then its mass
  image,     // an array of greys, or the brightness of a picture
  colours,   // each colour of a picture is a point
};

struct ReadCloud {
  Cloud cloud;
  std::vector<std::string> names;  // of the coordinates, if the file has them
  bool is_image = false;
  std::string reading;  // how the file was read, for the summary
};

/// Of the options, only the encoding, the decimal mark and the notices count.
ReadCloud read_cloud(const Source& source, CloudLayout layout, const ReadOptions& options);

}  // namespace axial::io
