// The formats of the public benchmark libraries. Each announces itself in its first lines.
#pragma once

#include "io/read/draft.hpp"

namespace axial::io {

bool is_matrix_market(const Source& text);
Draft read_matrix_market(const Source& text, const Given& given);

bool is_dimacs(const Source& text);
Draft read_dimacs(const Source& text, const Given& given);

}  // namespace axial::io
