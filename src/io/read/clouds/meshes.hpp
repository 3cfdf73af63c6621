// The vertices of scans and meshes. Faces, normals and colours are skipped. Each reader gives a table with a row of
// coordinates for each vertex.
#pragma once

#include "io/text/source.hpp"
#include "model/storage/tensor.hpp"

namespace axial::io {

bool is_ply(const Source& source);
/// Reads Stanford's polygon format, in text or in binary of either byte order.
Tensor read_ply(const Source& source);

/// Whether the file's name, or else its first statement, is that of Wavefront's OBJ.
bool is_obj(const Source& text);
Tensor read_obj(const Source& text);

}  // namespace axial::io
