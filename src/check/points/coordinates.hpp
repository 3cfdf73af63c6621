// The coordinates of points as integers over one common denominator.
//
// Stored machine numbers are *short* if these integers are all below 2^100 in size. Short coordinates are not copied,
// but read from their tables whenever they are needed, and their distances are summed in machine integers.
#pragma once

#include "check/arithmetic/numbers.hpp"
#include "model/storage/cost_storage.hpp"
#include "runtime/run.hpp"

namespace axial::checker {

class Coordinates {
 public:
  /// Takes all points of the tables, of which there is one for each axis. The tables must outlive this. `run` may be
  /// null.
  Coordinates(const std::vector<CostTable>& tables, std::size_t dimension, Run* run = nullptr);
  /// Takes only the points of this cell.
  Coordinates(const std::vector<CostTable>& tables, std::size_t dimension, const Cell& cell);

  [[nodiscard]] const Int& denominator() const { return long_.denominator; }
  [[nodiscard]] bool are_short() const { return long_.numerators.empty(); }

  /// Writes a point's coordinates into `point`. The first form is only for short coordinates.
  void read(std::size_t axis, std::size_t index, std::vector<Int128>& point) const;
  void read(std::size_t axis, std::size_t index, std::vector<Int>& point) const;

  /// The sum of the squared differences between the coordinates of two points, or else of the absolute differences.
  [[nodiscard]] Int sum_of_differences(std::size_t first_axis, std::size_t first_index, std::size_t second_axis,
                                       std::size_t second_index, bool squares) const;

 private:
  /// The entries of a table that are taken.
  struct Part {
    std::size_t start;
    std::size_t count;
  };
  void settle_form(Run* run);
  [[nodiscard]] std::optional<int> short_fraction_bits(Run* run) const;

  const std::vector<CostTable>& tables_;
  std::size_t dimension_;
  std::vector<Part> parts_;
  int fraction_bits_ = 0;  // The denominator of short coordinates is 2 to this power.
  Scaled long_;            // It has no numerators if the coordinates are short.
};

}  // namespace axial::checker
