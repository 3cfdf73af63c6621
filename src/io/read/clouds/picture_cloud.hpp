// The two clouds that a picture may stand for: its pixels with their brightness as mass, or its colours.
#pragma once

#include "io/read/cloud.hpp"
#include "io/read/clouds/raster.hpp"

namespace axial::io {

/// Throws InputError for a picture in colour, unless the layout says which cloud is meant.
ReadCloud cloud_of_picture(const Raster& raster, CloudLayout layout, const Source& source, const ReadOptions& options);

}  // namespace axial::io
