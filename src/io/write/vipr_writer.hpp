#pragma once

#include "axial/certificate.hpp"
#include "io/text/output.hpp"

namespace axial::io {

void write_vipr(Output& out, const Problem& problem, const Certificate& certificate);

}  // namespace axial::io
