// Suppose that the cost terms fall into two groups that share a single exact axis. Each group is then a problem of its
// own, a *block*: the shared marginal is fixed, so any two plans of the blocks can be joined along that axis. By
// repeating this, a chain or a tree of terms falls into problems on two axes.
#pragma once

#include <array>

#include "reduce/reduction.hpp"

namespace axial {

Reduction solve_in_blocks;

}  // namespace axial
