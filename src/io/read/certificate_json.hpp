// Reads a certificate.
#pragma once

#include "axial/certificate.hpp"
#include "io/text/source.hpp"

namespace axial::io {

Certificate read_certificate(const Source& source);

}  // namespace axial::io
