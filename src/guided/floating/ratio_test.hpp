// The dual simplex's two ratio tests. The potentials move along a ray, on which the slacks of some columns fall, and
// the test says which of them enters. Both go on past a column that can move its whole mass and still not make up the
// infeasibility, which saves a pivot for each.
#pragma once

#include <optional>
#include <vector>

#include "guided/floating/working_basis.hpp"

namespace axial::guided {

struct DualRay {
  const ColumnPool& pool;
  // By column:
  const DenseVector& slack;
  const DenseVector& rate;  // at which the slack falls
  double infeasibility;     // of the leaving column
};

struct FlippingStep {
  std::size_t entering;
  std::vector<std::size_t> flipped;  // these go to their other bound
};

/// Harris's test, with bound flips: of the columns that are within `tolerance` of coming first, it takes the one with
/// the largest rate, which is the most stable pivot. Empty if no rate is above `least_rate`.
std::optional<FlippingStep> flipping_step(const DualRay& ray, double tolerance, double least_rate);

struct LongStep {
  std::size_t entering;
  std::size_t key;  // of its set, by then
};

/// For a long axis. There most sets have one basic column, and a step changes the best column of many. A pivot for
/// each would take a time that grows with the square of that axis, so this step goes on past changes of key too.
/// Empty if it would pass fewer than `fewest_keys`.
std::optional<LongStep> long_step(const DualRay& ray, const WorkingBasis& basis, const std::vector<double>& key_amount,
                                  std::size_t fewest_keys);

}  // namespace axial::guided
