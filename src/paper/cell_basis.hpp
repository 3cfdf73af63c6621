// A set of cells whose columns in (2) are independent, filled up to a square matrix by unit columns.
#pragma once

#include <optional>
#include <vector>

#include "axial/problem.hpp"
#include "number/fraction_free.hpp"

namespace axial::paper {

/// Keeps the inverse as sparse whole columns over a positive determinant. It is free of ε, as (2)'s matrix is.
class CellBasis {
 public:
  struct Term {
    std::size_t slot;
    Integer value;
  };
  using Column = std::vector<Term>;  // by rising slot

  explicit CellBasis(Shape shape);

  [[nodiscard]] std::size_t slots() const { return inverse_.size(); }
  [[nodiscard]] const Integer& determinant() const { return determinant_; }
  /// The position of the cell in a slot; empty while a unit column is there.
  [[nodiscard]] const std::optional<std::size_t>& cell_in(std::size_t slot) const { return cells_[slot]; }

  /// A cell's column in terms of the basis, times the determinant.
  [[nodiscard]] Column image(std::size_t position) const;
  /// A unit column that the cell can replace. There is none if the cell depends on the others.
  [[nodiscard]] const Term* free_slot(const Column& image) const;
  /// `pivot` is the term of `image` whose slot the cell takes.
  void replace(const Term& pivot, std::size_t position, const Column& image);

  /// What each slot must hold to meet the marginals, times the determinant.
  template <class Number>
  [[nodiscard]] std::vector<Number> amounts(const Matrix<Number>& marginals) const {
    std::vector<Number> amounts(slots());
    auto column = inverse_.begin();
    for (const auto& marginal : marginals) {
      for (const Number& amount : marginal) {
        for (const Term& term : *column++) amounts[term.slot].add_product(amount, term.value);
      }
    }
    return amounts;
  }

 private:
  Shape shape_;
  std::vector<std::size_t> offsets_;
  std::vector<Column> inverse_;
  std::vector<std::optional<std::size_t>> cells_;
  Integer determinant_ = 1;
};

}  // namespace axial::paper
