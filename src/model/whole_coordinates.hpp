// The coordinates of some clouds as integers over one common denominator.
//
// Machine numbers of similar sizes give integers below 2^100 that have at most 53 significant bits. Such coordinates
// are *short*. They are held in doubles, which takes no allocation for each number, and their distances are summed
// exactly in machine integers. All other coordinates are held by GMP.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "axial/problem.hpp"

namespace axial {

class WholeCoordinates {
 public:
  /// Each table has `dimension` entries for each point of one axis.
  WholeCoordinates(const std::vector<CostTable>& tables, std::size_t dimension);

  [[nodiscard]] const mpz_class& denominator() const { return denominator_; }
  [[nodiscard]] std::size_t points(std::size_t axis) const;
  /// The coordinate j of a point.
  [[nodiscard]] mpz_class at(std::size_t axis, std::size_t index, std::size_t j) const;
  /// For each j, the least and the greatest coordinate j of any point.
  [[nodiscard]] std::vector<std::pair<mpz_class, mpz_class>> ranges() const;
  /// The indices of an axis in the lexicographic order of their points.
  [[nodiscard]] std::vector<std::uint32_t> order(std::size_t axis) const;
  [[nodiscard]] bool are_equal(std::size_t axis, std::size_t first_index, std::size_t second_index) const;

  struct Place {
    std::size_t axis;
    std::size_t index;
  };
  /// Sets `sum` to the sum of the squared differences of the coordinates, or else of their absolute differences.
  void sum_differences(Place first, Place second, bool squares, mpz_class& sum) const;

  /// For each j, the median coordinate j of a sample of the points. A few far points do not move it.
  [[nodiscard]] std::vector<mpz_class> centre() const;
  /// The coordinates of an axis as (point - centre) / 2^bits, each with a relative error of at most 2^-52. The centre
  /// must be the one above.
  [[nodiscard]] std::vector<double> shrunk(std::size_t axis, const std::vector<mpz_class>& centre, long bits) const;

 private:
  bool read_as_short(const std::vector<CostTable>& tables);
  void read_as_long(const std::vector<CostTable>& tables);
  /// Returns use(lists) for the one of the two lists below that is in use.
  template <class Use>
  auto with_lists(Use use) const {
    return short_.empty() ? use(long_) : use(short_);
  }

  std::size_t dimension_;
  mpz_class denominator_ = 1;
  // By axis, point after point:
  std::vector<std::vector<double>> short_;
  std::vector<std::vector<mpz_class>> long_;
};

}  // namespace axial
