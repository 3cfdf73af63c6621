// Equal points of one group are matched as one point, with the sum of their ranges. Data with few distinct values would
// otherwise have so many tied cells that no pool could hold the useful ones.
#pragma once

#include "reduce/merged_indices.hpp"

namespace axial::integer {

class EqualPoints {
 public:
  /// The problem must have points and whole limits, and must outlive this.
  explicit EqualPoints(const Problem& problem);

  /// The points of each axis are in lexicographic order.
  [[nodiscard]] const Problem& merged() const { return merged_; }
  /// Turns a plan and a bound for the merged problem into those for the given one.
  [[nodiscard]] Unfinished restored(Unfinished claim) const;

 private:
  MergedIndices merger_;
  Problem merged_;
};

}  // namespace axial::integer
