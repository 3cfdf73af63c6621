// The n_s points of G that start the master: (10), (11). Point j spreads the product plan of the first s-1 axes over
// the slice i_s = j. Its column is T times the j-th unit vector, so B = T * E.
#pragma once

#include <span>
#include <vector>

#include "number/fraction_free.hpp"

namespace axial::paper {

template <class Ring>
class StartColumns {
 public:
  explicit StartColumns(const Matrix<Ring>& marginals) : count_(marginals.back().size()) {
    for (const Ring& amount : marginals[0]) total_ += amount;
    for (std::size_t axis = 0; axis + 1 < marginals.size(); ++axis) {
      denominator_ *= total_;
      for (const Ring& product : std::exchange(products_, {})) {
        for (const Ring& amount : marginals[axis]) products_.push_back(product * amount);
      }
    }
  }

  [[nodiscard]] const Ring& total() const { return total_; }
  /// T^(s-1), the denominator of `products` and of `price`.
  [[nodiscard]] const Ring& denominator() const { return denominator_; }
  /// a_1 * ... * a_(s-1) for each cell of a slice: a start point, scaled to the mass 1.
  [[nodiscard]] const std::vector<Ring>& products() const { return products_; }

  /// π_j = γ_j / T, with γ_j from (11).
  [[nodiscard]] Ring price(std::size_t j, std::span<const Ring> costs, Ring sum = {}) const {
    for (std::size_t k = 0; k < products_.size(); ++k) sum.add_product(costs[k * count_ + j], products_[k]);
    return sum;
  }

 private:
  std::size_t count_;
  Ring total_;
  Ring denominator_ = 1;
  std::vector<Ring> products_{Ring(1)};
};

}  // namespace axial::paper
