// The Dantzig-Wolfe iteration (4)-(17) for one level.
#pragma once

#include "paper/level.hpp"

namespace axial::paper {

template <class Ring>
std::unique_ptr<Level<Ring>> make_decomposition(const Matrix<Ring>& marginals, Context& context, std::size_t depth);

}  // namespace axial::paper
