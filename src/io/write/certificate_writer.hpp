// Writes a certificate as JSON.
#pragma once

#include "axial/solve.hpp"
#include "io/text/output.hpp"

namespace axial::io {

/// `solution`, if given, adds the method and its counts as information.
void write_certificate(Output& out, const Certificate& certificate, const Solution* solution = nullptr);
void write_unfinished(Output& out, const Unfinished& claim);

}  // namespace axial::io
