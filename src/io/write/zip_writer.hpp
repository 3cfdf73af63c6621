#pragma once

#include <vector>

#include "io/text/output.hpp"

namespace axial::io {

struct ZipEntry {
  std::string name;
  std::string bytes;
};

/// Writes a compressed archive. Its entries have a fixed date, so the same entries give the same bytes.
void write_zip(Output& out, const std::vector<ZipEntry>& entries);

}  // namespace axial::io
