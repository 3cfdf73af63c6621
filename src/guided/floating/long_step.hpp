// The dual simplex's ratio test for a long axis. There most sets have one basic column, and a step of the potentials
// changes the best column of many. A pivot for each would take a time that grows with the square of that axis. So the
// step goes on past those changes of key, as it does past bound flips, until the moved mass makes up the infeasibility.
#pragma once

#include <optional>
#include <vector>

#include "guided/floating/column_pool.hpp"

namespace axial::guided {

/// What the step needs of the dual simplex.
struct DualRay {
  const ColumnPool& pool;
  // By column:
  const std::vector<double>& slack;
  const std::vector<double>& rate;  // at which the slack falls
  // By set:
  const std::vector<std::size_t>& key;
  const std::vector<double>& key_amount;
  std::vector<bool> shared;  // it has another basic column, so its key cannot just change
};

struct LongStep {
  std::size_t entering;
  std::size_t key;  // of its set, by then
};

/// Empty if it would pass fewer keys than `fewest_keys`.
std::optional<LongStep> long_step(DualRay ray, double infeasibility, std::size_t fewest_keys);

}  // namespace axial::guided
