// Potentials for the indices that zero_amounts.cpp has dropped from a sum of terms.
//
// A *leaf* is an axis that lies in just one term T. Let o stand for the indices of T's other axes, and let m(o) be the
// least T(o, i) - v(i) over the indices i that were kept. A dropped index j gets the potential
//
//   v(j) = the least T(o, j) - m(o) over all o.
//
// No cell with j then has a lower slack than the same cell with the best kept index in place of j.
#pragma once

#include "axial/certificate.hpp"

namespace axial {

/// The one term of an axis, if it has only one and that forbids no cell. Otherwise the result is null.
const CostTerm* term_of_leaf(const Problem& problem, std::size_t axis);

/// `potentials` are those of the leaf, with the signs of a minimum.
void fit_leaf_potentials(std::vector<Rational>& potentials, const Problem& problem, std::size_t axis,
                         const std::vector<std::size_t>& kept, const std::vector<std::size_t>& dropped);

}  // namespace axial
