#pragma once

#include "runtime/run.hpp"

namespace axial {

/// Calls task(axis) for each axis. Together, the calls pass over about `numbers` machine numbers. If `run` is not null,
/// and if that pays, its threads share them.
inline void on_each_axis(std::size_t axes, std::size_t numbers, Run* run,
                         const std::function<void(std::size_t)>& task) {
  constexpr std::size_t worth_a_thread = 1 << 17;
  if (run != nullptr && numbers >= worth_a_thread) return run->parallel_for(axes, task);
  for (std::size_t axis = 0; axis < axes; ++axis) task(axis);
}

}  // namespace axial
