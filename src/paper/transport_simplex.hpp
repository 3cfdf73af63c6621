// The classical problem T_1(2), by the method of potentials.
#pragma once

#include "paper/level.hpp"

namespace axial::paper {

template <class Ring>
std::unique_ptr<Level<Ring>> make_transport_simplex(const Matrix<Ring>& marginals, Context& context, std::size_t depth);

}  // namespace axial::paper
