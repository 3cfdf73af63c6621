// The fuzzer's generators. They draw the recipes of the public ones, add hardships, and shrink as those do.
#pragma once

#include "axial/testing.hpp"
#include "fuzz/problems/only.hpp"

namespace axial::fuzz {

/// Draws problems of 2 to 6 axes that lean toward the degenerate. About one in seven is in whole numbers, and most of
/// those have a fractional optimum. About one in eleven is on points.
rc::Gen<Problem> arbitrary_problem(Only only);

}  // namespace axial::fuzz
